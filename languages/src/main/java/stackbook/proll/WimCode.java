package stackbook.proll;

import java.util.List;
import java.util.Map;
import stackbook.code.Assembler;
import stackbook.code.Example;
import stackbook.code.InstructionSet;
import stackbook.code.Program;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.proll.generation.Settings;
import stackbook.proll.library.LibraryHelp;
import stackbook.proll.notebook.SolutionReader;
import stackbook.proll.syntax.HeapTerms;
import stackbook.proll.syntax.Parser;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.value.ValueReader;
import stackbook.wim.Op;
import stackbook.wim.RunSettings;
import stackbook.wim.Wim;
import stackbook.wim.WimAccess;
import stackbook.wim.term.Operators;

/** {@code %%wim}: code for the WiM, written by hand or pasted from a listing. */
public final class WimCode extends MachineCode {
  public WimCode() {
    super("wim", "code for the WiM, the machine of Proll", "wim");
  }

  @Override
  public String help() {
    return """
        One instruction a line, with a label in front if you like. A predicate's label is name/arity.
        `halt d` reports the query's d variables, as X1 to Xd.
            %%wim
                 init N
                 pushenv 1
                 mark A
                 putvar 1
                 call p/1
            A:   halt 1
            N:   no
            p/1: pushenv 1
                 putref 1
                 uatom a
                 popenv""";
  }

  @Override
  public List<Option> options() {
    return List.of(Settings.SOLUTIONS, Settings.NO_OCCURS_CHECK);
  }

  @Override
  public InstructionSet instructionSet() {
    return Op.TABLE;
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    // Hand-written code knows no names, so any variable may be the query's.
    return new SolutionReader(new Operators(), Parser.Strings.CODES, name -> true);
  }

  @Override
  protected Machine load(
      Program program, Options options, String start, Limits limits, Terminal terminal) {
    if (!start.isBlank()) {
      throw Problem.usage("code for the WiM takes no start values")
          .hint("Its query builds the terms that it needs.");
    }
    RunSettings settings =
        new RunSettings(
            !options.has(Settings.NO_OCCURS_CHECK),
            Settings.solutions(options),
            List.of(),
            HeapTerms::read,
            p -> LibraryHelp.unknown(p, List.of()),
            RunSettings.DYNAMIC,
            List.of());
    return new Wim(program, true, settings, limits, terminal);
  }

  @Override
  public boolean searches() {
    return true;
  }

  @Override
  public Map<Options, List<Example>> examples() {
    return Map.of(Options.NONE, Example.read("wim"));
  }

  @Override
  public Program assemble(Source cell, Options options, boolean isAnswer) {
    return Assembler.assemble(additions(options.extensions()).table(), cell, isAnswer);
  }

  public static Additions additions(List<Extension> extensions) {
    return Additions.of(extensions, Op.TABLE, WimAccess.DIALECT);
  }

  @Override
  public List<String> trials() {
    return List.of("init Z;pushenv 2;putvar 1;putvar 2;%s;no;Z:no");
  }
}
