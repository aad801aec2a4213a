package stackbook.c.resolving;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Stmt;
import stackbook.c.types.Operator;
import stackbook.text.Regex;
import stackbook.text.Span;
import stackbook.text.Spelling;

/** Notes on C that compiles, but hardly means what its layout or its signs suggest. */
final class Misreadings {
  private static final Pattern ONE_CHARACTER =
      Pattern.compile("'\\\\([0-7]{1,3}|[xuU]\\p{XDigit}++|.)'");
  private static final Pattern ESCAPE = Pattern.compile("\\\\(?:[0-7abefnrtvxuU'\"?\\\\\\n]|(.))");
  private static final String CELLS =
      "`sizeof` counts cells here, not bytes or bits: every number and every pointer takes one cell";

  private Misreadings() {}

  /** {@code a < b < c} */
  static void chain(Expr.Binary binary, Resolver resolver) {
    if (isOrder(binary.operator())
        && binary.left() instanceof Expr.Binary left
        && isOrder(left.operator())
        && !between(left.span(), binary.right().span()).contains(")")) {
      resolver.note(
          binary.span(), "this compares 0 or 1 with the last operand. Write `a < b && b < c`");
    }
  }

  /** {@code defualt:} and {@code case1:} are labels for {@code goto}. */
  static void labelInSwitch(Token label, Resolver resolver) {
    String name = label.text();
    String withBlank = name.matches("case[0-9]+") ? "case " + name.substring(4) : null;
    String meant = Spelling.closest(name, List.of("default")).orElse(withBlank);
    if (meant != null) {
      String note = "`%s` is a label for `goto`, which the `switch` passes over. Write `%s`";
      resolver.note(label.span(), note.formatted(name, meant));
    }
  }

  private static boolean isOrder(Operator operator) {
    return operator.isComparison() && operator != Operator.EQUAL && operator != Operator.UNEQUAL;
  }

  /** A statement that is indented as if the {@code if} or the loop above governed it. */
  static void layout(Stmt above, Stmt next, Resolver resolver) {
    Stmt body =
        above instanceof Stmt.Loop loop
            ? loop.body()
            : above instanceof Stmt.If choice
                ? Objects.requireNonNullElse(choice.otherwise(), choice.then())
                : null;
    if (body == null || !next.span().source().equals(above.span().source())) {
      return;
    }
    int column = indentation(next.span());
    boolean isIndented = column > indentation(above.span()) && indentation(above.span()) >= 0;
    if (above instanceof Stmt.Loop
        && body.span().text().equals(";")
        && indentation(body.span()) < 0
        && (isIndented || next instanceof Stmt.Block)) {
      resolver.note(body.span(), "this `;` is all that the loop repeats. Remove it");
    } else if (isIndented && !(body instanceof Stmt.Block) && column == indentation(body.span())) {
      resolver.note(
          next.span(),
          "only the first statement belongs to the `if` or loop above. Put both in braces");
    }
  }

  /** The column of what begins its line, and else -1. */
  private static int indentation(Span span) {
    String before = between(span.source().span(0, span.source().line(span.line()).start()), span);
    return before.isBlank() ? before.replace("\t", "        ").length() : -1;
  }

  private static String between(Span left, Span right) {
    return left.source().equals(right.source()) && left.end() <= right.start()
        ? left.source().text().substring(left.end(), right.start())
        : ")";
  }

  /** Several characters in single quotes, or a backslash that begins no escape. */
  static void quoted(Span literal, Resolver resolver) {
    String text = literal.text();
    if (text.startsWith("'") && text.length() > 3 && !ONE_CHARACTER.matcher(text).matches()) {
      String note =
          "single quotes hold one character, so `%s` is just a number. A string stands in double quotes";
      resolver.note(literal, note.formatted(literal.excerpt(20)));
    }
    String advice =
        "` is not an escape sequence. Write a backslash as `\\\\`, and `%%` for printf's `%`";
    Regex.matches(ESCAPE, text)
        .filter(escape -> escape.group(1) != null)
        .findFirst()
        .ifPresent(escape -> resolver.note(literal, "`" + escape.group() + advice));
  }

  /** {@code sizeof x * 8} for the bits, or {@code sizeof a / 4} for the elements. */
  static void bytes(Expr.Binary binary, Resolver resolver) {
    boolean onLeft = isSize(binary.left());
    if ((onLeft || isSize(binary.right()))
        && (onLeft ? binary.right() : binary.left()) instanceof Expr.Numeral number) {
      boolean counts =
          switch (binary.operator()) {
            case TIMES -> number.value() == Byte.SIZE && !resolver.asksForRoom;
            case SHIFT_LEFT -> onLeft && number.value() == 3;
            case DIVIDE, EQUAL, UNEQUAL -> number.value() == 4 || number.value() == Byte.SIZE;
            default -> false;
          };
      if (counts) {
        cells(binary.span(), resolver);
      }
    }
  }

  static boolean isSize(Expr e) {
    return e instanceof Expr.SizeOfType
        || e instanceof Expr.SizeOfValue
        || (e instanceof Expr.Cast cast && isSize(cast.operand()));
  }

  static void cells(Span span, Resolver resolver) {
    if (!resolver.unit.notes.stream().anyMatch(note -> note.contains(CELLS))) {
      resolver.note(span, CELLS);
    }
  }
}
