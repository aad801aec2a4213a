package stackbook.registry;
import stackbook.language.MachineCode;
import java.util.Objects;

import java.util.List;
import stackbook.c.C;
import stackbook.c.ThreadedC;
import stackbook.cmacode.CmaCode;
import stackbook.lambda.Lambda;
import stackbook.language.Language;
import stackbook.proll.Proll;
import stackbook.proll.WimCode;
import stackbook.puf.MamaCode;
import stackbook.puf.Puf;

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
          new CmaCode(),
          new Lambda());

  private Languages() {}

  public static Language named(String name) {
    return ALL.stream().filter(it -> it.name().equals(name)).findAny().orElseThrow();
  }

/** The magic for the code of a language's machine, which it must have. */
public static MachineCode machineCode(Language language) { return ALL.stream().filter(MachineCode.class::isInstance).map(MachineCode.class::cast).filter(it -> it.instructionSet().machine().equals(Objects.requireNonNull(language.instructionSet()).machine())).findAny().orElseThrow(); }
}
