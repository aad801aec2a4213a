package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.proll.syntax.Token.Kind;
import stackbook.text.Interrupt;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Texts;
import stackbook.text.TokenCursor;
import stackbook.wim.term.Constants;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Operators.Operator;

/**
 * Reads terms by the operator table, which directives may change between two clauses. The slides'
 * notation is read too: {@code <-} for {@code :-}, {@code ?} for {@code ?-}, and in a text without
 * full stops a clause a line.
 */
public final class Parser {
  /** What text in double quotes stands for. */
  public enum Strings {
    CODES,
    CHARS,
    ATOM,
    STRING
  }

  private final TokenCursor<String, Token> tokens;
  private final Operators operators;
  private final Nesting nesting = new Nesting();

  /** Whether the text has a clause a line and no full stops, as the slides have. */
  final boolean clauseALine;

  /** A directive may change this between two clauses. */
  Strings strings;

  /** How many brackets are open. */
  private int depth;

  /** Whether a comma or a bar ends the term in hand, as it does in an argument. */
  private boolean inArgument;

  Parser(Source source, Operators operators, Strings strings) {
    this.strings = strings;
    this.tokens = new TokenCursor<>(Scanner.scan(source));
    this.operators = operators;
    int stops = 0;
    boolean slides = false;
    for (Token token : tokens()) {
      stops += token.kind() == Kind.FULL_STOP ? 1 : 0;
      slides |= token.is(Scanner.ARROW) || token.is("?");
    }
    this.clauseALine =
        stops == 0
            || (slides && stops == 1 && tokens.peek(tokens().size() - 2).kind() == Kind.FULL_STOP);
  }

  /** A text that is one term, with or without a full stop. */
  public static Term term(Source source, Operators operators, Strings strings) {
    Parser parser = new Parser(source, operators, strings);
    Term term = parser.startsQuery() ? parser.sentence().argument(1) : parser.last();
    if (!parser.atEnd()) {
      throw Problem.syntax("only one term or query may stand here").at(parser.tokens.peek().span());
    }
    return term;
  }

  private Term last() {
    Term term = term(Operators.MAX_PRIORITY);
    fullStop(true);
    return term;
  }

  boolean atEnd() {
    return tokens.atEnd();
  }

  /** sentence = (("?-" | "?" | ":-") term | term ["<-" [term]]) "." */
  Term sentence() {
    Interrupt.check();
    Token first = tokens.peek();
    if (startsQuery() || first.is(":-")) {
      tokens.next();
      Term goal = term(Operators.MAX_PRIORITY);
      Term sentence = Term.of(first.is(":-") ? ":-" : "?-", tokens.since(first), goal);
      fullStop(true);
      return sentence;
    }
    Term sentence = term(Operators.MAX_PRIORITY);
    if (tokens.accept(Scanner.ARROW)) {
      if (!tokens.peek().endsClause()
          && !(beginsClause(tokens.peek()) && tokens.peek().indentation() <= first.indentation())) {
        Term body = term(Operators.MAX_PRIORITY - 1);
        sentence = Term.of(":-", tokens.since(first), sentence, body);
      }
    }
    fullStop(clauseALine);
    return sentence;
  }

  /** The next sentence; or if it has a mistake, its first term, and failing that {@code true}. */
  Term sentenceOrHead() {
    int start = tokens.position();
    for (Supplier<Term> rule : List.<Supplier<Term>>of(this::sentence, this::primary)) {
      try {
        Term term = rule.get();
        boolean isWhole =
            tokens.previous().kind() == Kind.FULL_STOP || atEnd() || beginsClause(tokens.peek());
        if (!isWhole) {
          skipSentence();
        }
        return term;
      } catch (Problem problem) {
        problem.passInterrupt();
        tokens.backTo(start);
        depth = 0;
        inArgument = false;
      }
    }
    tokens.next();
    skipSentence();
    return Term.of("true", tokens.peek().span());
  }

  private void skipSentence() {
    while (!atEnd()
        && tokens.previous().kind() != Kind.FULL_STOP
        && tokens.peek().indentation() != 0) {
      tokens.next();
    }
  }

  List<Token> tokens() {
    return tokens.all();
  }

  private boolean startsQuery() {
    Token first = tokens.peek();
    return first.is("?-") || (first.is("?") && operators.prefix("?") == null);
  }

  /** Whether the token may be the first of a clause in a text without full stops. */
  private boolean beginsClause(Token token) {
    return clauseALine && depth == 0 && token.startsLine();
  }

  private void fullStop(boolean optionalAtEnd) {
    if (tokens.peek().kind() == Kind.FULL_STOP) {
      tokens.next();
    } else if (atEnd()
        ? !optionalAtEnd
        : !beginsClause(tokens.peek()) || !tokens.peek().canStartTerm()) {
      throw Mistakes.afterTerm(tokens.previous(), tokens.peek(), tokens.peek(1), null, operators);
    }
  }

  /** term = primary {infix term | postfix}, as far as the priorities allow. */
  private Term term(int most) {
    Token first = tokens.peek();
    Operator prefix = prefix();
    Term left = prefix == null ? primary() : prefixed(prefix, most);
    int priority = prefix == null ? 0 : Math.min(most, prefix.priority());
    while (mayBeOperator(tokens.peek())) {
      Operator infix = operators.infix(tokens.peek().text());
      Operator postfix = operators.postfix(tokens.peek().text());
      if (infix != null && fits(infix, priority, most) && (postfix == null || startsOperand(1))) {
        tokens.next();
        Term right = term(infix.right());
        left = Term.of(infix.name(), tokens.since(first), left, right);
        priority = infix.priority();
      } else if (postfix != null && fits(postfix, priority, most)) {
        tokens.next();
        left = Term.of(postfix.name(), tokens.since(first), left);
        priority = postfix.priority();
      } else {
        break;
      }
    }
    return left;
  }

  private boolean mayBeOperator(Token token) {
    if (token.is(",") || token.is("|")) {
      return !inArgument;
    }
    boolean nextClause = beginsClause(token) && token.indentation() == 0 && !token.is(";");
    return token.isName()
        && !nextClause
        && !(token.kind() == Kind.QUOTED_ATOM && ",|".contains(token.text()));
  }

  private static boolean fits(Operator operator, int leftPriority, int most) {
    return operator.priority() <= most && leftPriority <= operator.left();
  }

  /** The prefix operator that the next token is, unless it is just an atom or a functor here. */
  private @Nullable Operator prefix() {
    boolean applied =
        tokens.peek().kind() == Kind.ATOM && !opensArguments(1) && !isNegativeNumber();
    return applied && startsOperand(1) ? operators.prefix(tokens.peek().text()) : null;
  }

  /** An infix operator begins an operand only as a functor, a prefix operator or a last atom. */
  private boolean startsOperand(int ahead) {
    Token token = tokens.peek(ahead);
    if (token.kind() != Kind.ATOM || operators.infix(token.text()) == null) {
      return token.canStartTerm();
    }
    return opensArguments(ahead + 1)
        || operators.prefix(token.text()) != null
        || !tokens.peek(ahead + 1).canStartTerm();
  }

  private Term prefixed(Operator prefix, int most) {
    Token first = tokens.next();
    nesting.enter(first.span());
    Term operand = term(Math.min(most, prefix.right()));
    nesting.leave();
    return Term.of(prefix.name(), tokens.since(first), operand);
  }

  /**
   * primary = variable | number | string | name ["(" [arguments] ")"] | "(" term ")" | list | curly
   */
  private Term primary() {
    Token token = tokens.peek();
    if (isNegativeNumber()) {
      tokens.next();
      tokens.next();
      return number("-" + tokens.previous().text(), tokens.since(token));
    } else if (!token.canStartTerm()) {
      throw Mistakes.noTerm(tokens.previous(), token);
    }
    tokens.next();
    return switch (token.kind()) {
      case VARIABLE -> new Term.Variable(token.text(), token.span());
      case NUMBER -> number(token.text(), token.span());
      case STRING -> string(token, strings);
      case BACK_QUOTED -> string(token, Strings.CODES);
      case PUNCTUATION -> bracketed(token);
      default -> application(token.text(), token);
    };
  }

  private boolean isNegativeNumber() {
    return tokens.sees("-") && tokens.peek(1).kind() == Kind.NUMBER && !tokens.peek(1).spaced();
  }

  private static Term number(String digits, Span span) {
    return Term.constant(Objects.requireNonNull(Constants.read(digits)), span);
  }

  private static Term string(Token token, Strings meaning) {
    Span span = token.span();
    if (meaning == Strings.STRING) {
      return new Term.Literal(token.text(), span);
    } else if (meaning == Strings.ATOM) {
      return Term.of(token.text(), span);
    }
    List<Term> elements = new ArrayList<>();
    for (int c : token.text().codePoints().toArray()) {
      elements.add(meaning == Strings.CODES ? new Term.Int(c, span) : Term.of(Texts.of(c), span));
    }
    return Term.list(elements, Term.of(Names.NIL, span), span);
  }

  private boolean opensArguments(int ahead) {
    return tokens.peek(ahead).is("(") && !tokens.peek(ahead).spaced();
  }

  private Term application(String name, Token first) {
    if (!opensArguments(0)) {
      return Term.of(name, tokens.since(first));
    }
    Token opening = tokens.next();
    boolean outer = open(opening, true);
    List<Term> arguments = tokens.sees(")") ? List.of() : arguments();
    close(opening, ")", outer);
    return new Term.Struct(name, arguments, tokens.since(first));
  }

  /** list = "[" [arguments ["|" term]] "]"; curly = "{" [term] "}" */
  private Term bracketed(Token opening) {
    String closing = opening.is("(") ? ")" : opening.is("[") ? "]" : "}";
    if (!opening.is("(") && tokens.accept(closing)) {
      return application(opening.text() + closing, opening);
    }
    boolean outer = open(opening, opening.is("["));
    if (!opening.is("[")) {
      Term inner = term(Operators.MAX_PRIORITY);
      close(opening, closing, outer);
      return opening.is("(") ? inner : Term.of(Names.CURLY, tokens.since(opening), inner);
    }
    List<Term> elements = arguments();
    Term tail =
        tokens.accept("|")
            ? term(Operators.MAX_PRIORITY)
            : Term.of(Names.NIL, tokens.peek().span());
    close(opening, closing, outer);
    return Term.list(elements, tail, tokens.since(opening));
  }

  /** arguments = term {"," term}. As in SWI-Prolog, only a comma needs brackets in one. */
  private List<Term> arguments() {
    List<Term> arguments = new ArrayList<>();
    do {
      arguments.add(term(Operators.MAX_PRIORITY));
    } while (tokens.accept(","));
    return List.copyOf(arguments);
  }

  /** Enters brackets, and gives what {@link #close} must restore. */
  private boolean open(Token opening, boolean holdsArguments) {
    nesting.enter(opening.span());
    depth++;
    boolean outer = inArgument;
    inArgument = holdsArguments;
    return outer;
  }

  private void close(Token opening, String closing, boolean outer) {
    if (!tokens.accept(closing)) {
      throw Mistakes.afterTerm(
          tokens.previous(), tokens.peek(), tokens.peek(1), opening, operators);
    }
    nesting.leave();
    depth--;
    inArgument = outer;
  }
}
