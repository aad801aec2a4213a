package stackbook.text;

import java.util.Optional;

/** The user's files, as the host shows them from one directory. A name may lead out of it. */
public interface Directory {
  /** Of a text that no user has written, and of a host without files. */
  Directory NONE =
      new Directory() {
        @Override
        public Source read(String name) {
          throw missing(name).hint("No files can be read from here.");
        }

        @Override
        public Optional<byte[]> bytes(String name, int most) {
          return Optional.empty();
        }

        @Override
        public boolean has(String name) {
          return false;
        }

        @Override
        public String identity(String name) {
          return name;
        }
      };

  /** The program in a file, by {@link Source#ofFile}. Throws a Problem that says why it cannot. */
  Source read(String name);

  /** The first bytes of a file. Empty if there is no such file, or it is withheld. */
  Optional<byte[]> bytes(String name, int most);

  /**
   * One name for a file, whatever links and detours lead to it.
   *
   * @throws IllegalArgumentException if no file can have this name
   */
  String identity(String name);

  /** Whether there is such a file, and it is not withheld. */
  boolean has(String name);

  /** Where the search for the course's settings begins: here, unless a student owns this place. */
  default Directory course() {
    return this;
  }

  static Problem missing(String name) {
    return Problem.usage("there is no file `" + name + "`");
  }
}
