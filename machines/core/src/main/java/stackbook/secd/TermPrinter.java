package stackbook.secd;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Rewriting;
import stackbook.text.Typography;
import stackbook.text.UnknownNode;

/** Writes a term with the fewest parentheses, and cuts it off at a given length. */
public final class TermPrinter {
  private sealed interface Piece {}

  private record Text(String text) implements Piece {}

  /** A subterm in a place that takes nothing looser than this level without parentheses. */
  private record Part(Term term, Level least) implements Piece {}

  private record Form(Level level, List<Piece> pieces) {
    Form(Level level, Piece... pieces) {
      this(level, List.of(pieces));
    }
  }

  private static final Text BLANK = new Text(" ");

  private static final Text END_OF_MARK = new Text("");

  private final boolean infix;

  /** One object among the subterms, and where it has been written. */
  private @Nullable Term marked;

  private int start;
  private int end;

  private TermPrinter(boolean infix) {
    this.infix = infix;
  }

  /** With operators between their operands, as results are shown: {@code x + 1}. */
  public static String infix(Term term, int length) {
    return new TermPrinter(true).print(term, length);
  }

  /** With operators as the functions that they are to the machine: {@code + x 1}. */
  public static String prefix(Term term, int length) {
    return new TermPrinter(false).print(term, length);
  }

  static Rewriting.Line marked(String rule, Term term, @Nullable Term part) {
    TermPrinter printer = new TermPrinter(true);
    printer.marked = part;
    String text = printer.print(term, Integer.MAX_VALUE);
    return new Rewriting.Line(rule, text, printer.start, printer.end);
  }

  @SuppressWarnings("ReferenceEquality") // An equal term elsewhere is not the marked one.
  private String print(Term term, int length) {
    StringBuilder out = new StringBuilder();
    Deque<Piece> waiting = new ArrayDeque<>(List.of(new Part(term, Level.TERM)));
    while (!waiting.isEmpty() && out.length() <= length) {
      Piece piece = waiting.pop();
      if (piece instanceof Text text) {
        out.append(text.text);
        end = text == END_OF_MARK ? out.length() : end;
      } else if (piece instanceof Part part) {
        Form form = form(part.term);
        if (form.level.isLooserThan(part.least)) {
          out.append('(');
          waiting.push(new Text(")"));
        }
        if (part.term == marked) {
          start = out.length();
          waiting.push(END_OF_MARK);
        }
        for (int i = form.pieces.size() - 1; i >= 0; i--) {
          waiting.push(form.pieces.get(i));
        }
      } else {
        throw new UnknownNode(piece);
      }
    }
    return Typography.shorten(out.toString(), length);
  }

  private Form form(Term term) {
    if (term instanceof Term.Application application) {
      return application(application);
    } else if (term instanceof Term.Lambda lambda) {
      Text head = new Text("\\" + lambda.parameter() + ". ");
      return new Form(Level.TERM, head, new Part(lambda.body(), Level.TERM));
    } else if (term instanceof Term.Conditional conditional) {
      Part test = new Part(conditional.test(), infix ? Level.COMPARISON : Level.ATOM);
      Part then = new Part(conditional.then(), Level.TERM);
      Part otherwise = new Part(conditional.otherwise(), Level.TERM);
      return new Form(Level.TERM, test, new Text(" ? "), then, new Text(" : "), otherwise);
    } else if (term instanceof Term.Numeral numeral) {
      Level level = numeral.value() < 0 ? Level.OPERAND : Level.ATOM;
      return new Form(level, new Text(Long.toString(numeral.value())));
    } else if (term instanceof Term.Primitive primitive) {
      return new Form(Level.TERM, new Text(primitive.operator().symbol()));
    } else if (term instanceof Term.Goto jump) {
      return new Form(Level.OPERAND, new Text("goto " + jump.label()));
    } else if (term instanceof Term.Variable variable) {
      return new Form(Level.ATOM, new Text(variable.name()));
    }
    throw new UnknownNode(term);
  }

  private Form application(Term.Application application) {
    Term function = application.function();
    Part argument = new Part(application.argument(), Level.ATOM);
    if (function instanceof Term.Primitive) {
      Level level = infix ? Level.TERM : Level.APPLICATION;
      return new Form(level, new Part(function, Level.TERM), BLANK, argument);
    } else if (infix
        && function instanceof Term.Application inner
        && inner.function() instanceof Term.Primitive primitive) {
      Level level = primitive.operator().level();
      Part left = new Part(inner.argument(), level == Level.COMPARISON ? level.tighter() : level);
      Text sign = new Text(" " + primitive.operator().symbol() + " ");
      return new Form(level, left, sign, new Part(application.argument(), level.tighter()));
    }
    return new Form(Level.APPLICATION, new Part(function, Level.APPLICATION), BLANK, argument);
  }
}
