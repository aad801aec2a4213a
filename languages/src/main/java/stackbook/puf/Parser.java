package stackbook.puf;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.language.Salvage;
import stackbook.mama.Op;
import stackbook.puf.Expr.Apply;
import stackbook.puf.Expr.Binary;
import stackbook.puf.Expr.Binding;
import stackbook.puf.Expr.Case;
import stackbook.puf.Expr.Cons;
import stackbook.puf.Expr.Constant;
import stackbook.puf.Expr.Fn;
import stackbook.puf.Expr.If;
import stackbook.puf.Expr.Let;
import stackbook.puf.Expr.Letrec;
import stackbook.puf.Expr.Name;
import stackbook.puf.Expr.Nil;
import stackbook.puf.Expr.Select;
import stackbook.puf.Expr.Tuple;
import stackbook.puf.Expr.Unary;
import stackbook.puf.Expr.Variable;
import stackbook.puf.Token.Kind;
import stackbook.text.Interrupt;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * One grammar for the three notations of PuF: the lecture's, the later one after OCaml, and files
 * of declarations. They may be mixed freely. The rules below use the lecture's spellings.
 */
final class Parser {
  /** What a cell or a file holds. */
  record Unit(
      List<Token> includes,
      List<Binding> definitions,
      @Nullable Expr expression,
      List<String> notes) {}

  private record Equation(Pattern left, Expr right) {}

  /** The equations behind a {@code let} or a {@code letrec}. */
  private record Group(Token first, boolean recursive, boolean simultaneous, List<Equation> all) {}

  /** An alternative of a {@code case}, with no patterns for {@code []} and two for a cons. */
  private record Arm(List<Pattern> patterns, boolean matchesAll, Expr body) {}

  private static final int NO_MARGIN = -1;
  private static final String CASE_FORM = "Write `case e of [] -> e1; h : t -> e2`.";

  private final Tokens tokens;
  private final PatternParser patterns;
  private final Nesting nesting = new Nesting();
  private final List<String> notes;

  /** The names of the top-level definitions that have been begun. */
  private final Set<String> begun = new LinkedHashSet<>();

  /** A line that begins at this column or left of it does not continue a top-level definition. */
  private int margin = NO_MARGIN;

  /** Whether a line such as {@code x = …} begins the next definition, rather than comparing. */
  private boolean defining;

  private Parser(Source source) {
    this.tokens = new Tokens(source);
    this.patterns = new PatternParser(tokens, nesting);
    this.notes = new ArrayList<>(Misreadings.in(tokens.all()));
  }

  static Unit parse(Source source) {
    return new Parser(source).unit();
  }

  /** Reads a text that must be one expression, so that {@code x = 1} compares. */
  static Expr parseExpression(Source source) {
    Parser parser = new Parser(source);
    return parser.last(parser.expression());
  }

  /** The names that a text defines, which may have mistakes anywhere. */
  static List<String> namesIn(Source source) {
    Parser parser = Salvage.scan(source, Parser::new);
    Tokens tokens = parser.tokens;
    while (!tokens.sees(Kind.END)) {
      Token first = tokens.peek();
      try {
        parser.unit();
      } catch (Problem problem) {
        Interrupt.check();
        while (!tokens.sees(Kind.END) && (tokens.peek().equals(first) || tokens.column() > 0)) {
          tokens.next();
        }
      }
    }
    return List.copyOf(parser.begun);
  }

  /** unit = { ( include | equation | group ) [";"] } [ expression [";"] ] */
  private Unit unit() {
    List<Token> includes = new ArrayList<>();
    List<Binding> definitions = new ArrayList<>();
    while (!tokens.sees(Kind.END)) {
      margin = tokens.startsLine() ? tokens.column() : 0;
      if (tokens.sees(Kind.INCLUDE)) {
        includes.add(tokens.next());
      } else if (tokens.seesEquation() || (tokens.sees(Kind.NAME) && tokens.seesDefinition(0))) {
        begun.add(tokens.peek().text());
        definitions.add(named(equation()));
      } else if (tokens.sees(Kind.LET) || tokens.sees(Kind.LETREC)) {
        Group group = group();
        if (tokens.sees(Kind.IN) || !(tokens.startsLine() || atSeparator())) {
          margin = NO_MARGIN;
          return new Unit(includes, definitions, last(let(group)), notes);
        }
        group.all.forEach(equation -> begun.add(equation.left.name().text()));
        group.all.forEach(equation -> definitions.add(named(equation)));
      } else if (!tokens.accept(Kind.SEMICOLON)) {
        margin = NO_MARGIN;
        return new Unit(includes, definitions, last(expression()), notes);
      }
    }
    return new Unit(includes, definitions, null, notes);
  }

  private boolean atSeparator() {
    return tokens.sees(Kind.END)
        || tokens.sees(Kind.SEMICOLON)
        || tokens.previous().kind() == Kind.SEMICOLON;
  }

  /** Makes sure that nothing follows the expression whose value is asked for. */
  private Expr last(Expr expression) {
    boolean separated = tokens.accept(Kind.SEMICOLON);
    if (tokens.sees(Kind.END)) {
      return expression;
    }
    throw separated
        ? Problem.syntax("only the last part of a cell can be an expression")
            .at(expression.span())
            .hint("A definition is written `name = …`. For several values, use a tuple: `(a, b)`.")
        : Mistakes.stray(tokens);
  }

  /** expression = operand { operator operand } */
  private Expr expression() {
    return operation(0);
  }

  private Expr operation(int weakest) {
    Token first = tokens.peek();
    nesting.enter(first.span());
    Interrupt.check();
    Expr left = operand();
    for (Operator operator = Operator.of(tokens.peek());
        operator != null && operator.precedence >= weakest;
        operator = Operator.of(tokens.peek())) {
      tokens.next();
      Expr right = operation(operator.precedence + (operator.groupsToTheRight() ? 0 : 1));
      Span span = tokens.since(first);
      left =
          operator == Operator.CONS
              ? new Cons(left, right, span)
              : new Binary(operator, left, right, span);
      Operator following = Operator.of(tokens.peek());
      if (operator.isComparison() && following != null && following.isComparison()) {
        throw Problem.syntax("comparisons cannot be chained")
            .at(tokens.peek().span())
            .hint("Write `a < b && b < c`. If a new definition begins here, put `;` before it.");
      }
    }
    nesting.leave();
    return left;
  }

  /** operand = function | conditional | let | case | ( "-" | "not" ) operand | application */
  private Expr operand() {
    return switch (tokens.peek().kind()) {
      case FN -> function();
      case IF -> conditional();
      case LET, LETREC -> let(enclosed(this::group));
      case CASE -> caseOf();
      case MINUS, NEG -> unary(Op.NEG);
      case NOT -> unary(Op.NOT);
      default -> application();
    };
  }

  private Expr unary(Op operator) {
    Token first = tokens.next();
    // The least number has no positive counterpart that could be negated.
    if (operator == Op.NEG && ("-" + tokens.peek().text()).equals("" + Long.MIN_VALUE)) {
      return new Constant(Long.MIN_VALUE, first.span().to(tokens.next().span()));
    }
    Expr operand = operation(Integer.MAX_VALUE);
    return new Unary(operator, operand, tokens.since(first));
  }

  /** function = "fn" pattern { [","] pattern } "=>" expression */
  private Expr function() {
    Token first = tokens.next();
    String form = "A function is written `fn x, y => e` or `fun x y -> e`.";
    if (tokens.sees(Kind.ARROW)) {
      throw tokens.expected("a parameter").hint(form);
    }
    List<Pattern> parameters = patterns.parameters();
    tokens.expect(Kind.ARROW, "`=>` behind the parameters", form);
    return abstraction(first, parameters);
  }

  private Expr abstraction(Token first, List<Pattern> parameters) {
    Expr body = Pattern.around(parameters, expression());
    return new Fn(Pattern.names(parameters), body, tokens.since(first));
  }

  /** conditional = "if" expression "then" expression "else" expression */
  private Expr conditional() {
    Token first = tokens.next();
    Expr condition = enclosed(this::expression);
    if (tokens.sees(Kind.AND)) {
      throw Mistakes.stray(tokens);
    }
    tokens.expect(Kind.THEN, "`then`", "Write `if e0 then e1 else e2`.");
    Expr then = enclosed(this::expression);
    tokens.expect(
        Kind.ELSE,
        "`else`",
        "Every `if` has a value, so it needs an `else`, with no `;` before it.");
    Expr otherwise = expression();
    return new If(condition, then, otherwise, tokens.since(first));
  }

  /** group = ( "let" | "letrec" | "let" "rec" ) equation { [ ";" | "and" ] equation } [";"] */
  private Group group() {
    Token first = tokens.next();
    boolean recursive = first.kind() == Kind.LETREC || tokens.accept(Kind.REC);
    boolean simultaneous = false;
    List<Equation> equations = new ArrayList<>(List.of(equation()));
    while (true) {
      boolean separated = tokens.accept(Kind.SEMICOLON);
      if (tokens.sees(Kind.AND) && !tokens.seesDefinition(1) && !tokens.startsLine()) {
        throw Mistakes.stray(tokens);
      } else if (tokens.accept(Kind.AND)) {
        simultaneous = true;
      } else if (!(separated || tokens.startsLine()) || !seesNextDefinition()) {
        return new Group(first, recursive, simultaneous, equations);
      }
      equations.add(equation());
    }
  }

  private boolean seesNextDefinition() {
    return tokens.seesDefinition(0) || tokens.seesEquation();
  }

  /** equation = ( name { pattern } | pattern ) "=" expression */
  private Equation equation() {
    Token first = tokens.peek();
    Pattern left = patterns.pattern();
    List<Pattern> parameters =
        left.parts() != null || tokens.sees(Kind.EQUALS) ? List.of() : patterns.parameters();
    tokens.expect(
        Kind.EQUALS, "`=`", "A definition is written `name = e` or `name x y = e`, with one `=`.");
    boolean outer = defining;
    defining = true;
    Expr right = parameters.isEmpty() ? expression() : abstraction(first, parameters);
    defining = outer;
    return new Equation(left, right);
  }

  /** let = group "in" expression */
  private Expr let(Group group) {
    tokens.expect(
        Kind.IN,
        "`in` for the `" + group.first.text() + "` of line " + group.first.span().line(),
        "Write `let x = e1; y = e2 in e`.");
    Expr body = expression();
    Span span = tokens.since(group.first);
    if (group.recursive) {
      return new Letrec(group.all.stream().map(Parser::named).toList(), body, span);
    }
    if (group.simultaneous && group.all.stream().anyMatch(each -> each.left.parts() != null)) {
      List<Pattern> lefts = group.all.stream().map(Equation::left).toList();
      return new Let(bindings(group.all), true, Pattern.around(lefts, body), span);
    }
    // A tuple pattern has a scheme of its own, so it cuts the sequence into nested expressions.
    for (int end = group.all.size(), start; end > 0; end = start) {
      start = end - 1;
      Equation equation = group.all.get(start);
      while (equation.left.parts() == null && start > 0 && isPlain(group.all.get(start - 1))) {
        start--;
      }
      body =
          isPlain(equation)
              ? new Let(bindings(group.all.subList(start, end)), group.simultaneous, body, span)
              : equation.left.matching(equation.right, body, span);
    }
    return body;
  }

  private static boolean isPlain(Equation equation) {
    return equation.left.parts() == null;
  }

  private static List<Binding> bindings(List<Equation> equations) {
    return equations.stream().map(each -> new Binding(each.left.name(), each.right)).toList();
  }

  private static Binding named(Equation equation) {
    if (!isPlain(equation)) {
      throw Problem.syntax("a tuple can be taken apart only by `let … in …`")
          .at(equation.left.name().span())
          .hint("Give the tuple a name `t`, and select its components with `#0 t`, `#1 t`.");
    }
    return new Binding(equation.left.name(), equation.right);
  }

  /** case = "case" expression "of" ["|"] arm [ ";" | "|" ] arm */
  private Expr caseOf() {
    Token first = tokens.next();
    Expr subject = enclosed(this::expression);
    tokens.expect(Kind.OF, first.text().equals("case") ? "`of`" : "`with`", CASE_FORM);
    tokens.accept(Kind.BAR);
    if (patterns.seesTupleArm()) {
      Pattern tuple = patterns.pattern();
      Expr body = armBody();
      return tuple.matching(subject, body, tokens.since(first));
    }
    Arm one = enclosed(this::arm);
    if (!tokens.accept(Kind.BAR) && tokens.seesArm(1)) {
      tokens.accept(Kind.SEMICOLON);
    }
    if (!tokens.seesArm(0) && tokens.previous().kind() != Kind.BAR) {
      throw Mistakes.missingArm(tokens.since(first), one.patterns.isEmpty()).hint(CASE_FORM);
    }
    Token second = tokens.peek();
    Arm other = arm();
    boolean nilFirst = one.patterns.isEmpty();
    if (one.matchesAll || (!other.matchesAll && other.patterns.isEmpty() == nilFirst)) {
      throw Mistakes.missingArm(second.span(), nilFirst).hint(CASE_FORM);
    }
    Arm cons = nilFirst ? other : one;
    return new Case(
        subject,
        nilFirst ? one.body : other.body,
        cons.patterns.get(0).name(),
        cons.patterns.get(1).name(),
        Pattern.around(cons.patterns, cons.body),
        tokens.since(first));
  }

  /** arm = ( list pattern | "_" ) "->" expression */
  private Arm arm() {
    Token first = tokens.peek();
    if (first.text().equals(Name.WILDCARD) && tokens.peek(1).kind() == Kind.ARROW) {
      Pattern any = patterns.pattern();
      return new Arm(List.of(any, any), true, armBody());
    }
    return new Arm(patterns.listPattern(), false, armBody());
  }

  private Expr armBody() {
    tokens.expect(Kind.ARROW, "`->` behind the pattern", CASE_FORM);
    return expression();
  }

  /** application = atom { atom } */
  private Expr application() {
    Token first = tokens.peek();
    Expr function = atom();
    List<Expr> arguments = new ArrayList<>();
    while (seesArgument()) {
      arguments.add(atom());
    }
    return arguments.isEmpty() ? function : new Apply(function, arguments, tokens.since(first));
  }

  private boolean seesArgument() {
    Interrupt.check();
    boolean endsHere =
        tokens.startsLine() && (tokens.column() <= margin || (defining && seesNextDefinition()));
    return switch (tokens.peek().kind()) {
      case NAME, NUMBER, TRUE, FALSE, HASH, LEFT_PAREN, LEFT_BRACKET ->
          !endsHere && !tokens.seesArm(0) && Operator.of(tokens.peek()) == null;
      case FN, IF, CASE, NEG, NOT -> {
        if (endsHere) {
          yield false;
        }
        throw Mistakes.bareArgument(tokens.peek());
      }
      default -> false;
    };
  }

  /** atom = number | "true" | "false" | name | "#" number atom | tuple | list */
  private Expr atom() {
    Token first = tokens.peek();
    return switch (first.kind()) {
      case NUMBER -> new Constant(number(Long.MAX_VALUE), first.span());
      case TRUE, FALSE -> new Constant(tokens.next().kind() == Kind.TRUE ? 1 : 0, first.span());
      case NAME -> new Variable(tokens.next().text(), first.span());
      case HASH -> selection();
      case LEFT_PAREN -> tuple();
      case LEFT_BRACKET -> list();
      default -> throw Mistakes.noExpression(tokens);
    };
  }

  private Expr selection() {
    Token first = tokens.next();
    if (!tokens.sees(Kind.NUMBER)) {
      throw tokens
          .expected("a number behind `#`")
          .hint("`#0 t` selects the first component of a tuple. A comment begins with `//`.");
    }
    int index = (int) number(Integer.MAX_VALUE);
    nesting.enter(first.span());
    Expr tuple = atom();
    nesting.leave();
    return new Select(index, tuple, tokens.since(first));
  }

  private long number(long most) {
    Token token = tokens.next();
    String digits = token.text().replaceFirst("^0+(?=.)", "");
    String bound = Long.toString(most);
    if (digits.length() > bound.length()
        || (digits.length() == bound.length() && digits.compareTo(bound) > 0)) {
      throw Problem.syntax("the number " + token.describe() + " is too large")
          .at(token.span())
          .hint("The greatest one allowed here is " + most + ".");
    }
    return Long.parseLong(digits);
  }

  /** tuple = "(" [ expression { "," expression } ] ")", where one expression is just itself */
  private Expr tuple() {
    Token first = tokens.peek();
    List<Expr> components = bracketed(Kind.RIGHT_PAREN);
    return components.size() == 1 ? components.get(0) : new Tuple(components, tokens.since(first));
  }

  /** list = "[" [ expression { ( "," | ";" ) expression } ] "]" */
  private Expr list() {
    Token first = tokens.peek();
    List<Expr> elements = bracketed(Kind.RIGHT_BRACKET);
    Span end = tokens.previous().span();
    Expr list = new Nil(elements.isEmpty() ? tokens.since(first) : end);
    for (int i = elements.size() - 1; i >= 0; i--) {
      list =
          new Cons(elements.get(i), list, (i == 0 ? first.span() : elements.get(i).span()).to(end));
    }
    return list;
  }

  private List<Expr> bracketed(Kind close) {
    Token open = tokens.next();
    List<Expr> parts = new ArrayList<>();
    Set<Kind> separators = EnumSet.noneOf(Kind.class);
    if (!tokens.sees(close)) {
      do {
        separators.add(tokens.previous().kind());
        parts.add(enclosed(this::expression));
      } while (tokens.accept(Kind.COMMA)
          || (close == Kind.RIGHT_BRACKET && tokens.accept(Kind.SEMICOLON) && !tokens.sees(close)));
    }
    if (!tokens.accept(close)) {
      throw Mistakes.unclosed(open, tokens);
    }
    if (separators.contains(Kind.COMMA) && separators.contains(Kind.SEMICOLON)) {
      notes.add(Mistakes.mixedSeparators(open, parts.size()));
    }
    return parts;
  }

  /** Reads a part that some keyword or bracket has to close, so that lines do not matter in it. */
  private <T> T enclosed(Supplier<T> part) {
    int outerMargin = margin;
    boolean outerDefining = defining;
    margin = NO_MARGIN;
    defining = false;
    T result = part.get();
    margin = outerMargin;
    defining = outerDefining;
    return result;
  }
}
