package stackbook.puf;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import stackbook.code.Assembler;
import stackbook.code.Example;
import stackbook.code.InstructionSet;
import stackbook.code.Program;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.mama.MaMa;
import stackbook.mama.Op;
import stackbook.mama.StackDistances;
import stackbook.puf.notebook.MamaValues;
import stackbook.puf.notebook.StartValues;
import stackbook.puf.syntax.Schemes;
import stackbook.text.Source;
import stackbook.value.ValueReader;

/** {@code %%mama}: code for the MaMa, written by hand or pasted from a listing. */
public final class MamaCode extends MachineCode {
  public MamaCode() {
    super("mama", "code for the MaMa, the machine of PuF", "mama");
  }

  @Override
  public String help() {
    return """
        One instruction a line, with its stack distance and a label in front if you like.
        The result is the value on top of the stack.

            %%mama
            0 loadc 6
            1 mkbasic
            1 pushloc 0
            2 getbasic
            2 loadc 7
            3 mul
            2 mkbasic
            2 slide 1
            1 halt""";
  }

  @Override
  public List<Option> options() {
    return List.of();
  }

  @Override
  public InstructionSet instructionSet() {
    return Op.TABLE;
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    return new MamaValues();
  }

  @Override
  public IntFunction<Optional<Long>> stackDistances(Program program, long start) {
    return StackDistances.of(program, start)::at;
  }

  @Override
  protected Machine load(
      Program program, Options options, String start, Limits limits, Terminal terminal) {
    MaMa machine = new MaMa(program, true, limits, terminal);
    if (!start.isBlank()) {
      StartValues.pushAll(start, machine);
    }
    return machine;
  }

  @Override
  public Map<Options, List<Example>> examples() {
    return Map.of(Options.NONE, Example.read("operators", "mama"));
  }

  @Override
  public Program assemble(Source cell, Options options, boolean isAnswer) {
    return Assembler.assemble(Schemes.additions(options.extensions()).table(), cell, isAnswer);
  }

  @Override
  public List<String> trials() {
    return List.of(
        "loadc 7;mkbasic;loadc 3;mkbasic;%s;halt;Z:halt",
        "loadc 7;loadc 3;%s;halt;Z:halt",
        "loadc 7;mkbasic;loadc 3;%s;halt;Z:halt",
        "loadc 7;mkbasic;nil;cons;%s;halt;Z:halt",
        "loadc 7;mkbasic;loadc 3;mkbasic;mkvec 2;%s;halt;Z:halt");
  }
}
