package stackbook.pseudo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import stackbook.code.Opcode;
import stackbook.pseudo.Expression.Binary;
import stackbook.pseudo.Expression.Constant;
import stackbook.pseudo.Expression.Place;
import stackbook.pseudo.Expression.Variable;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Reads the body of one instruction, and finds what each name in it means. */
final class BodyParser {
  private static final Constant ZERO = new Constant(Value.of(0));
  private static final Constant ONE = new Constant(Value.of(1));

  private final Words words;
  private final Declarations declared;
  private final Dialect<?> dialect;
  private final List<String> variables;

  /** The first use of each variable that nothing has been assigned to so far. */
  private final Map<String, Word> unassigned = new LinkedHashMap<>();

  /** The first use of each variable that nothing reads, but for the assignments to itself. */
  private final Map<String, Word> unread = new LinkedHashMap<>();

  /** The variables whose assignments are being read. */
  private final List<String> assigning = new ArrayList<>();

  BodyParser(Words words, Declarations declared, List<String> operands) {
    this.words = words;
    this.declared = declared;
    this.dialect = declared.dialect;
    this.variables = new ArrayList<>(operands);
  }

  Statement body() {
    Statement body = statement();
    for (Word name : unassigned.values()) {
      throw unknown(name);
    }
    for (Word name : unread.values()) {
      for (String register : registers()) {
        if (register.equalsIgnoreCase(name.text())) {
          return meantRegister(name, register);
        }
      }
    }
    return body;
  }

  private List<String> registers() {
    return Stream.concat(dialect.registers.keySet().stream(), declared.registers.keySet().stream())
        .toList();
  }

  /** A file still loads for the sake of its other definitions. Only this instruction fails. */
  private static Statement meantRegister(Word name, String register) {
    String message =
        "%s is a variable that nothing reads; the register is `%s`"
            .formatted(name.describe(), register);
    Source.Origin origin = name.span().source().origin();
    if (origin != null && origin.file() != null) {
      return new Statement.Block(List.of(new Statement.Fault(message, name.span())), name.span());
    }
    throw Problem.name(message)
        .at(name.span())
        .hint("Write `" + register + "`. Letter case counts.");
  }

  int variables() {
    return variables.size();
  }

  private Problem unknown(Word name) {
    List<String> known = new ArrayList<>(dialect.words());
    known.addAll(List.of("if", "else", "while", "for", "error"));
    known.addAll(declared.registers.keySet());
    known.addAll(declared.objects.keySet());
    known.addAll(declared.table().mnemonics());
    variables.stream().filter(it -> !unassigned.containsKey(it)).forEach(known::add);
    return Problem.name(name.describe() + " is not known here")
        .at(name.span())
        .suggest(name.text(), known)
        .hint("The %s has %s.", declared.table().machine(), String.join(", ", dialect.words()))
        .hint(
            "A register, a kind of object or an instruction of your own must be declared above its use.");
  }

  /** statement = block | if | while | for | ( "error" TEXT | instruction | expression ) ";" */
  private Statement statement() {
    Word first = words.peek();
    if (words.accept("{")) {
      List<Statement> statements = new ArrayList<>();
      while (!words.accept("}")) {
        if (words.atEnd()
            || (words.peek().startsLine()
                && Declarations.KEYWORDS.contains(words.peek().text())
                && words.peek(1).isName())) {
          throw Problem.syntax("this `{` is never closed")
              .at(first.span())
              .hint("Add the missing `}`.");
        } else if (!words.accept(";")) {
          statements.add(statement());
        }
      }
      return new Statement.Block(statements, words.since(first));
    } else if (words.accept("if")) {
      Expression condition = condition();
      Span head = words.since(first);
      Statement then = statement();
      return new Statement.If(
          condition, then, words.accept("else") ? statement() : nothing(first), head);
    } else if (words.accept("while")) {
      Expression condition = condition();
      Span head = words.since(first);
      return new Statement.While(condition, statement(), head);
    } else if (words.accept("for")) {
      return forLoop(first);
    }
    Statement simple = words.sees(";") ? nothing(first) : simple(first);
    if (!words.accept(";") && !words.sees("}")) {
      throw words.expected("`;`");
    }
    return simple;
  }

  private static Statement nothing(Word place) {
    return new Statement.Block(List.of(), place.span());
  }

  private Expression condition() {
    words.expect("(");
    Expression condition = expression();
    words.expect(")");
    return condition;
  }

  /** for (e1; e2; e3) s is e1; while (e2) { s e3; } */
  private Statement forLoop(Word first) {
    words.expect("(");
    Expression start = optional(";");
    Expression condition = optional(";");
    Expression step = optional(")");
    Span head = words.since(first);
    Statement round =
        new Statement.Block(List.of(statement(), new Statement.Evaluate(step, head)), head);
    return new Statement.Block(
        List.of(new Statement.Evaluate(start, head), new Statement.While(condition, round, head)),
        head);
  }

  private Expression optional(String end) {
    Expression expression = words.sees(end) ? ONE : expression();
    words.expect(end);
    return expression;
  }

  private Statement simple(Word first) {
    if (words.accept("error")) {
      String text = words.peek().text().matches("\".*\"") ? words.next().text() : "\"error\"";
      return new Statement.Fault(text.substring(1, text.length() - 1), words.since(first));
    }
    String follower = words.peek(1).text();
    boolean isCall = follower.equals("(") && dialect.routines.containsKey(first.text());
    List<Opcode> rows = declared.table().find(first.text());
    if (rows.isEmpty() || isCall || follower.matches(".*=|->|\\+\\+|--|\\[")) {
      boolean isMisspelt = first.isName() && (words.peek(1).isName() || words.peek(1).isNumber());
      if (isMisspelt) {
        throw unknown(first);
      }
      return new Statement.Evaluate(expression(), words.since(first));
    }
    words.next();
    List<Expression> operands = new ArrayList<>();
    while (!words.sees(";") && !words.sees("}")) {
      operands.add(binary(Operator.PLUS.precedence));
    }
    Opcode row = declared.table().withOperands(first.text(), operands.size(), words.since(first));
    return new Statement.Perform(declared.table().meant(row), operands, words.since(first));
  }

  /** expression = binary [ "?" expression ":" expression | ( "=" | "+=" | … ) expression ] */
  private Expression expression() {
    Word first = words.peek();
    boolean isNew = !variables.contains(first.text()) || unassigned.containsKey(first.text());
    Expression left = binary(1);
    Span span = words.since(first);
    String sign = words.peek().text();
    if (words.accept("?")) {
      Expression then = expression();
      words.expect(":");
      return new Expression.Conditional(left, then, expression());
    } else if (words.accept("=")) {
      assigning.add(left instanceof Variable variable ? variable.name() : "");
      Expression source = expression();
      assigning.remove(assigning.size() - 1);
      if (isNew && left instanceof Variable variable) {
        unassigned.remove(variable.name());
      }
      return new Expression.Assignment(place(left, span), source);
    }
    Operator operator =
        sign.endsWith("=") ? Operator.of(sign.substring(0, sign.length() - 1)) : null;
    if (operator == null) {
      return left;
    }
    words.next();
    return new Expression.Update(place(left, span), operator, expression(), false);
  }

  private static Place place(Expression expression, Span span) {
    if (expression instanceof Place place
        && !(place instanceof Expression.Element it && it.slot().writer() == null)) {
      return place;
    }
    throw Problem.compile("`" + span.excerpt(40) + "` cannot be assigned to").at(span);
  }

  private Expression binary(int weakest) {
    Expression left = unary();
    for (Operator operator = Operator.of(words.peek().text());
        operator != null && operator.precedence >= weakest;
        operator = Operator.of(words.peek().text())) {
      words.next();
      Expression right = binary(operator.precedence + 1);
      left =
          switch (operator) {
            case AND -> new Expression.Conditional(left, new Binary(operator, ONE, right), ZERO);
            case OR -> new Expression.Conditional(left, ONE, new Binary(operator, ZERO, right));
            default -> new Binary(operator, left, right);
          };
    }
    return left;
  }

  /** unary = ( "-" | "!" | "~" | "++" | "--" ) unary | primary { "->" field | "++" | "--" } */
  private Expression unary() {
    Word first = words.peek();
    if (words.accept("-")) {
      return words.peek().isNumber()
          ? new Constant(Value.of(-words.next().number()))
          : new Binary(Operator.MINUS, ZERO, unary());
    } else if (words.accept("!")) {
      return new Expression.Conditional(unary(), ZERO, ONE);
    } else if (words.accept("~")) {
      return new Binary(Operator.OTHER_BITS, unary(), new Constant(Value.of(-1)));
    } else if (words.accept("++") || words.accept("--")) {
      return new Expression.Update(place(unary(), words.since(first)), stepOf(first), ONE, false);
    }
    Expression operand = primary();
    while (words.sees("->") || words.sees("++") || words.sees("--")) {
      Span span = words.since(first);
      Word sign = words.next();
      operand =
          sign.is("->")
              ? field(operand)
              : new Expression.Update(place(operand, span), stepOf(sign), ONE, true);
    }
    return operand;
  }

  private static Operator stepOf(Word sign) {
    return sign.is("++") ? Operator.PLUS : Operator.MINUS;
  }

  private Expression field(Expression object) {
    Word name = words.name("the name of a field");
    Set<String> known = new LinkedHashSet<>(dialect.fields);
    declared.objects.values().forEach(known::addAll);
    if (!known.contains(name.text())) {
      throw Problem.name("no object has a field " + name.describe())
          .at(name.span())
          .suggest(name.text(), known)
          .hint(
              known.isEmpty()
                  ? "This machine has only cells: write `S[…]`."
                  : "The fields are " + String.join(", ", known) + ".");
    }
    return new Expression.Field(object, name.text(), words.accept("[") ? closed("]") : null);
  }

  private Expression closed(String bracket) {
    Expression inner = expression();
    words.expect(bracket);
    return inner;
  }

  /** primary = NUMBER | "(" expression [ "," expression ] ")" | name */
  private Expression primary() {
    if (words.peek().isNumber()) {
      return new Constant(Value.of(words.next().number()));
    } else if (!words.accept("(")) {
      return named(words.name("an expression"));
    }
    Expression inner = expression();
    if (words.accept(",")) {
      return new Expression.Pair(inner, closed(")"));
    }
    words.expect(")");
    return inner;
  }

  private Expression named(Word word) {
    String name = word.text();
    if (words.sees("/") && variables.contains(name + "/" + words.peek(1).text())) {
      name += words.next().text() + words.next().text();
    }
    for (String operand : variables) {
      if (operand.endsWith("/" + name)) {
        return new Expression.Arity(new Variable(operand, variables.indexOf(operand)));
      }
    }
    Dialect.Slot array = dialect.arrays.get(name);
    Dialect.Slot register = dialect.registers.get(name);
    Dialect.Routine routine = dialect.routines.get(name);
    if (variables.contains(name)) {
      if (!words.peek().text().matches("[-+]?=") && !assigning.contains(name)) {
        unread.remove(name);
      }
      return new Variable(name, variables.indexOf(name));
    } else if (array != null && words.accept("[")) {
      return new Expression.Element(name, array, closed("]"));
    } else if (register != null) {
      return new Expression.Element(name, register, ZERO);
    } else if (declared.registers.containsKey(name)) {
      return new Expression.NewRegister(name);
    } else if (dialect.tags.contains(name) || declared.objects.containsKey(name)) {
      return new Constant(Value.tag(name));
    } else if (routine != null && !words.sees("=")) {
      return call(word, routine);
    } else if (array != null || words.sees("[")) {
      throw array != null ? words.expected("`[`") : unknown(word);
    }
    variables.add(name);
    unassigned.put(name, word);
    unread.put(name, word);
    if (words.sees("(")) {
      throw unknown(word);
    }
    return new Variable(name, variables.size() - 1);
  }

  /** One without arguments needs no parentheses. */
  private Expression call(Word name, Dialect.Routine routine) {
    List<Expression> arguments = new ArrayList<>();
    if (words.accept("(") && !words.accept(")")) {
      do {
        arguments.add(expression());
      } while (words.accept(","));
      words.expect(")");
    }
    if (routine.arity() == Dialect.ANY
        ? arguments.isEmpty()
        : arguments.size() != routine.arity()) {
      String wanted =
          routine.arity() == Dialect.ANY
              ? "a tag and the fields, in parentheses"
              : Typography.counted(routine.arity(), "argument");
      throw Problem.compile(name.describe() + " takes " + wanted).at(words.since(name));
    }
    return new Expression.Call(name.text(), routine, arguments);
  }
}
