package stackbook.extension;

import static stackbook.extension.SchemeLanguage.C;
import static stackbook.extension.SchemeLanguage.PROLL;
import static stackbook.extension.SchemeLanguage.PUF;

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
import stackbook.pseudo.Word;
import stackbook.pseudo.Words;
import stackbook.text.Problem;

/** Reads the right side of a scheme that is written out, and checks its names and labels. */
final class SchemeReader {
  private final SchemeText text;
  private final SchemeLanguage language;
  private final Words words;
  private final InstructionSet table;

  SchemeReader(SchemeText text, Words words) {
    this.text = text;
    this.language = text.language;
    this.words = words;
    this.table = text.table;
  }

  /**
   * steps = { step [";"] }
   *
   * @param free the names of the free variables
   */
  Scheme read(List<Word> pattern, List<String> free) {
    String name = name(new Words(List.of(text.name), text.span), language.defined(), "defined");
    Parts parts = new Parts(text, name, pattern, free);
    List<Step> steps = new ArrayList<>();
    while (!words.atEnd()) {
      if (parts.isFunction() && words.peek().text().startsWith("_") && words.peek(1).is(":")) {
        words.backTo(words.position() + 2); // The compiler places the function's label.
      } else if (!words.accept(";")) {
        steps.add(step(parts));
      }
    }
    Scheme scheme =
        new Scheme(name, parts.pattern, steps, parts.conditions, free, parts.numbers, text);
    requireLabels(scheme);
    if (parts.isFunction()) {
      requireBody(scheme);
    }
    return scheme;
  }

  static String name(Words words, List<String> allowed, String how) {
    Word word = words.next();
    String name =
        word.text().matches("code_?[A-Za-z]")
            ? "code_" + word.text().substring(word.text().length() - 1).toUpperCase(Locale.ROOT)
            : word.text();
    if (!allowed.contains(name)) {
      throw Problem.name(word.describe() + " cannot be " + how + " here")
          .at(word.span())
          .hint("These can: " + String.join(", ", allowed) + ".");
    }
    return name;
  }

  private boolean seesEndOfStep() {
    return words.sees(";") || words.atEnd();
  }

  /** step = LABEL ":" | use | "check" "ivars" phrase "ρ" | instruction */
  private Step step(Parts parts) {
    Word first = words.peek();
    if (first.isCapitalized() && words.peek(1).is(":")) {
      words.next();
      words.next();
      return new Scheme.Mark(first.text(), first.span());
    } else if (first.is(Ellipses.DOTS)) {
      throw Problem.syntax("nothing tells how often this `…` repeats")
          .at(first.span())
          .hint("The pattern needs one too, as in `g(e1, …, en)`.");
    }
    Step step;
    if (language == PROLL && words.sees("check", "ivars")) {
      words.backTo(words.position() + 2);
      step = use(first, Scheme.CHECK, parts);
    } else if (SchemeWords.isScheme(first) || language.used().contains(first.text())) {
      step = use(first, name(words, language.used(), "used"), parts);
    } else {
      step = instruction(words.name("an instruction, a scheme or a label"), parts);
    }
    if (!seesEndOfStep()) {
      throw words.expected("`;` or a new line");
    }
    return step;
  }

  /** use = name phrase [ environment ] [ sum ] */
  private Step use(Word first, String name, Parts parts) {
    Phrase subject = parts.subject(SchemeWords.phrase(words));
    if (subject.isHole() && !takes(name, subject.holes().get(0))) {
      throw Problem.compile("`" + name + "` does not translate `" + subject.span().text() + "`")
          .at(words.since(first))
          .hint(
              switch (language) {
                case PUF -> "`getvar` is for a name, and PuF has no statements.";
                case C -> "`code` is for a statement, and `code_R` for an expression.";
                case PROLL -> "`code_A` and `code_U` are for a term, and `put` for a variable.";
              });
    }
    List<Scheme.Binding> bindings = new ArrayList<>();
    Map<String, String> jumps = new HashMap<>();
    boolean isBody = seesEnvironment() && environment(bindings, jumps, parts);
    if (isBody && language != PUF) {
      throw Problem.compile("this environment must extend ρ")
          .at(words.since(first))
          .hint("Write `ρ ⊕ {…}`.");
    }
    Sum sd = language == PUF && !seesEndOfStep() ? parts.sum(words) : isBody ? Sum.of(0) : null;
    return new Scheme.Use(name, subject, bindings, jumps, isBody, sd, words.since(first));
  }

  private boolean takes(String scheme, String hole) {
    return switch (scheme) {
      case "code" -> hole.startsWith("s");
      case "getvar" -> Phrase.kind(hole) == 'x';
      case "put" -> hole.matches("[XYZt].*");
      case "code_G" -> false;
      default -> !hole.matches(language == PROLL ? "[fgpq].*" : language == C ? "[sc].*" : "s.*");
    };
  }

  private boolean seesEnvironment() {
    int ahead = 0;
    while (words.peek(ahead).is("(")) {
      ahead++;
    }
    return words.peek(ahead).text().matches("rho.*|[{∅]");
  }

  /**
   * environment = ( "ρ" | "∅" | bindings | "(" environment ")" ) { "⊕" bindings }
   *
   * @return whether it is a new one, that of a function's or a closure's body
   */
  private boolean environment(
      List<Scheme.Binding> bindings, Map<String, String> jumps, Parts parts) {
    boolean isNew = !words.peek().text().startsWith("rho");
    if (words.accept("(")) {
      isNew = environment(bindings, jumps, parts);
      words.expect(")");
    } else if (words.sees("{")) {
      bindings(bindings, jumps, parts);
    } else {
      Word name = words.next();
      if (!name.text().matches(parts.isFunction() ? "rho(_?f|')?" : "rho|∅")) {
        throw Problem.name("the environment `" + name.span().text() + "` is not defined")
            .at(name.span())
            .hint("Define it behind the scheme, as in `where ρ' = ρ ⊕ {x ↦ (L, 1)}`.");
      }
    }
    while (words.accept("+")) {
      bindings(bindings, jumps, parts);
    }
    return isNew || (language == PUF && bindings.stream().anyMatch(Scheme.Binding::isGlobal));
  }

  /** bindings = "{" { NAME "↦" ( "(" ( "L" | "G" ) "," sum ")" | LABEL ) [","] } "}" */
  private void bindings(List<Scheme.Binding> bindings, Map<String, String> jumps, Parts parts) {
    if (language == PROLL) {
      throw Problem.compile("ρ stays the same throughout a clause").at(words.peek().span());
    }
    words.expect("{");
    while (!words.accept("}")) {
      Word name = words.name("a name");
      words.expect("->");
      if (language == C && (name.is("break") || name.is("continue"))) {
        jumps.put(name.text(), words.name("a label").text());
      } else {
        words.expect("(");
        boolean isGlobal = words.accept("G");
        if (!isGlobal) {
          words.expect("L");
        }
        words.expect(",");
        bindings.add(new Scheme.Binding(parts.name(name), isGlobal, parts.sum(words)));
        words.expect(")");
      }
      if (!words.accept(",") && !words.sees("}")) {
        throw words.expected("`}`");
      }
    }
  }

  private Step instruction(Word mnemonic, Parts parts) {
    if (table.find(mnemonic.text()).isEmpty()) {
      throw Problem.name("the " + table.machine() + " has no instruction " + mnemonic.describe())
          .at(mnemonic.span())
          .suggest(mnemonic.text(), table.mnemonics())
          .hint("Define it above this scheme, with `instruction`.");
    }
    List<Object> operands = new ArrayList<>();
    while (!seesEndOfStep()) {
      if (seesSymbol(mnemonic, operands.size())) {
        operands.add(symbol(parts));
      } else if (words.peek().isCapitalized() && !parts.has(words.peek())) {
        operands.add(words.next().text());
      } else if (language == C && words.peek().text().startsWith("_")) {
        operands.add(Sum.named(parts.label(words.next())));
      } else {
        operands.add(parts.sum(words));
      }
    }
    Opcode opcode = table.withOperands(mnemonic.text(), operands.size(), words.since(mnemonic));
    for (int i = 0; i < operands.size(); i++) {
      Opcode.Kind kind = opcode.row().kinds().get(i);
      boolean fits =
          operands.get(i) instanceof Operand.Symbol
              ? kind == Opcode.Kind.SYMBOL || kind == Opcode.Kind.TARGET
              : kind == Opcode.Kind.VALUE
                  || (kind != Opcode.Kind.SYMBOL
                      && isLabel(operands.get(i)) == (kind == Opcode.Kind.TARGET));
      if (!fits) {
        throw Problem.compile("`" + opcode.row().form() + "` has another kind of operand")
            .at(words.since(mnemonic))
            .hint("A label begins with a capital. Anything else is a number.");
      }
    }
    return new Scheme.Emit(opcode, operands, words.since(mnemonic));
  }

  private static boolean isLabel(Object operand) {
    return operand instanceof String || (operand instanceof Sum sum && sum.function().isPresent());
  }

  /** On the WiM, a predicate is a label too. */
  private boolean seesSymbol(Word mnemonic, int place) {
    return (language == PROLL && words.peek(1).is("/"))
        || table.find(mnemonic.text()).stream()
            .map(it -> it.row().kinds())
            .anyMatch(kinds -> place < kinds.size() && kinds.get(place) == Opcode.Kind.SYMBOL);
  }

  private Operand.Symbol symbol(Parts parts) {
    Word first = words.peek();
    StringBuilder symbol = new StringBuilder();
    do {
      symbol.append(words.next().text());
      if (language == PROLL && words.previous().is("/") && words.sees("(")) {
        symbol.append(parts.constant(words));
      }
    } while (words.touching() && !seesEndOfStep());
    parts.requireRoot(first, symbol.toString());
    return new Operand.Symbol(symbol.toString());
  }

  private static void requireBody(Scheme scheme) {
    List<Scheme.Use> uses =
        scheme.uses().stream()
            .filter(it -> it.subject().holes().stream().anyMatch(hole -> !hole.equals("f")))
            .toList();
    if (uses.size() != 1
        || !uses.get(0).subject().isHole()
        || !uses.get(0).scheme().equals("code")) {
      throw Problem.compile("a function's scheme translates its statements exactly once")
          .at(scheme.span())
          .hint("Write `code ss ρ`.");
    }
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
