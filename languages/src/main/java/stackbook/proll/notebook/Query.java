package stackbook.proll.notebook;

import org.jspecify.annotations.Nullable;
import stackbook.code.Program;
import stackbook.extension.Additions;
import stackbook.language.Compilation;
import stackbook.language.Examiner;
import stackbook.language.Options;
import stackbook.proll.WimCode;
import stackbook.proll.generation.Compiler;
import stackbook.proll.generation.Settings;
import stackbook.proll.library.LibraryHelp;
import stackbook.proll.resolving.CheckScope;
import stackbook.proll.resolving.Definitions;
import stackbook.proll.resolving.Linker;
import stackbook.proll.syntax.HeapTerms;
import stackbook.proll.syntax.SyntaxTree;
import stackbook.proll.syntax.Unit;
import stackbook.wim.RunSettings;
import stackbook.wim.Wim;

/** Compiles a query with the program that it reaches, and sets up the machine for it. */
final class Query {
  private Query() {}

  /**
   * @param check null unless the query is the line of a check
   */
  static Compilation compile(
      Unit unit,
      Definitions definitions,
      Options options,
      long solutions,
      @Nullable CheckScope check) {
    Settings settings = Settings.of(options);
    Linker linked = new Linker(unit, definitions, check);
    Additions additions = WimCode.additions(options.extensions());
    Compiler compiler = new Compiler(settings, linked::libraryName, additions);
    compiler.program(linked);
    Program program = compiler.code().build();
    boolean byHand = !additions.schemes().isEmpty();
    RunSettings run =
        new RunSettings(
            settings.occursCheck(),
            solutions,
            linked.variables,
            (text, operators, heap) -> HeapTerms.read(text, operators, heap, unit.strings),
            p ->
                linked.isForbidden(p)
                    ? Examiner.Rules.usesForbidden(p.toString())
                    : LibraryHelp.unknown(p, definitions.all()),
            linked.libraryName(RunSettings.DYNAMIC),
            linked.directives);
    return Compilation.of(program)
        .running((limits, terminal) -> new Wim(program, byHand, run, limits, terminal))
        .derived(() -> SyntaxTree.of(unit.sentences), compiler.code().derivations());
  }
}
