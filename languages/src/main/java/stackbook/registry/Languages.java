package stackbook.registry;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import stackbook.c.C;
import stackbook.c.Cpp;
import stackbook.c.ThreadedC;
import stackbook.cmacode.CmaCode;
import stackbook.lambda.Lambda;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.proll.Proll;
import stackbook.proll.WimCode;
import stackbook.puf.MamaCode;
import stackbook.puf.Puf;
import stackbook.text.Problem;

/** The languages of cells. A new language is one more line here. */
public final class Languages {
  public static final List<Language> ALL =
      List.of(
          new Puf(),
          new MamaCode(),
          new Proll(),
          new WimCode(),
          new C(),
          new ThreadedC(),
          new Cpp(),
          new CmaCode(),
          new Lambda());

  private Languages() {}

  /** The magic for the code of a language's machine, which it must have. */
  public static MachineCode machineCode(Language language) {
    return ALL.stream()
        .filter(MachineCode.class::isInstance)
        .map(MachineCode.class::cast)
        .filter(it -> machine(it).equals(machine(language)))
        .findAny()
        .orElseThrow();
  }

  public static Optional<Language> find(String name) {
    String lower = name.replaceFirst("^%+", "").toLowerCase(Locale.ROOT);
    return ALL.stream().filter(language -> language.name().equals(lower)).findAny();
  }

  public static Language named(String name) {
    Optional<Language> found = find(name);
    if (found.isEmpty()) {
      throw Problem.usage("there is no language `" + name + "`")
          .suggest(name, names())
          .hint("The languages are " + String.join(", ", names()) + ".");
    }
    return found.get();
  }

  public static List<String> names() {
    return ALL.stream().map(Language::name).toList();
  }

  /** Those that {@code %%extend} takes, machine by machine. */
  public static List<Language> extensible() {
    return ALL.stream()
        .filter(it -> !(it instanceof MachineCode) && it.instructionSet() != null)
        .sorted(Comparator.comparing(Languages::machine))
        .toList();
  }

  private static String machine(Language language) {
    return Objects.requireNonNull(language.instructionSet()).machine();
  }
}
