package stackbook.text;

/** Reads programs from files. */
public final class SourceFiles {
  private SourceFiles() {}

  public static Source read(Directory directory, String name) {
    return directory.read(name);
  }
}
