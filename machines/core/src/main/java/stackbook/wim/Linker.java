package stackbook.wim;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Operand;
import stackbook.code.Program;
import stackbook.machine.Limits;
import stackbook.promise.Promise;
import stackbook.text.Problem;
import stackbook.wim.builtin.Builtin;
import stackbook.wim.builtin.Builtins;
import stackbook.wim.builtin.Function;
import stackbook.wim.term.Atoms;
import stackbook.wim.term.Cells;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Heap;
import stackbook.wim.term.Names;

/** Turns the words in the code into the numbers that the instructions work with. */
public final class Linker {
  /**
   * What a goal calls.
   *
   * @param address of the predicate's code, or -1
   */
  record Callee(int address, @Nullable Builtin builtin) {}

  private final Program program;
  private final Atoms atoms;

  /** The floats and integers of two cells that the code names. */
  private final Heap wideConstants;

  private final Map<Long, Callee> callees = new HashMap<>();
  private final Map<Functor, Integer> entries = new HashMap<>();
  private final List<TryChains> tables = new ArrayList<>();

  Linker(Program program, Atoms atoms) {
    this.program = program;
    this.atoms = atoms;
    this.wideConstants = new Heap(Limits.MAX_CELLS, atoms);
  }

  long[] arguments(Instruction instruction) {
    return switch ((Op) instruction.opcode()) {
      case PUTATOM, UATOM -> new long[] {constant(word(instruction))};
      case PUTSTRUCT -> new long[] {atoms.root(functor(instruction)), functor(instruction).arity()};
      case USTRUCT -> new long[] {atoms.root(functor(instruction)), program.value(instruction, 1)};
      case CALL -> new long[] {program.value(instruction, 0), called(program, instruction).arity()};
      case LASTCALL ->
          new long[] {
            program.value(instruction, 0),
            called(program, instruction).arity(),
            program.value(instruction, 1)
          };
      case PUSHENV -> new long[] {Math.min(program.value(instruction, 0), Limits.MAX_CELLS)};
      case INDEX ->
          new long[] {table(called(program, instruction), (int) program.value(instruction, 0))};
      case ARITH -> new long[] {function(functor(instruction)), functor(instruction).arity()};
      case BUILTIN -> new long[] {builtin(instruction).number()};
      case TEST -> new long[] {builtin(instruction).number(), functor(instruction).arity()};
      case LOOKUP -> new long[] {atoms.root(functor(instruction))};
      default -> program.numbers(instruction);
    };
  }

  /** The cell of a constant. One that takes two cells is known by a reference to them. */
  long constant(String word) {
    Object read = Constants.read(word);
    Object value = read == null ? integer(word) : read;
    if (value == null) {
      return Cells.atom(atoms.number(Names.unquoted(word)));
    } else if (value instanceof Long integer && Cells.fitsOneCell(integer)) {
      return Cells.small(integer);
    }
    return value instanceof Long || value instanceof Double
        ? wideConstants.newConstant(value)
        : atoms.cell(value);
  }

  static boolean isWide(long constant) {
    return Cells.isReference(constant);
  }

  /** Cell 0 or 1 of a wide constant. */
  @Promise.Settled
  long half(long constant, int i) {
    return wideConstants.cells[(int) constant + i];
  }

  Number wideValue(long constant) {
    return wideConstants.number((int) constant);
  }

  /** The integer that a word stands for, or null if it is an atom. */
  static @Nullable Long integer(String word) {
    int first = word.length() > 1 && word.charAt(0) == '-' ? 1 : 0;
    if (word.isEmpty() || !Character.isDigit(word.charAt(first))) {
      return null;
    }
    try {
      return Long.valueOf(word);
    } catch (NumberFormatException e) {
      throw Problem.machine("`" + word + "` is neither an atom nor a number")
          .hint("Put an atom that starts with a digit in single quotes.");
    }
  }

  private static String word(Instruction instruction) {
    return ((Operand.Symbol) instruction.operands().get(0)).text();
  }

  /** The first operand, which is a symbol such as {@code f/2}. */
  static Functor functor(Instruction instruction) {
    Functor functor = Functor.parse(word(instruction));
    if (functor == null) {
      throw Problem.machine("`" + word(instruction) + "` lacks its number of arguments")
          .hint("Write it behind a slash, as in `f/2`. The list constructor is `[|]/2`.");
    }
    boolean constructor =
        instruction.opcode() == Op.PUTSTRUCT || instruction.opcode() == Op.USTRUCT;
    if (constructor && functor.arity() == 0) {
      throw Problem.machine("a structure has at least one argument")
          .hint("For an atom, use `putatom` or `uatom`.");
    }
    return functor;
  }

  /** The predicate that the first operand marks. */
  static Functor called(Program program, Instruction instruction) {
    Functor functor =
        instruction.operands().get(0) instanceof Label label
            ? Functor.parse(program.name(label))
            : predicateAt(program, (int) program.value(instruction, 0));
    if (functor == null) {
      throw Problem.machine("`" + program.text(instruction) + "` does not name a predicate")
          .hint("A predicate's label gives the number of its arguments, as in `app/3`.");
    }
    return functor;
  }

  /** The predicate whose code begins at this address, if any. */
  public static @Nullable Functor predicateAt(Program program, int address) {
    for (String label : program.labelsAt(address)) {
      Functor functor = Functor.parse(label);
      if (functor != null) {
        return functor;
      }
    }
    return null;
  }

  private static int function(Functor functor) {
    Function function = Function.find(functor);
    if (function == null || functor.arity() == 0) {
      throw Problem.machine("`arith` does not know the function `" + functor + "`")
          .hint("It takes one of Prolog's functions, such as `mod/2` or `abs/1`.");
    }
    return function.ordinal();
  }

  private static Builtin builtin(Instruction instruction) {
    Functor functor = functor(instruction);
    Builtin builtin = Builtins.find(functor);
    if (builtin == null) {
      throw Problem.machine("`" + functor + "` is not built into the machine")
          .hint("A predicate that has code is called with `mark` and `call`.");
    } else if (instruction.opcode() == Op.TEST && !builtin.isTest()) {
      throw Problem.machine("`" + functor + "` is more than a test").hint("Run it with `builtin`.");
    }
    return builtin;
  }

  int table(Functor predicate, int address) {
    tables.add(new TryChains(program, predicate, address, atoms));
    return tables.size() - 1;
  }

  /** The address of the try chain for a root. */
  int chain(int table, long root) {
    return numbered(table).areFew ? numbered(table).scan(root) : lookUp(table, root);
  }

  @Promise.Settled
  private TryChains numbered(int table) {
    return tables.get(table);
  }

  @Promise.ReadOnly
  int lookUp(int table, long root) {
    return numbered(table).map(root);
  }

  /** The address of a predicate's code, or -1. */
  int entry(Functor predicate) {
    return entries.computeIfAbsent(predicate, p -> program.address(Label.named(p.operand())));
  }

  /** What a goal with this root calls. */
  Callee callee(long root) {
    Callee callee = callees.get(root);
    if (callee == null) {
      Functor functor = atoms.functor(root);
      // The built-ins that serve the library leave their names to the program.
      boolean isPrivate = functor.name().startsWith("$");
      callee = new Callee(entry(functor), isPrivate ? null : Builtins.find(functor));
      callees.put(root, callee);
    }
    return callee;
  }

  /** Whether the predicate is compiled or built in, so that its clauses cannot change. */
  boolean isStatic(long root) {
    Callee callee = callee(root);
    if (callee.address < 0 || callee.address >= program.instructions().size()) {
      return callee.builtin != null;
    }
    return program.instructions().get(callee.address).opcode() != Op.LOOKUP;
  }
}
