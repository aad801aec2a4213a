package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.language.Salvage;
import stackbook.mama.Op;
import stackbook.puf.syntax.Token.Kind;
import stackbook.puf.types.Types;
import stackbook.text.Interrupt;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * One grammar for the three notations of PuF: the lecture's, the later one after OCaml, and files
 * of declarations. They may be mixed freely. The rules below use the lecture's spellings.
 */
public final class Parser {
  /**
   * What a cell or a file holds.
   *
   * @param discarded each {@code let _ = e}
   * @param withoutRec the names behind a {@code let} that has no {@code rec}
   * @param likeComparisons the names of equations such as {@code f 2 = 7;;}
   */
  public record Unit(
      Types types,
      List<Expr.Binding> definitions,
      List<Expr.Binding> discarded,
      @Nullable Expr expression,
      List<String> notes,
      Set<Expr.Name> withoutRec,
      Set<Expr.Name> likeComparisons) {}

  /** The equations behind a {@code let} or a {@code letrec}. */
  private record Group(Token first, boolean recursive, boolean simultaneous, List<Equation> all) {}

  private final Tokens tokens;
  private final PatternParser patterns;
  private final ArmParser arms;
  private final ConstructParser constructs;
  private final Nesting nesting = new Nesting();
  private final List<String> notes;

  /** The names of the top-level definitions that have been begun. */
  private final Set<String> begun = new LinkedHashSet<>();

  private Layout layout = Layout.ENCLOSED;

  private final Predicate<String> isDefined;

  /** In a phrase of a scheme, the expressions that some names stand for. */
  private final Map<String, Expr> filled;

  private Parser(Source source, Surroundings around) {
    this(Scanner.scan(source), around, Map.of());
  }

  private Parser(List<Token> written, Surroundings around, Map<String, Expr> filled) {
    List<Token> scanned = around.schemes().marked(written);
    for (Token token : scanned) {
      if (token.is(Kind.STRAY)) {
        throw Scanner.complaint(token);
      }
    }

    this.filled = filled;
    this.isDefined = around.isDefined().or(begun::contains);
    TypeDeclarations declarations = new TypeDeclarations(scanned, around.types());
    Surroundings inner = around.with(around.types().with(declarations.types));
    this.tokens = new Tokens(Annotations.dropped(declarations.rest, inner), inner);
    this.patterns = new PatternParser(tokens, nesting);
    this.arms = new ArmParser(this, tokens, patterns);
    this.constructs = new ConstructParser(this, tokens);
    this.notes = new ArrayList<>(Misreadings.in(scanned));
  }

  public static Unit parse(List<Token> tokens, Surroundings around) {
    return new Parser(tokens, around, Map.of()).unit();
  }

  /** Reads a text that must be one expression, so that {@code x = 1} compares. */
  public static Expr parseExpression(Source source, Surroundings around) {
    return parseTemplate(Scanner.scan(source), around, Map.of());
  }

  public static Expr parseTemplate(
      List<Token> tokens, Surroundings around, Map<String, Expr> filled) {
    Parser parser = new Parser(tokens, around, filled);
    return parser.last(parser.constructs.sequence());
  }

  /** The names that a text defines, which may have mistakes anywhere. */
  public static List<String> namesIn(Source source, Surroundings around) {
    Parser parser = Salvage.scan(source, text -> new Parser(text, around));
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
    List<Equation> equations = new ArrayList<>();
    Set<Expr.Name> withoutRec = new HashSet<>();
    Set<Expr.Name> likeComparisons = new HashSet<>();
    Set<String> byLet = new HashSet<>();
    Expr expression = null;
    while (!tokens.sees(Kind.END)) {
      layout = Layout.behind(tokens.startsLine() ? tokens.column() : 0);
      if (tokens.seesEquation(0) || (tokens.sees(Kind.NAME) && tokens.seesDefinition(0))) {
        begun.add(tokens.peek().text());
        Equation equation = arms.equation();
        int known = equations.size();
        if (seesDoubleSemicolon() && equation.couldCompare(isDefined)) {
          if (byLet.contains(equation.left().name().text())) {
            throw Mistakes.comparison(equation.left().name());
          }
          likeComparisons.add(equation.left().name());
        }
        Equation.add(equations, equation);
        if (equations.size() == known) {
          likeComparisons.remove(equations.get(known - 1).left().name());
        }
      } else if ((tokens.sees(Kind.LET) || tokens.sees(Kind.LETREC)) && !constructs.seesWhole()) {
        Group group = group();
        if (tokens.sees(Kind.IN) || !(tokens.startsLine() || atSeparator())) {
          layout = Layout.ENCLOSED;
          expression = last(let(group));
        } else {
          for (Equation equation : group.all) {
            Expr.Name name = isPlain(equation) ? equation.left().name() : null;
            if (name != null && !name.text().equals(Expr.Name.WILDCARD)) {
              begun.add(name.text());
              byLet.add(name.text());
              if (!group.recursive) {
                withoutRec.add(name);
              }
            }
          }
          group.all.forEach(equation -> Equation.add(equations, equation));
        }
      } else if (!tokens.accept(Kind.SEMICOLON) && !tokens.accept(Kind.INCLUDE)) {
        layout = Layout.ENCLOSED;
        expression = last(expression());
      }
    }
    List<Expr.Binding> all = equations.stream().map(Equation::named).toList();
    Predicate<Expr.Binding> isDiscarded = it -> it.name().text().equals(Expr.Name.WILDCARD);
    List<Expr.Binding> kept = all.stream().filter(isDiscarded.negate()).toList();
    List<Expr.Binding> discarded = all.stream().filter(isDiscarded).toList();
    return new Unit(
        tokens.types(), kept, discarded, expression, notes, withoutRec, likeComparisons);
  }

  private boolean seesDoubleSemicolon() {
    return tokens.peek().span().text().equals(";;");
  }

  private boolean atSeparator() {
    return tokens.sees(Kind.END)
        || tokens.sees(Kind.SEMICOLON)
        || tokens.previous().kind() == Kind.SEMICOLON;
  }

  /** Makes sure that nothing follows the expression whose value is asked for. */
  private Expr last(Expr expression) {
    List<Expr.Binding> where = arms.where(new Token(Kind.NAME, "", expression.span()));
    Span span = tokens.since(expression.span());
    boolean separated = tokens.accept(Kind.SEMICOLON);
    if (tokens.sees(Kind.END)) {
      return where.isEmpty() ? expression : new Expr.Letrec(where, expression, span);
    }
    throw separated
        ? Problem.syntax("only the last part of a cell can be an expression")
            .at(expression.span())
            .hint("A definition is written `name = …`. For several values, use a tuple: `(a, b)`.")
        : Mistakes.stray(tokens);
  }

  /** expression = operand { operator operand } */
  Expr expression() {
    return operation(0);
  }

  Expr operation(int weakest) {
    Token first = tokens.peek();
    nesting.enter(first.span());
    Interrupt.check();
    Expr left = builtInOperations(first, operand(), weakest);
    for (Expr longer = constructs.operation(first, left, weakest);
        longer != null;
        longer = constructs.operation(first, left, weakest)) {
      left = builtInOperations(first, longer, weakest);
    }
    nesting.leave();
    return left;
  }

  private Expr builtInOperations(Token first, Expr operand, int weakest) {
    Expr left = operand;
    for (Operator operator = Operator.of(tokens.peek());
        operator != null && operator.precedence >= weakest && !endsGuard();
        operator = Operator.of(tokens.peek())) {
      Span sign = tokens.next().span();
      Expr right = operation(operator.precedence + (operator.groupsToTheRight() ? 0 : 1));
      left = operator.applied(left, right, sign, tokens.since(first));
      Operator following = Operator.of(tokens.peek());
      if (operator.isComparison()
          && following != null
          && following.isComparison()
          && !endsGuard()) {
        throw Problem.syntax("comparisons cannot be chained")
            .at(tokens.peek().span())
            .hint("Write `a < b && b < c`. If a new definition begins here, put `;` before it.");
      }
    }
    return left;
  }

  private boolean endsGuard() {
    return tokens.peek().kind() == layout.guardEnd();
  }

  /** operand = function | conditional | let | case | ( "-" | "not" ) operand | application */
  private Expr operand() {
    if (constructs.seesSign() || !constructs.seesStart()) {
      return builtInOperand();
    }
    return tokens.sees(Kind.NEW_WORD)
        ? constructs.construct()
        : constructs.constructOr(this::builtInOperand);
  }

  private Expr builtInOperand() {
    return switch (tokens.peek().kind()) {
      case FN -> function();
      case IF -> conditional();
      case LET, LETREC -> let(enclosed(this::group));
      case CASE -> arms.caseOf();
      case MINUS, NEG -> unary(Op.NEG);
      case NOT -> unary(Op.NOT);

      default -> tokens.seesFunction() ? arms.function() : application();
    };
  }

  private Expr unary(Op operator) {
    Token first = tokens.next();
    // The least number has no positive counterpart that could be negated.
    if (operator == Op.NEG && ("-" + tokens.peek().text()).equals("" + Long.MIN_VALUE)) {
      return new Expr.Constant(Long.MIN_VALUE, first.span().to(tokens.next().span()));
    }
    Expr operand = operation(Integer.MAX_VALUE);
    return new Expr.Unary(operator, operand, tokens.since(first));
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
    Expr body = expression();
    Span span = tokens.since(first);
    return Equation.function(List.of(Expr.Arm.of(parameters, body, span)), span);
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
    return new Expr.If(condition, then, otherwise, tokens.since(first));
  }

  /** group = ( "let" | "letrec" | "let" "rec" ) equation { [ ";" | "and" ] equation } [";"] */
  private Group group() {
    Token first = tokens.next();
    boolean recursive = first.kind() == Kind.LETREC || tokens.accept(Kind.REC);
    boolean simultaneous = false;
    List<Equation> equations = new ArrayList<>(List.of(arms.equation()));
    while (true) {
      boolean closed = seesDoubleSemicolon();
      boolean separated = tokens.accept(Kind.SEMICOLON);
      if (tokens.sees(Kind.AND)
          && !tokens.seesDefinition(1)
          && !tokens.seesEquation(1)
          && !tokens.startsLine()) {
        throw Mistakes.stray(tokens);
      } else if (tokens.accept(Kind.AND)) {
        simultaneous = true;
      } else if (closed || !(separated || tokens.startsLine()) || !seesNextDefinition()) {
        return new Group(first, recursive, simultaneous, equations);
      }
      Equation.add(equations, arms.equation());
    }
  }

  private boolean seesNextDefinition() {
    return tokens.seesDefinition(0) || tokens.seesEquation(0);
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
      return new Expr.Letrec(group.all.stream().map(Equation::named).toList(), body, span);
    }
    if (group.simultaneous && !group.all.stream().allMatch(Parser::isPlain)) {
      List<Pattern> lefts = group.all.stream().map(Equation::left).toList();
      return new Expr.Let(bindings(group.all), true, Pattern.around(lefts, body), span);
    }
    // A tuple pattern has a scheme of its own, so it cuts the sequence into nested expressions.
    for (int end = group.all.size(), start; end > 0; end = start) {
      start = end - 1;
      Equation equation = group.all.get(start);
      while (isPlain(equation) && start > 0 && isPlain(group.all.get(start - 1))) {
        start--;
      }
      body =
          isPlain(equation)
              ? new Expr.Let(
                  bindings(group.all.subList(start, end)), group.simultaneous, body, span)
              : equation.left().matching(equation.right(), body, span);
    }
    return body;
  }

  private static boolean isPlain(Equation equation) {
    return equation.left().isName();
  }

  private static List<Expr.Binding> bindings(List<Equation> equations) {
    return equations.stream().map(Equation::binding).toList();
  }

  /** application = atom { atom } */
  Expr application() {
    Token first = tokens.peek();
    Expr function = atom();
    List<Expr> arguments = new ArrayList<>();
    while (!constructs.seesOperator(function) && seesArgument()) {
      arguments.add(atom());
    }
    return arguments.isEmpty()
        ? function
        : new Expr.Apply(function, arguments, tokens.since(first));
  }

  private boolean seesArgument() {
    Interrupt.check();
    boolean endsHere =
        tokens.startsLine()
            && (tokens.column() <= layout.margin() || (layout.defining() && seesNextDefinition()));
    if (tokens.seesFunction() && !endsHere) {
      throw Mistakes.bareArgument(tokens.peek());
    }
    return switch (tokens.peek().kind()) {
      case NAME, NUMBER, TRUE, FALSE, HASH, LEFT_PAREN, LEFT_BRACKET ->
          !endsHere && !tokens.seesWhere() && !seesNextArm() && Operator.of(tokens.peek()) == null;
      case FN, IF, CASE, NEG, NOT, NEW_WORD -> {
        if (endsHere || (tokens.sees(Kind.NEW_WORD) && !constructs.seesStart())) {
          yield false;
        } else if (constructs.seesSign()) {
          yield true;
        }
        throw Mistakes.bareArgument(tokens.peek());
      }
      default -> false;
    };
  }

  /** Only alternatives without a guard may follow each other in one line without a sign between. */
  private boolean seesNextArm() {
    return layout.guardEnd() == null
        && tokens.seesArm(0)
        && (tokens.startsLine() || tokens.seesUnguardedArm());
  }

  /** atom = number | "true" | "false" | name | "#" number atom | tuple | list */
  Expr atom() {
    Token first = tokens.peek();
    return switch (first.kind()) {
      case NUMBER -> new Expr.Constant(number(tokens.next(), Long.MAX_VALUE), first.span());
      case TRUE, FALSE ->
          new Expr.Constant(tokens.next().kind() == Kind.TRUE ? 1 : 0, first.span());
      case NAME ->
          filled.getOrDefault(first.text(), new Expr.Variable(tokens.next().text(), first.span()));
      case HASH -> selection();
      case LEFT_PAREN -> tuple();
      case LEFT_BRACKET -> list();
      default -> signed();
    };
  }

  private Expr signed() {
    if (!constructs.seesSign()) {
      throw Mistakes.noExpression(tokens);
    }
    nesting.enter(tokens.peek().span());
    Expr signed = constructs.construct();
    nesting.leave();
    return signed;
  }

  private Expr selection() {
    Token first = tokens.next();
    if (!tokens.sees(Kind.NUMBER)) {
      throw tokens
          .expected("a number behind `#`")
          .hint("`#0 t` selects the first component of a tuple. A comment begins with `//`.");
    }
    int index = (int) number(tokens.next(), Integer.MAX_VALUE);
    nesting.enter(first.span());
    Expr tuple = atom();
    nesting.leave();
    return new Expr.Select(index, tuple, tokens.since(first));
  }

  static long number(Token token, long most) {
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
    Operator operator = Operator.of(tokens.peek(1));
    if (operator != null && tokens.peek(2).is(Kind.RIGHT_PAREN)) {
      tokens.next();
      tokens.next();
      tokens.next();
      return operator.asFunction(tokens.since(first));
    }
    List<Expr> components = bracketed(Kind.RIGHT_PAREN);
    return components.size() == 1
        ? components.get(0)
        : new Expr.Tuple(components, tokens.since(first));
  }

  /** list = "[" [ expression { ( "," | ";" ) expression } ] "]" */
  private Expr list() {
    Token first = tokens.peek();
    List<Expr> elements = bracketed(Kind.RIGHT_BRACKET);
    Span end = tokens.previous().span();
    Expr list = new Expr.Nil(elements.isEmpty() ? tokens.since(first) : end);
    for (int i = elements.size() - 1; i >= 0; i--) {
      list =
          new Expr.Cons(
              elements.get(i), list, (i == 0 ? first.span() : elements.get(i).span()).to(end));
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
        parts.add(enclosed(close == Kind.RIGHT_PAREN ? constructs::sequence : this::expression));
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

  <T> T enclosed(Supplier<T> part) {
    return within(Layout.ENCLOSED, part);
  }

  Layout layout() {
    return layout;
  }

  <T> T within(Layout inner, Supplier<T> part) {
    Layout outer = layout;
    layout = inner;
    try {
      return part.get();
    } finally {
      layout = outer;
    }
  }
}
