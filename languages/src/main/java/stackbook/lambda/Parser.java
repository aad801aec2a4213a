package stackbook.lambda;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import stackbook.lambda.Token.Kind;
import stackbook.secd.Level;
import stackbook.secd.Operator;
import stackbook.secd.Term;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.TokenCursor;
import stackbook.text.Typography;

/**
 * Reads a cell by recursive descent. Two things depend on the context. {@code NAME :} is a label
 * unless a {@code ?} waits for that colon. And a definition ends before the next line that is not
 * indented, unless it is incomplete there.
 */
final class Parser {
  /** Generated terms are nested much deeper than programs. This fits the stack of a cell. */
  static final int MAX_DEPTH = 250_000;

  private static final int NO_MARGIN = -1;

  private final TokenCursor<Kind, Token> tokens;
  private final List<String> notes = new ArrayList<>();
  private int depth;
  private int openBrackets;

  /** How many {@code ?} within the innermost brackets still lack their colon. */
  private int openQuestions;

  /** How many holes have been read that lead nowhere yet. */
  private int openHoles;

  /** The column of the present {@code def}. */
  private int margin = NO_MARGIN;

  private Set<String> labels = new HashSet<>();
  private final Set<String> awaitedLabels = new HashSet<>();

  private Parser(List<Token> scanned) {
    tokens = new TokenCursor<>(scanned);
  }

  static Syntax.Cell parse(List<Token> tokens) {
    return new Parser(tokens).cell();
  }

  /** cell = {definition} [block] {definition} */
  private Syntax.Cell cell() {
    Map<String, Syntax.Unit> definitions = new LinkedHashMap<>();
    Syntax.Unit main = null;
    while (!tokens.sees(Kind.END)) {
      if (tokens.sees(Kind.DEF)) {
        Syntax.Unit definition = definition();
        if (definitions.put(definition.name(), definition) != null) {
          throw Mistakes.definedTwice(definition);
        }
      } else if (main == null) {
        main = unit("", tokens.peek(), NO_MARGIN);
      } else {
        throw Mistakes.secondTerm(tokens.peek().span());
      }
    }
    return new Syntax.Cell(List.copyOf(definitions.values()), main, notes);
  }

  /** definition = "def" NAME "=" block */
  private Syntax.Unit definition() {
    Token def = tokens.next();
    String form = "A definition has the form `def name = term`.";
    String name = tokens.expect(Kind.NAME, "a name after `def`", form).text();
    if (tokens.sees(Kind.NAME) || tokens.sees(Kind.OPEN)) {
      throw Mistakes.parametersOnTheLeft(name, tokens.peek());
    }
    tokens.expect(Kind.EQUALS, "`=`", form);
    return unit(name, def, def.column());
  }

  private Syntax.Unit unit(String name, Token first, int column) {
    margin = column;
    labels = new HashSet<>();
    awaitedLabels.clear();
    openHoles = 0;
    Syntax body = block();
    boolean separated = tokens.peek(-1).kind() == Kind.SEMICOLON;
    if (!tokens.sees(Kind.END) && !tokens.sees(Kind.DEF) && !separated && !atMargin(0)) {
      throw Mistakes.stray(tokens);
    }
    return new Syntax.Unit(name, body, labels, tokens.since(first));
  }

  /** block = term [";"] | term ";" block | term label block */
  private Syntax block() {
    Token first = tokens.peek();
    int holesBefore = openHoles;
    Syntax term = term();
    boolean separated = tokens.accept(Kind.SEMICOLON);
    boolean complete = inDefinition() && awaitedLabels.isEmpty() && openHoles == holesBefore;
    if (complete || !(atLabel() || (separated && !atEndOfTerm()))) {
      return term;
    }
    openHoles = holesBefore;
    descend();
    Syntax rest = block();
    depth--;
    return new Syntax.Sequence(term, rest, tokens.since(first));
  }

  /** term = abstraction | assignment | loop | label term | conditional */
  private Syntax term() {
    descend();
    Syntax term;
    if (tokens.sees(Kind.LAMBDA)) {
      term = abstraction();
    } else if (tokens.sees(Kind.NAME, Kind.EQUALS)) {
      term = assignment();
    } else if (tokens.sees(Kind.WHILE)) {
      term = loop();
    } else if (atLabel()) {
      term = labelled();
    } else {
      Token first = tokens.peek();
      term = infix(Level.COMPARISON);
      term = tokens.sees(Kind.QUESTION) ? conditional(first, term) : term;
    }
    depth--;
    return term;
  }

  /** abstraction = ("\" | "λ") NAME {NAME} "." term */
  private Syntax abstraction() {
    Token lambda = tokens.next();
    String form = "A lambda has the form `\\x. body`, or `\\x y. body` with several parameters.";
    List<Token> parameters = new ArrayList<>();
    do {
      parameters.add(tokens.expect(Kind.NAME, "the name of a parameter", form));
    } while (tokens.sees(Kind.NAME));
    tokens.expect(Kind.DOT, "`.` after the parameters", form);
    Syntax term = term();
    for (int i = parameters.size() - 1; i >= 0; i--) {
      Span span = tokens.since(i == 0 ? lambda : parameters.get(i));
      term = new Syntax.Abstraction(parameters.get(i).text(), term, span);
    }
    return term;
  }

  /** assignment = NAME "=" term ";" rest, where the last in brackets may lack its ";" */
  private Syntax assignment() {
    Token variable = tokens.next();
    tokens.next();
    Syntax value = term();
    if (!tokens.accept(Kind.SEMICOLON) && !atEndOfTerm()) {
      throw Mistakes.stray(tokens);
    }
    Syntax rest = rest(variable);
    return new Syntax.Assignment(variable.text(), value, rest, tokens.since(variable));
  }

  /** loop = "while" brackets brackets [";"] rest */
  private Syntax loop() {
    Token keyword = tokens.next();
    Syntax test = bracketsOfLoop("test");
    int holesBefore = openHoles;
    Syntax body = bracketsOfLoop("body");
    openHoles = holesBefore;
    tokens.accept(Kind.SEMICOLON);
    Syntax rest = rest(keyword);
    return new Syntax.Loop(test, body, rest, tokens.since(keyword));
  }

  private Syntax bracketsOfLoop(String part) {
    if (!tokens.sees(Kind.OPEN)) {
      throw tokens
          .expected("the loop's " + part + " in parentheses")
          .hint("A loop has the form `while (X < 3) (X = X + 1;) result`.");
    }
    return brackets();
  }

  /** rest = term | nothing, which is a hole */
  private Syntax rest(Token statement) {
    if (!atEndOfTerm()) {
      return term();
    }
    openHoles++;
    return new Syntax.Hole(statement, tokens.since(statement));
  }

  /** label = NAME ":" */
  private Syntax labelled() {
    Token label = tokens.next();
    tokens.next();
    if (!labels.add(label.text())) {
      throw Mistakes.labelledTwice(label);
    }
    awaitedLabels.remove(label.text());
    Syntax body = rest(label);
    return new Syntax.Labelled(label.text(), body, tokens.since(label));
  }

  /** conditional = infix ["?" term ":" term] */
  private Syntax conditional(Token first, Syntax test) {
    tokens.next();
    openQuestions++;
    Syntax then = term();
    openQuestions--;
    if (tokens.sees(Kind.SEMICOLON, Kind.COLON)) {
      tokens.next();
    }
    tokens.expect(
        Kind.COLON,
        "`:` and the second branch",
        "A conditional has the form `test ? a : b`. In a loop, `()` is a branch that does"
            + " nothing.");
    Syntax otherwise = term();
    return new Syntax.Conditional(test, then, otherwise, tokens.since(first));
  }

  /** infix = application {OPERATOR application}, by the levels of the operators */
  private Syntax infix(Level least) {
    Token first = tokens.peek();
    Syntax left = application();
    boolean compared = false;
    while (tokens.sees(Kind.OPERATOR) && !atMargin(0)) {
      Level level = operatorOf(tokens.peek()).level();
      if (level.isLooserThan(least)) {
        break;
      } else if (compared) {
        throw Mistakes.chainedComparison(tokens.peek());
      }
      compared = level == Level.COMPARISON;
      Syntax.Atom operator = operator();
      descend();
      Syntax right = infix(level.tighter());
      depth--;
      left = new Syntax.Infix(operator, left, right, tokens.since(first));
    }
    return left;
  }

  /** application = (atom | OPERATOR) {atom} | "-" atom, with no blank behind this sign */
  private Syntax application() {
    Token first = tokens.peek();
    Syntax term = tokens.sees(Kind.OPERATOR) ? operator() : atom();
    if (first.text().equals("-") && tokens.touching() && atArgument(0)) {
      term = afterMinus(first, (Syntax.Atom) term);
    }
    while (atArgument(0)) {
      if (tokens.sees(Kind.NAME, Kind.EQUALS)) {
        throw Mistakes.assignmentAsArgument(first, tokens);
      } else if (openBrackets == 0 && tokens.peek().column() == 0 && notes.isEmpty()) {
        notes.add(Mistakes.continuedLine(tokens.peek()));
      }
      Syntax argument = atom();
      term = new Syntax.Application(term, argument, tokens.since(first));
    }
    return term;
  }

  /** {@code -1} is a number and {@code -x} is {@code 0 - x}, but {@code -x 1} is {@code x - 1}. */
  private Syntax afterMinus(Token sign, Syntax.Atom minus) {
    if (tokens.sees(Kind.NUMBER) && !atArgument(1)) {
      return number("-" + tokens.next().text(), tokens.since(sign));
    }
    Syntax operand = atom();
    return atArgument(0)
        ? new Syntax.Application(minus, operand, tokens.since(sign))
        : new Syntax.Infix(minus, number("0", sign.span()), operand, tokens.since(sign));
  }

  /** atom = NAME | NUMBER | brackets | "goto" NAME | "break" | "continue" | abstraction */
  private Syntax atom() {
    Token token = tokens.peek();
    return switch (token.kind()) {
      case NAME ->
          new Syntax.Atom(new Term.Variable(token.text(), token.span()), tokens.next().span());
      case NUMBER -> number(token.text(), tokens.next().span());
      case OPEN -> brackets();
      case GOTO -> jump();
      case BREAK -> new Syntax.Break(tokens.next().span());
      case CONTINUE -> new Syntax.Continue(tokens.next().span());
      case LAMBDA -> term();
      default -> throw Mistakes.missingTerm(tokens);
    };
  }

  /** brackets = "(" [block] ")" | "{" [block] "}" */
  private Syntax brackets() {
    Token open = tokens.next();
    if (tokens.accept(Kind.CLOSE)) {
      openHoles++;
      return new Syntax.Hole(open, tokens.since(open));
    }
    int questionsOutside = openQuestions;
    openQuestions = 0;
    openBrackets++;
    Syntax block = block();
    openBrackets--;
    openQuestions = questionsOutside;
    if (!tokens.peek().text().equals(open.text().equals("(") ? ")" : "}")) {
      throw Mistakes.unclosed(open, tokens);
    }
    tokens.next();
    return block;
  }

  private Syntax jump() {
    Token keyword = tokens.next();
    String hint = "Write `goto L`, and put `L:` before the term to go on with.";
    String label = tokens.expect(Kind.NAME, "a label after `goto`", hint).text();
    if (!labels.contains(label)) {
      awaitedLabels.add(label);
    }
    return new Syntax.Goto(label, tokens.since(keyword));
  }

  private Syntax.Atom operator() {
    Token token = tokens.next();
    return new Syntax.Atom(new Term.Primitive(operatorOf(token), token.span()), token.span());
  }

  private static Operator operatorOf(Token token) {
    return Objects.requireNonNull(Scanner.OPERATORS.get(token.text()));
  }

  private static Syntax.Atom number(String digits, Span span) {
    try {
      return new Syntax.Atom(new Term.Numeral(Long.parseLong(digits), span), span);
    } catch (NumberFormatException e) {
      throw Problem.syntax("this number does not fit into 64 bits")
          .at(span)
          .hint("Numbers run from " + Long.MIN_VALUE + " to " + Long.MAX_VALUE + ".");
    }
  }

  private boolean atLabel() {
    return openQuestions == 0 && tokens.sees(Kind.NAME, Kind.COLON);
  }

  private boolean atArgument(int distance) {
    return !atMargin(distance)
        && switch (tokens.peek(distance).kind()) {
          case NAME -> openQuestions > 0 || tokens.peek(distance + 1).kind() != Kind.COLON;
          case NUMBER, OPEN, LAMBDA, GOTO, BREAK, CONTINUE -> true;
          default -> false;
        };
  }

  private boolean atEndOfTerm() {
    return switch (tokens.peek().kind()) {
      case CLOSE, COLON, SEMICOLON, DEF, END -> true;
      default -> false;
    };
  }

  private boolean inDefinition() {
    return margin != NO_MARGIN && openBrackets == 0;
  }

  /** Whether the token this far ahead starts a line that no longer belongs to the definition. */
  private boolean atMargin(int distance) {
    Token token = tokens.peek(distance);
    return inDefinition() && token.startsLine() && token.column() <= margin;
  }

  private void descend() {
    if (++depth > MAX_DEPTH) {
      throw Problem.limit("this is nested more than " + Typography.grouped(MAX_DEPTH) + " deep")
          .at(tokens.peek().span())
          .hint("Give inner parts a name with `def`.");
    }
  }
}
