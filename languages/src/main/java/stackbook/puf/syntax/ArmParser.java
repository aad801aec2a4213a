package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import stackbook.puf.syntax.Expr.Arm;
import stackbook.puf.syntax.Expr.Binding;
import stackbook.puf.syntax.Expr.Name;
import stackbook.puf.syntax.Expr.Result;
import stackbook.puf.syntax.Token.Kind;
import stackbook.puf.types.Constructor.Form;
import stackbook.text.Span;

/** Reads equations and alternatives, with their guards and their {@code where}. */
record ArmParser(Parser parser, Tokens tokens, PatternParser patterns) {
  private static final String CASE_FORM = "Write `case e of [] -> e1; h : t -> e2`.";

  /** equation = ( name parameters | pattern ) ( "=" expression | guards ) [ where ] */
  Equation equation() {
    Token first = tokens.peek();
    boolean isPattern = tokens.types().declares(first.text()) || tokens.peek(1).is(Kind.COLON);
    Pattern left = isPattern ? patterns.list() : patterns.atom();
    List<Pattern> parameters = left.isName() ? patterns.parameters() : List.of();
    Layout layout = parser.layout().inDefinition();
    List<Result> results =
        parser.within(
            layout, () -> tokens.sees(Kind.BAR) ? guards(Kind.EQUALS) : List.of(unguarded()));
    List<Binding> where = parser.within(layout, () -> where(first));
    return new Equation(left, List.of(new Arm(parameters, results, where, tokens.since(first))));
  }

  private Result unguarded() {
    tokens.expect(
        Kind.EQUALS,
        "`=`",
        tokens.sees(Kind.COLON)
            ? "A parameter such as `(h : t)` needs brackets."
            : "A definition is written `name = e` or `name x y = e`, with one `=`.");
    return new Result(null, parser.expression());
  }

  /** guards = "|" expression sign expression { "|" expression sign expression } */
  private List<Result> guards(Kind sign) {
    List<Result> results = new ArrayList<>();
    do {
      results.add(guarded(sign));
    } while (tokens.seesGuard(0, sign));
    return results;
  }

  private Result guarded(Kind sign) {
    tokens.next();
    Expr guard = parser.within(Layout.guard(sign), parser::expression);
    tokens.expect(
        sign,
        sign == Kind.EQUALS ? "`=` behind the guard" : "`->` behind the guard",
        "Write `f x | x > 0 = e1 | otherwise = e2`, or `x when x > 0 -> e`.");
    boolean always = guard instanceof Expr.Variable word && word.name().equals("otherwise");
    return new Result(always ? null : guard, parser.expression());
  }

  /**
   * where = "where" equation { [ ";" ] equation }, as long as they are indented further than their
   * owner
   */
  List<Binding> where(Token owner) {
    if (!tokens.seesWhere()) {
      return List.of();
    }
    tokens.next();
    List<Equation> equations = new ArrayList<>();
    for (int ahead = 0;
        equations.isEmpty() || seesLocalEquation(ahead, owner);
        ahead = tokens.sees(Kind.SEMICOLON) ? 1 : 0) {
      tokens.accept(Kind.SEMICOLON);
      Equation.add(equations, equation());
    }
    return tokens
        .around
        .whereOrder()
        .apply(equations.stream().flatMap(Equation::recursiveBindings).toList());
  }

  private boolean seesLocalEquation(int ahead, Token owner) {
    Token next = tokens.peek(ahead);
    boolean startsLine = next.span().line() > tokens.peek(ahead - 1).span().line();
    return (tokens.seesDefinition(ahead) || tokens.seesEquation(ahead))
        && (startsLine ? next.column() > owner.column() : ahead > 0);
  }

  /** function = "function" arms */
  Expr function() {
    Token first = tokens.next();
    return Equation.matchingFunction(arms(), tokens.since(first));
  }

  /** case = "case" expression { "," expression } "of" arms */
  Expr caseOf() {
    Token first = tokens.next();
    List<Expr> subjects = new ArrayList<>();
    do {
      subjects.add(parser.within(Layout.ENCLOSED, parser::expression));
    } while (tokens.accept(Kind.COMMA));
    Expr subject =
        subjects.size() == 1
            ? subjects.get(0)
            : new Expr.Tuple(subjects, tokens.since(subjects.get(0).span()));
    tokens.expect(Kind.OF, first.text().equals("case") ? "`of`" : "`with`", CASE_FORM);
    List<Arm> arms = arms();
    Span span = tokens.since(first);
    if (!isInLecture(arms)) {
      return new Expr.Match(List.of(subject), arms, span);
    } else if (arms.size() == 1) {
      return pattern(arms, 0).matching(subject, arms.get(0).body(), span);
    }
    int nil = pattern(arms, 0).is(Form.NIL) ? 0 : 1;
    Pattern cons = pattern(arms, 1 - nil);
    List<Pattern> parts = cons.fitsAll() ? List.of(cons, cons) : cons.parts();
    Expr ifNil = arms.get(nil).body();
    Expr ifCons = Pattern.around(parts, arms.get(1 - nil).body());
    return new Expr.Case(subject, ifNil, parts.get(0).name(), parts.get(1).name(), ifCons, span);
  }

  /** Whether the lecture has a scheme: for one tuple, or for {@code []} and {@code h : t}. */
  private static boolean isInLecture(List<Arm> arms) {
    if (arms.size() > 2 || !arms.stream().allMatch(Arm::hasOneResult)) {
      return false;
    }
    Pattern one = pattern(arms, 0);
    if (arms.size() == 1) {
      return one.is(Form.TUPLE) && one.isPlain();
    }
    Pattern other = pattern(arms, 1);
    boolean isRest = other.fitsAll() && other.isName() && other.name().text().equals(Name.WILDCARD);
    return one.is(Form.NIL)
        ? isRest || isPlainCons(other)
        : isPlainCons(one) && (isRest || other.is(Form.NIL));
  }

  private static boolean isPlainCons(Pattern pattern) {
    return pattern.is(Form.CONS)
        && pattern.parts().get(0).isPlain()
        && pattern.parts().get(1).isName();
  }

  private static Pattern pattern(List<Arm> arms, int i) {
    return arms.get(i).patterns().get(0);
  }

  /** arms = ["|"] arm { [ ";" | "|" ] arm } */
  private List<Arm> arms() {
    int indentation = tokens.startsLine() ? tokens.column() : 0;
    tokens.accept(Kind.BAR);
    List<Arm> arms = new ArrayList<>(List.of(arm(true)));
    while (seesFurtherArm() && !(parser.layout().inArm() && isOver(arms, indentation))) {
      if (!tokens.accept(Kind.BAR)) {
        tokens.accept(Kind.SEMICOLON);
      }
      arms.add(arm(false));
    }
    return arms;
  }

  private boolean seesFurtherArm() {
    return tokens.sees(Kind.BAR)
        ? tokens.seesArmWithChoices(1)
            || !(tokens.seesGuard(0, Kind.EQUALS) || tokens.seesGuard(0, Kind.ARROW))
        : tokens.seesArm(tokens.sees(Kind.SEMICOLON) ? 1 : 0);
  }

  /** An inner {@code case} ends with the lecture's alternatives, or before a line further left. */
  private boolean isOver(List<Arm> arms, int indentation) {
    int ahead = tokens.sees(Kind.SEMICOLON) ? 1 : 0;
    Token next = tokens.peek(ahead);
    // Without a bar of its own, the first alternative stands two columns further right.
    boolean isLeft =
        next.span().line() > tokens.peek(ahead - 1).span().line()
            && next.column() + (next.is(Kind.BAR) && !hasBar(arms) ? 2 : 0) < indentation;
    boolean goesOn =
        arms.stream().anyMatch(arm -> arm.patterns().get(0).isAmbiguous())
            && IntStream.range(0, 3)
                .anyMatch(i -> tokens.types().constructor(tokens.peek(i).text()) != null);
    return isLeft || (isInLecture(arms) && !goesOn);
  }

  private static boolean hasBar(List<Arm> arms) {
    Span first = arms.get(0).span();
    return first.source().line(first.line()).text().strip().startsWith("|");
  }

  /** arm = pattern ( "->" expression | "when" expression "->" expression | guards ) [ where ] */
  private Arm arm(boolean isFirst) {
    Token first = tokens.peek();
    boolean startsLine = tokens.startsLine();
    Pattern pattern = patterns.pattern();
    // The first half of the lecture's case cannot be the end of a definition.
    boolean isHalf = isFirst && (pattern.is(Form.NIL) || isPlainCons(pattern));
    Layout layout = (isHalf ? Layout.ENCLOSED : parser.layout()).inAlternative();
    List<Result> results = parser.within(layout, this::results);
    boolean ownsWhere = startsLine && (!tokens.startsLine() || tokens.column() > first.column());
    List<Binding> where = ownsWhere ? parser.within(layout, () -> where(first)) : List.of();
    return new Arm(List.of(pattern), results, where, tokens.since(first));
  }

  private List<Result> results() {
    if (tokens.peek().is("when")) {
      return List.of(guarded(Kind.ARROW));
    }
    if (tokens.sees(Kind.BAR)) {
      return guards(Kind.ARROW);
    }
    tokens.expect(Kind.ARROW, "`->` behind the pattern", CASE_FORM);
    return List.of(new Result(null, parser.expression()));
  }
}
