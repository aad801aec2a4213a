package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.proll.syntax.Token.Kind;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/** Guesses what was meant where a text is no Prolog, or is Prolog that can hardly be intended. */
public final class Mistakes {
  public static final String QUERY = "To ask a question, begin it with `?-`.";

  private static final String UNEQUAL =
      "Write `\\=` for terms that do not unify, and `=\\=` for numbers that differ.";
  private static final String AND = "A comma means \"and\", and a semicolon \"or\".";
  private static final String IF =
      "Write `( Condition -> Then ; Else )`, or a clause for each case.";
  private static final String COMMENT = "A comment begins with `%`, or stands in `/* */`.";

  /** What Prolog has for the operators of other languages. */
  private static final Map<String, String> FOREIGN =
      Map.ofEntries(
          Map.entry("<=", "\"At most\" is written `=<`."),
          Map.entry("≤", "\"At most\" is written `=<`."),
          Map.entry("≥", "\"At least\" is written `>=`."),
          Map.entry("!=", UNEQUAL),
          Map.entry("/=", UNEQUAL),
          Map.entry("<>", UNEQUAL),
          Map.entry("≠", UNEQUAL),
          Map.entry("&&", AND),
          Map.entry("&", AND),
          Map.entry("and", AND),
          Map.entry("or", AND),
          Map.entry("if", IF),
          Map.entry("then", IF),
          Map.entry("else", IF),
          Map.entry("not", "Write `\\+ Goal` or `not(Goal)`."),
          Map.entry("//", COMMENT),
          Map.entry("#", COMMENT));

  private Mistakes() {}

  public static String shortened(Functor name) {
    return Typography.shorten(name.toString(), 60);
  }

  /** A term should begin at this token. */
  static Problem noTerm(Token previous, Token token) {
    Problem problem =
        Problem.syntax("a term is missing before " + token.describe())
            .at(token.kind() == Kind.END ? previous.span() : token.span());
    if (previous.is(":-")) {
      return problem.hint("Goals must follow `:-`. A fact has no `:-`.");
    } else if (previous.is(",")) {
      return problem.hint("Remove the comma, or add what should follow it.");
    }
    return problem.hint("Write an atom, a variable, a number, a list or a structure there.");
  }

  /**
   * A term is complete, and this token neither continues nor ends it.
   *
   * @param opening the innermost bracket that is open, if any
   */
  static Problem afterTerm(
      Token previous, Token token, Token next, @Nullable Token opening, Operators operators) {
    String sign = token.is("!") && next.is("=") ? "!=" : token.text();
    String foreign = token.kind() == Kind.ATOM ? FOREIGN.get(sign) : null;
    Problem unexpected =
        Problem.syntax("did not expect " + token.describe() + " here").at(token.span());
    if (token.kind() == Kind.ATOM && Unsupported.isConstraint(sign)) {
      return Unsupported.constraint(token.span());
    } else if (opening == null && sign.matches("\\?+\\.?") && !token.startsLine()) {
      return Problem.syntax("a query does not end in `?`")
          .at(token.span())
          .hint("Begin it with `?-` and end it with a full stop, as in `?- likes(ann, X).`");
    } else if (foreign != null && !(token.startsLine() && next.is("("))) {
      return Problem.syntax("`" + sign + "` is no operator of Prolog")
          .at(token.span())
          .hint(foreign);
    } else if (previous.kind() == Kind.ATOM
        && FOREIGN.containsKey(previous.text())
        && !token.endsClause()) {
      return unexpected.hint(FOREIGN.getOrDefault(previous.text(), ""));
    } else if (token.is("(") && previous.kind() == Kind.VARIABLE && !token.startsLine()) {
      return Problem.syntax("the variable `" + previous.text() + "` cannot take arguments")
          .at(previous.span())
          .hint("The name of a predicate or a constructor starts with a lower-case letter.")
          .hint("To call the goal in a variable, write `call(" + previous.text() + ", …)`.");
    } else if (token.is("(") && previous.isName()) {
      return Problem.syntax("a blank stands between `" + previous.text() + "` and its bracket")
          .at(previous.span().to(token.span()))
          .hint("Remove the space: `" + previous.text() + "(…)`.");
    } else if (opening != null
        && (token.endsClause() || token.kind() == Kind.PUNCTUATION)
        && !token.canStartTerm()) {
      return unclosed(opening, token);
    } else if (opening == null && token.kind() == Kind.PUNCTUATION && ")]}".contains(sign)) {
      return Problem.syntax("this `" + sign + "` closes no bracket")
          .at(token.span())
          .hint("Remove it, or add the opening bracket.");
    } else if (opening == null
        && (token.kind() == Kind.END || (token.startsLine() && operators.infix(sign) == null))) {
      return missingStop(previous, token);
    } else if (token.is(":-") || token.is(Scanner.ARROW)) {
      return Problem.syntax("a clause has only one `" + sign + "`")
          .at(token.span())
          .hint("End the clause before this one with a full stop, not with a comma.");
    } else if (token.is(".")) {
      return unexpected.hint("A full stop needs a blank or a line end behind it.");
    } else if (token.kind() == Kind.ATOM && operators.infix(sign) != null) {
      return Problem.syntax("the priority of `" + sign + "` clashes with the operator before it")
          .at(token.span())
          .hint("Add brackets, or write two goals, as in `A < B, B < C`.");
    }
    return Problem.syntax("a comma or an operator is missing before " + token.describe())
        .at(token.span())
        .hint("Commas separate goals and arguments, and a full stop ends a clause.")
        .hint("An atom with blanks stands in single quotes. `:- op(…).` declares an operator.");
  }

  private static Problem unclosed(Token opening, Token token) {
    if (token.is("|") || token.is(",")) {
      return Problem.syntax("did not expect " + token.describe() + " here")
          .at(token.span())
          .hint("A list has one bar, with one term behind it: `[First, Second | Rest]`.");
    }
    String closing = opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
    int line = token.span().line();
    return Problem.syntax("this `" + opening.text() + "` is not closed")
        .at(opening.span())
        .hint("Add the bracket `%s` before %s in line %s.", closing, token.describe(), line);
  }

  private static Problem missingStop(Token previous, Token token) {
    if (token.indentation() > 0 && token.kind() != Kind.END) {
      return Problem.syntax("a comma or a full stop is missing at the end of this line")
          .at(previous.span())
          .hint("Put `,` between two goals, and `.` at the end of a clause.");
    }
    return Problem.syntax("a full stop is missing at the end of this clause")
        .at(previous.span())
        .hint("End each clause with `.`");
  }

  /** The error for a clause whose head is a control construct. */
  public static Problem reservedHead(Term.Struct head) {
    Problem problem =
        Problem.compile("`" + head.functor() + "` is built in and cannot be defined")
            .at(head.span());
    problem.hint(QUERY);
    String comma =
        "If these goals belong to the clause before, a full stop stands where a comma should.";
    return head.is(",", 2) || head.is(";", 2) ? problem.hint(comma) : problem;
  }

  /** Remarks on a clause that compiles but is probably not what was meant. */
  public static List<String> doubts(Clause clause, boolean isAlone) {
    Optional<String> single =
        clause.asTerm().variables().entrySet().stream()
            .filter(it -> it.getValue() == 1 && !it.getKey().startsWith("_"))
            .map(it -> "`" + Typography.shorten(it.getKey(), 40) + "`")
            .findFirst();
    List<String> doubts = new ArrayList<>();
    String line = "Line " + clause.span().line() + ": ";
    if (single.isPresent() && isAlone && clause.isFact()) {
      doubts.add("This cell defines `" + clause.head().functor() + "` by one fact. " + QUERY);
    }
    // As in d(x, 1) :- !, an atom in the head alone is meant.
    if (!clause.isFact()
        && Stream.of("x", "y").anyMatch(name -> mentions(clause.asTerm().argument(2), name))) {
      doubts.addAll(lowerCaseVariables(clause.asTerm(), List.of()));
    }
    if (single.isPresent()) {
      doubts.add(
          line
              + single.get()
              + " occurs only once in its clause. Check its spelling, or write `_`.");
    }
    for (Term goal : clause.body().operands(",")) {
      String text = "`" + goal.span().excerpt(40) + "`";
      if (goal.is("=", 2) && isSum(goal.argument(2))) {
        doubts.add(line + text + " builds a term and computes nothing. For a number, write `is`.");
      } else if (goal.is("is", 2) && goal.argument(1) instanceof Term.Struct left) {
        String advice = "The left side should be a variable, which starts with a capital letter.";
        doubts.add(line + "`" + left.span().excerpt(40) + " is …` never holds. " + advice);
      } else if (goal.is("is", 2)
          && goal.argument(1) instanceof Term.Variable left
          && !(goal.argument(2) instanceof Term.Variable)
          && goal.argument(2).variables().containsKey(left.name())) {
        String advice = "Use a new one on the left of " + text + ".";
        doubts.add(line + "a variable never changes its value. " + advice);
      }
    }
    return doubts;
  }

  /** Such as {@code N + 1}. */
  private static boolean isSum(Term term) {
    return Stream.of("+", "-", "*").anyMatch(sign -> term.is(sign, 2))
        && term.argument(1) instanceof Term.Variable
        && term.argument(2) instanceof Term.Int;
  }

  /** A sentence without variables that has an x or a y which no other sentence knows. */
  public static List<String> lowerCaseVariables(Term sentence, List<Term> others) {
    for (String name : sentence.variables().isEmpty() ? List.of("x", "y") : List.<String>of()) {
      if (mentions(sentence, name) && others.stream().noneMatch(other -> mentions(other, name))) {
        return List.of(
            "Line %s: `%s` is an atom. A variable starts with a capital letter: `%s`."
                .formatted(sentence.span().line(), name, name.toUpperCase(Locale.ROOT)));
      }
    }
    return List.of();
  }

  private static boolean mentions(Term sentence, String atom) {
    return sentence.subterms().stream().anyMatch(term -> term.is(atom, 0));
  }
}
