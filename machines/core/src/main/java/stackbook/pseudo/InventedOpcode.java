package stackbook.pseudo;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Exit;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.text.Span;

/** An instruction that an extension defines by pseudo-code. */
public final class InventedOpcode implements Opcode {
  final Declarations declarations;
  public final Statement body;

  /** Made in the first long run that needs it. */
  public @Nullable Statement translatedBody;

  /** How many variables its body has. The operands are the first. */
  final int variables;

  private final Row row;
  private final Span span;

  private record Analysis(List<Long> operands, List<Exit> exits, @Nullable Analysis next) {}

  /**
   * Chained by the hash of their operands. Completion may ask while a cell runs, and needs no lock:
   * an entry never changes, and one that is lost is only worked out again.
   */
  private final @Nullable Analysis[] analyses = new Analysis[256];

  InventedOpcode(Row row, Span span, Declarations declarations, Statement body, int variables) {
    this.row = row;
    this.span = span;
    this.declarations = declarations;
    this.body = body;
    this.variables = variables;
  }

  @Override
  public String name() {
    return row.mnemonic().toUpperCase(Locale.ROOT);
  }

  @Override
  public Row row() {
    return row;
  }

  /** Its whole definition. */
  public Span span() {
    return span;
  }

  /** Where control goes from it with these operands, as far as its body tells. */
  @Override
  public List<Exit> exits(long[] operands) {
    List<Long> key = LongStream.of(operands).boxed().toList();
    int place = Math.floorMod(key.hashCode(), analyses.length);
    for (Analysis known = analyses[place]; known != null; known = known.next) {
      if (known.operands.equals(key)) {
        return known.exits;
      }
    }
    List<Exit> exits = Effects.of(this, operands);
    analyses[place] = new Analysis(key, exits, analyses[place]);
    return exits;
  }

  boolean mayFallThrough() {
    return exits(new long[row.kinds().size()]).stream()
        .anyMatch(exit -> exit.operand() == Exit.NEXT);
  }

  /**
   * The instructions that a body consists of, with the operands of this use. Empty if the body does
   * anything else.
   */
  public List<Instruction> parts(Instruction use) {
    List<Instruction> parts = new ArrayList<>();
    for (Statement statement : ((Statement.Block) body).statements()) {
      if (!(statement instanceof Statement.Perform part)) {
        return List.of();
      }
      List<Operand> operands = new ArrayList<>();
      for (Expression operand : part.operands()) {
        boolean isSymbol = part.opcode().row().kinds().get(operands.size()) == Kind.SYMBOL;
        if (operand instanceof Expression.Variable it
            && it.number() < use.operands().size()
            && isSymbol == use.operands().get(it.number()) instanceof Operand.Symbol) {
          operands.add(use.operands().get(it.number()));
        } else if (operand instanceof Expression.Constant it) {
          String text = Long.toString(it.constant().bits());
          operands.add(
              isSymbol ? new Operand.Symbol(text) : new Operand.Constant(it.constant().bits()));
        } else {
          return List.of();
        }
      }
      parts.add(
          new Instruction(part.opcode(), operands, use.sd(), use.span(), use.scope(), "", null));
    }
    return parts;
  }
}
