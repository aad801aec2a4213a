package stackbook.language;

import java.util.List;

/**
 * An option of a magic. The parser of magic lines, the command line, completion and help all work
 * from these rows.
 *
 * @param name with its dashes
 * @param parameter what the help calls its value; empty for a switch
 * @param choices the values allowed, or none if any is
 * @param isList whether the value is a list of choices with commas, to which repetitions add
 * @param concern tells in which cells it has an effect
 */
public record Option(
    String name,
    String parameter,
    List<String> choices,
    boolean isList,
    String help,
    Concern concern) {
  /** What an option is about. */
  public enum Concern {
    /** The code of a whole program, or anything else that always counts. */
    CODE,
    /** A fragment, which is compiled alone and does not run. */
    FRAGMENT,
    /** How the cell's definitions join those of others. */
    DEFINITIONS,
    /** What lasts of a run. */
    CHANGES,
    RUN
  }

  public static Option flag(String name, String help) {
    return new Option(name, "", List.of(), false, help, Concern.CODE);
  }

  public static Option value(String name, String parameter, String help) {
    return new Option(name, parameter, List.of(), false, help, Concern.CODE);
  }

  public static Option oneOf(String name, List<String> choices, String help) {
    return new Option(name, String.join("|", choices), choices, false, help, Concern.CODE);
  }

  public static Option someOf(String name, String parameter, List<String> choices, String help) {
    return new Option(name, parameter, choices, true, help, Concern.CODE);
  }

  public Option about(Concern other) {
    return new Option(name, parameter, choices, isList, help, other);
  }

  public boolean isFlag() {
    return parameter.isEmpty();
  }
}
