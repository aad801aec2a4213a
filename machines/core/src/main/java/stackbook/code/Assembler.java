package stackbook.code;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.code.AssemblyScanner.Word;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Reads hand-written code and our own listings, for any instruction table.
 *
 * <pre>entry = [line number] [stack distance] {label ":"} [mnemonic {operand} | "..."]</pre>
 */
public final class Assembler {
  private static final Pattern SUBSCRIPT_SIGN = Pattern.compile("(?<=^\\p{Lu})_(?=[0-9]+$)");

  private final InstructionSet instructionSet;
  private final List<Line> lines = new ArrayList<>();
  private final Map<String, Span> defined = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private boolean isWhole = true;
  private int pendingDistance = Instruction.NO_DISTANCE;

  private int instructions;
  private boolean colonsMarkDistances;

  /** The address of each line that has a number, as in {@code 12:} or {@code 12.}. */
  private final Map<Long, Long> numbered = new HashMap<>();

  private @Nullable Long lastLineNumber;

  /** Dots that no instruction has followed yet. */
  private @Nullable Span dots;

  private Assembler(InstructionSet instructionSet) {
    this.instructionSet = instructionSet;
  }

  /**
   * Assembles code that may mention labels it does not define; see {@link #requireLabels}.
   *
   * @param isAnswer whether it is to be judged, and so may have {@code ;} between instructions
   */
  public static Program assemble(InstructionSet instructionSet, Source source, boolean isAnswer) {
    Assembler assembler = new Assembler(instructionSet);
    List<List<Word>> text = assembler.read(source, isAnswer);
    assembler.colonsMarkDistances = colonsMarkDistances(text);
    text.forEach(assembler::defineLabels);
    text.forEach(assembler::line);
    assembler.followLineNumbers();
    List<String> notes = List.copyOf(assembler.notes);
    return new Program(
        instructionSet, assembler.lines, assembler.pendingDistance, notes, assembler.isWhole);
  }

  /** The numbers in {@code 3: mark A} count no lines if one comes twice and none stands bare. */
  private static boolean colonsMarkDistances(List<List<Word>> text) {
    List<Word> numbers =
        text.stream()
            .flatMap(words -> words.stream().takeWhile(Word::isPrefix))
            .filter(Word::isNumber)
            .toList();
    return numbers.stream().allMatch(it -> it.isLabel() && it.span().text().equals(it.text()))
        && numbers.stream().map(Word::text).distinct().count() < numbers.size();
  }

  private void noteGap(String note) {
    if (isWhole) {
      notes.add(note);
    }
    isWhole = false;
  }

  private List<List<Word>> read(Source source, boolean isAnswer) {
    Optional<List<List<Word>>> table = ColumnReader.read(instructionSet, source);
    if (table.isPresent()) {
      if (source.text().strip().contains("\n")) {
        notes.add(
            "This listing is read in columns, each from top to bottom."
                + " For another order, give each instruction a line of its own.");
      }
      return table.get();
    }
    AssemblyScanner.Scanned scanned = AssemblyScanner.scan(instructionSet, source, isAnswer);
    Span doubt = scanned.doubt();
    if (doubt != null) {
      noteGap(
          "Line %s: this `;` begins a comment, so `%s` is no part of the code."
                  .formatted(doubt.line(), doubt.excerpt(40))
              + " Give an instruction a line of its own, or begin a real comment with `//`.");
    }
    return scanned.entries();
  }

  /** Where the lines have numbers, a jump to one of those leads to that line. */
  private void followLineNumbers() {
    if (lastLineNumber != null && numbered.containsValue(instructions - 1L)) {
      numbered.putIfAbsent(lastLineNumber + 1, (long) instructions);
    }
    lines.replaceAll(line -> line instanceof Instruction it ? withAddresses(it) : line);
  }

  private Instruction withAddresses(Instruction it) {
    List<Operand> operands = new ArrayList<>(it.operands());
    for (int i = 0; i < operands.size(); i++) {
      if (it.opcode().row().kinds().get(i) == Opcode.Kind.TARGET
          && operands.get(i) instanceof Operand.Constant line) {
        operands.set(i, new Operand.Constant(numbered.getOrDefault(line.value(), line.value())));
      }
    }
    return it.as(it.opcode(), List.copyOf(operands));
  }

  /** Refuses code that cannot run because it mentions a label that marks nothing. */
  public static void requireLabels(Program program) {
    for (Instruction instruction : program.instructions()) {
      for (Operand operand : instruction.operands()) {
        if (operand instanceof Label label && program.address(label) < 0) {
          String name = program.name(label);
          List<String> known =
              program.listing().rows().stream().flatMap(row -> row.labels().stream()).toList();
          throw Problem.name("the label `" + name + "` is not defined")
              .at(instruction.span())
              .suggest(name, known)
              .hint("Write `" + name + ":` in front of the instruction that it stands for.");
        }
      }
    }
  }

  private void defineLabels(List<Word> words) {
    for (Word word : words) {
      if (word.isLabel() && !word.isNumber()) {
        Span earlier = defined.put(word.text(), word.span());
        if (earlier != null) {
          throw Problem.name("the label `" + word.text() + "` is defined twice")
              .at(word.span())
              .hint("It already stands in line " + earlier.line() + ". Rename one of the two.");
        }
      }
    }
  }

  private void line(List<Word> words) {
    Interrupt.check();
    int at = 0;
    for (; at < words.size() && words.get(at).isPrefix(); at++) {
      Word word = words.get(at);
      if (!word.isLabel() || (word.isNumber() && colonsMarkDistances)) {
        pendingDistance = (int) number(word, Integer.MIN_VALUE + 1, Integer.MAX_VALUE);
      } else if (word.isNumber()) {
        lastLineNumber = number(word, Integer.MIN_VALUE, Integer.MAX_VALUE);
        numbered.putIfAbsent(lastLineNumber, (long) instructions);
      } else {
        lines.add(Label.named(word.text()));
      }
    }
    if (at == words.size() - 1 && words.get(at).isDots()) {
      dots = words.get(at).span();
    } else if (at < words.size()) {
      instruction(words.get(at), words.subList(at + 1, words.size()));
    }
  }

  private void instruction(Word mnemonic, List<Word> words) {
    Span span =
        words.isEmpty() ? mnemonic.span() : mnemonic.span().to(words.get(words.size() - 1).span());
    if (dots != null) {
      noteGap("Line " + dots.line() + ": the dots stand for no code. Fill in what is left out.");
      dots = null;
    }
    Optional<Abbreviation> macro = instructionSet.macro(mnemonic.text());
    if (macro.isPresent()) {
      expand(macro.get(), words, span);
      return;
    }
    Opcode opcode = opcode(mnemonic, words, span);
    List<Operand> operands = new ArrayList<>();
    for (Word word : words) {
      operands.add(operand(opcode, opcode.row().kinds().get(operands.size()), word));
    }
    lines.add(
        new Instruction(opcode, List.copyOf(operands), pendingDistance, span, null, "", span));
    pendingDistance = Instruction.NO_DISTANCE;
    instructions++;
  }

  private void expand(Abbreviation macro, List<Word> operands, Span span) {
    if (!macro.fits(macro.mnemonic(), operands.stream().map(Word::text).toList())) {
      throw Problem.syntax("the macro `" + macro.mnemonic() + "` has other operands")
          .at(span)
          .hint("Write `" + macro.form() + "`, one instruction a line.");
    }
    Map<String, Word> meanings = new HashMap<>();
    macro.parameters().forEach(name -> meanings.put(name, operands.get(meanings.size())));
    for (Abbreviation.Part part : macro.parts()) {
      if (!part.label().isEmpty()) {
        meanings.put(part.label(), new Word(freshLabel(part.label(), span), false, span));
      }
    }
    UnaryOperator<Word> meaning = word -> meanings.getOrDefault(word.text(), word);
    for (Abbreviation.Part part : macro.parts()) {
      if (!part.label().isEmpty()) {
        lines.add(Label.named(meaning.apply(new Word(part.label(), true, span)).text()));
      }
      List<Word> words =
          part.operands().stream().map(text -> meaning.apply(new Word(text, false, span))).toList();
      instruction(new Word(part.mnemonic(), false, span), words);
    }
  }

  /** With a prime, so that it is none of the labels that a fragment only mentions. */
  private String freshLabel(String wish, Span place) {
    String name = wish + "'";
    for (int serial = defined.size(); defined.putIfAbsent(name, place) != null; serial++) {
      name = wish + serial + "'";
    }
    return name;
  }

  private Opcode opcode(Word mnemonic, List<Word> operands, Span span) {
    List<Opcode> rows = instructionSet.find(mnemonic.text());
    if (rows.isEmpty()) {
      Problem unknown =
          Problem.syntax(
                  "the %s has no instruction `%s`", instructionSet.machine(), mnemonic.text())
              .at(mnemonic.span());
      if (!operands.isEmpty() && !instructionSet.find(operands.get(0).text()).isEmpty()) {
        throw unknown.hint("If it is a label, write `" + mnemonic.text() + ":`.");
      }
      throw unknown
          .suggest(mnemonic.text(), instructionSet.mnemonics())
          .hint("`%help " + instructionSet.machine() + "` lists the instructions.");
    }
    return instructionSet.withOperands(mnemonic.text(), operands.size(), span);
  }

  private Operand operand(Opcode opcode, Opcode.Kind kind, Word word) {
    if (word.isLabel()) {
      throw Problem.syntax("a label is defined at the start of a line")
          .at(word.span())
          .hint("As an operand it has no colon.");
    }
    boolean numeric = kind == Opcode.Kind.COUNT || kind == Opcode.Kind.OFFSET;
    if (kind == Opcode.Kind.SYMBOL) {
      return new Operand.Symbol(word.text());
    } else if (word.isNumber()) {
      boolean isValue = kind == Opcode.Kind.VALUE;
      long least = isValue ? Long.MIN_VALUE : kind == Opcode.Kind.OFFSET ? Integer.MIN_VALUE : 0;
      return new Operand.Constant(
          number(word, least, isValue ? Long.MAX_VALUE : Integer.MAX_VALUE));
    } else if (numeric) {
      throw Problem.syntax("`" + opcode.mnemonic() + "` needs a number, not `" + word.text() + "`")
          .at(word.span())
          .hint("Write `" + opcode.row().form() + "` with the number worked out.");
    }
    return label(word.text());
  }

  /** If that is unambiguous, a label may be used in another letter case, and A_1 for A₁. */
  private Label label(String written) {
    if (defined.containsKey(written)) {
      return Label.named(written);
    }
    String bare = bare(written);
    List<String> alike =
        defined.keySet().stream().filter(name -> bare(name).equalsIgnoreCase(bare)).toList();
    return Label.named(alike.size() == 1 ? alike.get(0) : written);
  }

  private static String bare(String label) {
    return SUBSCRIPT_SIGN.matcher(label).replaceAll("");
  }

  private static long number(Word word, long least, long most) {
    Problem outside =
        Problem.syntax("`" + Typography.shorten(word.text(), 40) + "` is out of range here")
            .at(word.span())
            .hint("Use a number from " + least + " to " + most + ".");
    long value;
    try {
      value = Long.parseLong(word.text());
    } catch (NumberFormatException e) {
      throw outside;
    }
    if (value < least || value > most) {
      throw outside;
    }
    return value;
  }
}
