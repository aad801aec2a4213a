package stackbook.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.value.Brackets;

/**
 * Finds in a reply what it says of each part. A part is headed by its name, as in {@code SP = 3}.
 * Those that are not stand in the order of the question.
 */
final class Sections {
  private static final String BEFORE = "^|(?<=[,;])|(?= and )";
  private static final String SIGN = ":=|=(?!=)|:(?!:)|is\\b";
  private static final Pattern HEADING = heading(BEFORE, SIGN);

  /** Among cells, an arrow would point at one, and a number before a name be its address. */
  private static final Pattern AMONG_REGISTERS =
      heading(BEFORE + "|(?<=\\d )", SIGN + "|\\|?->|[→↦]");

  private static final Pattern BETWEEN = Pattern.compile("[,;\\n]");
  private static final Pattern OR_BLANKS = Pattern.compile("[,;\\s]");

  private record Heading(Part part, int start, int end) {}

  private final Map<String, Span> texts = new HashMap<>();
  private final List<Span> loose = new ArrayList<>();

  /**
   * @param others the parts of the state that are not asked for. A reply may have them too.
   * @param areTerms whether a register may hold more than one word
   */
  Sections(Span reply, List<Part> asked, List<Part> others, boolean areTerms) {
    List<Heading> headings = headings(reply, asked, others, areTerms);
    int end = reply.text().length();
    loose.add(Brackets.part(reply, 0, headings.isEmpty() ? end : headings.get(0).start));
    for (int i = 0; i < headings.size(); i++) {
      Heading heading = headings.get(i);
      Span text =
          Brackets.part(
              reply, heading.end, i + 1 < headings.size() ? headings.get(i + 1).start : end);
      List<Span> pieces = Brackets.split(text, BETWEEN);
      if (heading.part.kind() == Part.Kind.REGISTER && !areTerms && pieces.size() > 1) {
        loose.add(pieces.get(1).to(text));
        text = pieces.get(0);
      }
      if (texts.put(heading.part.name(), closed(text)) != null) {
        throw Problem.syntax("the answer gives " + heading.part.title() + " twice").at(text);
      }
    }
    loose.replaceAll(Sections::closed);
    loose.removeIf(it -> it.text().isEmpty());
    share(asked.stream().filter(it -> !texts.containsKey(it.name())).toList());
  }

  private static Pattern heading(String before, String sign) {
    return Pattern.compile(
        ("(?m)(?:%s)[ \\t]*+(?:[-*•] ++|and ++)?(?:the )?([\\p{L}_][\\w.]*+(?: \\d++)?(?:\\[·++\\])?)[ \\t]*+"
                + "(?:(%s)|(?=\\[|\\(·{5}\\)|$)|(?=-?\\d++[ \\t]*+(?:[,;]|$)))")
            .formatted(before, sign));
  }

  Optional<Span> of(String part) {
    return Optional.ofNullable(texts.get(part));
  }

  private static Span closed(Span text) {
    return Brackets.part(
        text, 0, text.text().replaceFirst("(?:[,;\\s]|(?<!\\.)\\.(?!\\.))++$", "").length());
  }

  /** Within a stack, {@code FP = 5} may be a saved register, and {@code T = a} a variable. */
  private static List<Heading> headings(
      Span reply, List<Part> asked, List<Part> others, boolean areTerms) {
    List<Heading> found = new ArrayList<>();
    String outline = Brackets.outline(reply);
    boolean asksCells = asked.stream().anyMatch(it -> it.kind() != Part.Kind.REGISTER);
    Pattern form = asksCells || areTerms || asked.size() == 1 ? HEADING : AMONG_REGISTERS;
    for (Matcher heading = form.matcher(outline); heading.find(); ) {
      String word = reply.text().substring(heading.start(1), heading.end(1));
      boolean isLetter = word.length() == 1;
      boolean isSure = heading.group(2) != null;
      boolean opensList = outline.substring(heading.end()).matches("(?s)[ \\t]*+(?:[\\[\\n].*)?");
      Stream.concat(asked.stream(), others.stream())
          .filter(it -> it.name().equals(word) || it.isCalled(word))
          .filter(
              it ->
                  !isLetter
                      || (isSure
                          && (it.kind() == Part.Kind.REGISTER
                              || it.name().equals(word)
                              || opensList
                              || word.equals("S"))))
          .filter(
              it ->
                  !isLetter
                      || asked.contains(it)
                      || it.kind() == Part.Kind.REGISTER
                      || word.equals("S"))
          .findFirst()
          .ifPresent(it -> found.add(new Heading(it, heading.start(), heading.end())));
    }
    int cells =
        found.stream()
            .filter(it -> it.part.kind() != Part.Kind.REGISTER)
            .mapToInt(Heading::start)
            .min()
            .orElse(asksCells ? 0 : outline.length());
    List<Heading> headings = new ArrayList<>();
    for (Heading heading : found) {
      Stream<Heading> alike = found.stream().filter(it -> it.part.equals(heading.part));
      boolean isOwn = alike.noneMatch(it -> it.start < cells || it.start > heading.start);
      if (heading.part.kind() != Part.Kind.REGISTER
          || heading.start < cells
          || (isOwn
              && (asked.contains(heading.part)
                  || outline.substring(cells, heading.start).contains("]")))) {
        headings.add(heading);
      }
    }
    return headings;
  }

  /** Gives the text without a heading to the parts without one. */
  private void share(List<Part> open) {
    if (loose.isEmpty()) {
      return;
    }
    List<Span> pieces = loose;
    if (open.size() > 1 && loose.size() == 1) {
      Span all = loose.get(0);
      pieces =
          Stream.of(BETWEEN, OR_BLANKS)
              .map(between -> Brackets.split(Brackets.inside(all).orElse(all), between))
              .filter(it -> it.size() == open.size())
              .findFirst()
              .orElse(loose);
    }
    if (pieces.size() != open.size()) {
      Span unclear = pieces.get(Math.min(open.size(), pieces.size() - 1));
      throw Problem.syntax("it is not clear which part `" + unclear.excerpt(40) + "` is")
          .at(unclear);
    }
    for (int i = 0; i < open.size(); i++) {
      texts.put(open.get(i).name(), pieces.get(i));
    }
  }
}
