package stackbook.extension;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.code.Operand;
import stackbook.extension.Scheme.Step;
import stackbook.pseudo.Declarations;
import stackbook.pseudo.Word;
import stackbook.pseudo.Words;
import stackbook.text.Problem;

/** Reads one scheme, and checks its names and labels. */
final class SchemeReader {
  private static final Map<String, List<String>> DEFINED =
      Map.of(
          "puf", List.of("code_V", "code_B"), "c", List.of("code", "code_R"), "proll", List.of());
  private static final Map<String, List<String>> USED =
      Map.of(
          "puf",
          List.of("code_V", "code_B", "code_C", "getvar"),
          "c",
          List.of("code", "code_R", "code_L"),
          "proll",
          List.of());

  private final Words words;
  private final InstructionSet table;
  private final String family;
  private final List<Step> steps = new ArrayList<>();
  private List<String> holes = List.of();

  SchemeReader(Words words, InstructionSet table, String language) {
    this.words = words;
    this.table = table;
    this.family = language.equals("threadedc") ? "c" : language;
  }

  static boolean isScheme(Word word) {
    return word.text().matches("code(_?[A-Za-z])?|getvar");
  }

  private boolean hasDistances() {
    return family.equals("puf");
  }

  /** scheme = name phrase "ρ" [ "sd" ] "=" { step [";"] } */
  Scheme read() {
    Word first = words.peek();
    String name = name(DEFINED, "defined");
    Phrase pattern = phrase(true);
    holes = pattern.holes();
    if (pattern.isHole() && holes.get(0).matches("[es].*")) {
      throw Problem.compile("this pattern fits everything")
          .at(pattern.span())
          .hint("Write the construct, as in `(e1 + e2)`.");
    }
    words.accept("rho");
    if (hasDistances()) {
      words.accept(Sum.SD);
    }
    words.expect("=");
    while (!seesDefinition()) {
      if (!words.accept(";")) {
        steps.add(step());
      }
    }
    Scheme scheme =
        new Scheme(name, pattern, List.copyOf(steps), words.since(first), first.comment());
    requireLabels(scheme);
    return scheme;
  }

  private String name(Map<String, List<String>> allowed, String how) {
    Word word = words.next();
    String name =
        word.text().matches("code_?[A-Za-z]")
            ? "code_" + word.text().substring(word.text().length() - 1).toUpperCase(Locale.ROOT)
            : word.text();
    List<String> names = allowed.getOrDefault(family, List.of());
    if (!names.contains(name)) {
      throw Problem.name(word.describe() + " cannot be " + how + " here")
          .at(word.span())
          .hint(
              names.isEmpty()
                  ? "Proll can have new instructions, but no schemes."
                  : "These can: " + String.join(", ", names) + ".");
    }
    return name;
  }

  /** A scheme's head looks like a use of one, up to its {@code =}. */
  private boolean seesDefinition() {
    if (words.atEnd() || Declarations.KEYWORDS.contains(words.peek().text())) {
      return true;
    }
    int ahead = 1;
    for (int depth = 0;
        isScheme(words.peek()) && (ahead == 1 || depth > 0) && !words.peek(ahead).is("");
        ahead++) {
      depth += words.peek(ahead).is("(") ? 1 : words.peek(ahead).is(")") ? -1 : 0;
    }
    while (words.peek(ahead).is("rho") || words.peek(ahead).is(Sum.SD)) {
      ahead++;
    }
    return isScheme(words.peek()) && words.peek(ahead).is("=");
  }

  /** phrase = WORD | "(" … ")" */
  private Phrase phrase(boolean isPattern) {
    Word opening = words.peek();
    List<Word> inside = new ArrayList<>();
    if (!words.accept("(")) {
      if (!opening.isNumber() && (!opening.isName() || opening.is("rho"))) {
        throw words.expected("what is translated").hint("Write it in parentheses.");
      }
      inside.add(words.next());
    }
    for (int depth = inside.isEmpty() ? 1 : 0; depth > 0; ) {
      if (words.atEnd()) {
        throw Problem.syntax("this `(` is never closed")
            .at(opening.span())
            .hint("Add the missing `)`.");
      }
      depth += words.sees("(") ? 1 : words.sees(")") ? -1 : 0;
      inside.add(words.next());
      if (depth == 0) {
        inside.remove(inside.size() - 1);
      }
    }
    if (inside.isEmpty()) {
      throw Problem.syntax("nothing stands between these parentheses").at(words.since(opening));
    }
    List<String> found = new ArrayList<>();
    for (Word word : inside) {
      String name = Phrase.plain(word.text());
      if (isPattern && found.contains(name)) {
        throw Problem.name(word.describe() + " stands twice in this pattern")
            .at(word.span())
            .hint("Number the parts, as in `e1` and `e2`.");
      } else if (Phrase.isHole(name) && !found.contains(name)) {
        found.add(isPattern ? name : hole(word, "[esxyq].*"));
      }
    }
    return new Phrase(
        inside.get(0).span().to(inside.get(inside.size() - 1).span()),
        found,
        inside.size() == 1 && found.size() == 1);
  }

  private String hole(Word word, String kinds) {
    String name = Phrase.plain(word.text());
    if (!holes.contains(name) || !name.matches(kinds)) {
      throw Problem.name(word.describe() + " is not known here")
          .at(word.span())
          .suggest(name, holes)
          .hint(
              "The pattern has "
                  + (holes.isEmpty() ? "no parts" : String.join(", ", holes))
                  + ". An `e` stands for an expression, `s` for a statement, `x` and `y` for names, and `q` for a number.");
    }
    return name;
  }

  private boolean seesEndOfStep() {
    return words.sees(";") || words.peek().startsLine();
  }

  /** step = LABEL ":" | use | instruction */
  private Step step() {
    Word first = words.peek();
    if (first.isCapitalized() && words.peek(1).is(":")) {
      words.next();
      words.next();
      return new Scheme.Mark(first.text(), first.span());
    }
    Step step =
        isScheme(first)
            ? use(first)
            : instruction(words.name("an instruction, a scheme or a label"));
    if (!seesEndOfStep()) {
      throw words.expected("`;` or a new line");
    }
    return step;
  }

  /** use = name phrase [ environment ] [ sum ] */
  private Step use(Word first) {
    String name = name(USED, "used");
    Phrase subject = phrase(false);
    boolean isStatement = subject.isHole() && subject.holes().get(0).startsWith("s");
    if (subject.isHole()
        && (name.equals("code") != isStatement
            || (name.equals("getvar") && !subject.holes().get(0).matches("[xy].*")))) {
      throw Problem.compile("`" + name + "` does not translate `" + subject.span().text() + "`")
          .at(words.since(first))
          .hint(
              hasDistances()
                  ? "`getvar` is for a name, and PuF has no statements."
                  : "`code` is for a statement, and `code_R` for an expression.");
    }
    List<Scheme.Binding> bindings = new ArrayList<>();
    Map<String, String> jumps = new HashMap<>();
    boolean isEnclosed = words.sees("(") && words.peek(1).is("rho") && words.accept("(");
    if (words.accept("rho")) {
      while (words.accept("+")) {
        bindings(bindings, jumps);
      }
    }
    if (isEnclosed) {
      words.expect(")");
    }
    Sum sd = hasDistances() && !seesEndOfStep() ? sum() : null;
    return new Scheme.Use(name, subject, bindings, jumps, sd, words.since(first));
  }

  /** bindings = "{" { NAME "↦" ( "(" ( "L" | "G" ) "," sum ")" | LABEL ) [","] } "}" */
  private void bindings(List<Scheme.Binding> bindings, Map<String, String> jumps) {
    words.expect("{");
    do {
      Word name = words.name("a name");
      words.expect("->");
      if (!hasDistances() && (name.is("break") || name.is("continue"))) {
        jumps.put(name.text(), words.name("a label").text());
        continue;
      }
      words.expect("(");
      boolean isGlobal = !hasDistances() && words.accept("G");
      if (!isGlobal) {
        words.expect("L");
      }
      words.expect(",");
      bindings.add(new Scheme.Binding(hole(name, "[xy].*"), isGlobal, sum()));
      words.expect(")");
    } while (words.accept(","));
    words.expect("}");
  }

  private Step instruction(Word mnemonic) {
    if (table.find(mnemonic.text()).isEmpty()) {
      throw Problem.name("the " + table.machine() + " has no instruction " + mnemonic.describe())
          .at(mnemonic.span())
          .suggest(mnemonic.text(), table.mnemonics())
          .hint("Define it above this scheme, with `instruction`.");
    }
    boolean takesSymbol =
        table.find(mnemonic.text()).stream()
            .anyMatch(it -> it.row().kinds().indexOf(Opcode.Kind.SYMBOL) == 0);
    List<Object> operands = new ArrayList<>();
    while (!seesEndOfStep()) {
      Word first = words.peek();
      if (takesSymbol && operands.isEmpty()) {
        do {
          words.next();
        } while (words.peek().span().start() == words.peek(-1).span().end() && !seesEndOfStep());
        operands.add(new Operand.Symbol(words.since(first).text()));
      } else {
        operands.add(first.isCapitalized() ? words.next().text() : sum());
      }
    }
    Opcode opcode = table.withOperands(mnemonic.text(), operands.size(), words.since(mnemonic));
    for (int i = 0; i < operands.size(); i++) {
      Opcode.Kind kind = opcode.row().kinds().get(i);
      boolean isLabel = operands.get(i) instanceof String;
      if (kind == Opcode.Kind.SYMBOL
          ? !(operands.get(i) instanceof Operand.Symbol)
          : kind != Opcode.Kind.VALUE && isLabel != (kind == Opcode.Kind.TARGET)) {
        throw Problem.compile("`" + opcode.row().form() + "` has another kind of operand")
            .at(words.since(mnemonic))
            .hint("A label begins with a capital. Anything else is a number.");
      }
    }
    return new Scheme.Emit(opcode, operands, words.since(mnemonic));
  }

  /** sum = term { ( "+" | "-" ) term } */
  private Sum sum() {
    Sum sum = term();
    while ((words.sees("+") || words.sees("-")) && !seesEndOfStep()) {
      long sign = words.next().is("+") ? 1 : -1;
      sum = sum.plus(term(), sign);
    }
    return sum;
  }

  /** term = NUMBER | "sd" | "q" | "-" term | "(" sum ")" */
  private Sum term() {
    if (words.peek().isNumber()) {
      return new Sum(words.next().number(), Map.of());
    } else if (words.accept("-")) {
      return new Sum(0, Map.of()).plus(term(), -1);
    } else if (words.accept("(")) {
      Sum inner = sum();
      words.expect(")");
      return inner;
    }
    Word name = words.name("a number");
    return new Sum(0, Map.of(hasDistances() && name.is(Sum.SD) ? Sum.SD : hole(name, "q.*"), 1L));
  }

  private static void requireLabels(Scheme scheme) {
    for (int i = 0; i < scheme.steps().size(); i++) {
      Step step = scheme.steps().get(i);
      if (step instanceof Scheme.Mark mark && scheme.placeOf(mark.label()) != i) {
        throw Problem.name("the label `" + mark.label() + "` is defined twice")
            .at(mark.span())
            .hint("Rename one of the two.");
      }
      Stream<String> labels =
          step instanceof Scheme.Emit emit
              ? emit.labels()
              : step instanceof Scheme.Use use ? use.jumps().values().stream() : Stream.empty();
      String missing = labels.filter(label -> scheme.placeOf(label) < 0).findFirst().orElse(null);
      if (missing != null) {
        throw Problem.name("the label `" + missing + "` is never placed")
            .at(step.span())
            .hint("Write `" + missing + ":` in this scheme, where the code is to go on.");
      }
    }
  }
}
