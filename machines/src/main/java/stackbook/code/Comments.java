package stackbook.code;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import stackbook.code.AssemblyScanner.Word;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Slides put {@code ;} between instructions, but in machine code it begins a comment. */
final class Comments {
  /** What a label looks like that a fragment mentions and does not define. */
  private static final Pattern LABEL = Pattern.compile("\\p{Lu}_?[0-9]*'*|_\\w+|.+/[0-9]+");

  private final InstructionSet instructionSet;
  private final Set<String> labels;

  Comments(InstructionSet instructionSet, Set<String> labels) {
    this.instructionSet = instructionSet;
    this.labels = labels;
  }

  /** A note on the first comment behind an instruction that is itself an instruction. */
  Optional<String> hidingCode(List<List<Word>> lines) {
    for (List<Word> words : lines) {
      if (!words.isEmpty()) {
        Span last = words.get(words.size() - 1).span();
        int end = last.source().line(last.line()).end();
        String rest = last.source().span(last.end(), end).text().replaceFirst("^:", "").strip();
        String first = rest.startsWith(";") ? rest.substring(1).split(";|//", -1)[0].strip() : "";
        if (isInstruction(first)) {
          return Optional.of(
              "Line %s: `;` begins a comment, so `%s` is no part of the code."
                      .formatted(last.line(), Typography.shorten(first, 40))
                  + " Give each instruction a line of its own, or begin a real comment with `//`.");
        }
      }
    }
    return Optional.empty();
  }

  private boolean isInstruction(String text) {
    List<Word> words;
    try {
      words = AssemblyScanner.scan(Source.of("", text)).get(0);
    } catch (Problem prose) {
      return false;
    }
    words = words.stream().dropWhile(Word::isPrefix).toList();
    if (words.isEmpty()) {
      return false;
    }
    String mnemonic = words.get(0).text();
    List<Word> operands = words.subList(1, words.size());
    List<String> texts = operands.stream().map(Word::text).toList();
    return instructionSet.macro(mnemonic).filter(macro -> macro.fits(mnemonic, texts)).isPresent()
        || instructionSet.find(mnemonic).stream().anyMatch(row -> fit(operands, row.row().kinds()));
  }

  private boolean fit(List<Word> operands, List<Opcode.Kind> kinds) {
    return operands.size() == kinds.size()
        && IntStream.range(0, kinds.size()).allMatch(i -> fits(operands.get(i), kinds.get(i)));
  }

  private boolean fits(Word word, Opcode.Kind kind) {
    return switch (kind) {
      case SYMBOL -> true;
      case COUNT, OFFSET -> word.isNumber();
      case TARGET, VALUE ->
          word.isNumber() || labels.contains(word.text()) || LABEL.matcher(word.text()).matches();
    };
  }
}
