package stackbook.question;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stackbook.text.Regex;
import stackbook.text.Typography;

/**
 * A cell or an object as someone has written it: a word, or a group of sketches. {@code B 3},
 * {@code B(3)} and {@code (B, 3)} are the same group. Arrows and the names of fields are dropped.
 *
 * @param word empty for a group
 */
record Sketch(String word, List<Sketch> parts, String text) {
  private static final int MAX_DEPTH = 50;
  private static final String NAME = "[" + Regex.WORD + "']";
  private static final String INDICES = "(?:\\[\\d++\\]|\\." + NAME + "++)";
  private static final Pattern PIECE =
      Pattern.compile(
          "\\s*+(?:(?<skip>(?:"
              + NAME
              + "|"
              + INDICES
              + ")++\\s*+=(?!=)|\\|?->|[→↦⟶])"
              + "|(?<word>(?:\\[\\s*\\|?\\]|'(?:[^'\\\\]|\\\\.)*+'|\"[^\"]*+\")(?:/\\d++)?"
              + "|(?:[@&]|[-+](?=\\d))?"
              + NAME
              + "++"
              + INDICES
              + "*+(?:(?<=\\d[eE])-\\d++|[/+]\\d++)?"
              + "|[-+*/\\\\^<>=~:.?@#&$]++(?<=/)\\d++|\\?++|-(?!\\s*+\\d)|[⊥·])"
              + "|(?<open>[(\\[{])|(?<close>[)\\]}])|(?<comma>[,;|]))");
  private static final Pattern UNKNOWN =
      Pattern.compile("(?i)\\?+|[-_⊥·]|undef(?:ined)?|unset|uninit(?:iali[sz]ed)?|unknown|empty");

  /** The words for C's null pointer. */
  static final Pattern NULL = Pattern.compile("(?i)null(?:ptr)?|nil");

  static Optional<Sketch> of(String written) {
    Parser parser = new Parser(Typography.plain(written).strip());
    List<Sketch> all = parser.sequences(0);
    return parser.isBroken || all.size() != 1 ? Optional.empty() : Optional.of(all.get(0));
  }

  static Sketch word(String word) {
    return new Sketch(word, List.of(), word);
  }

  static Sketch group(List<Sketch> parts) {
    String text = parts.stream().map(Sketch::text).collect(Collectors.joining(", ", "[", "]"));
    return new Sketch("", parts, text);
  }

  boolean isWord() {
    return !word.isEmpty();
  }

  boolean isNumber() {
    return word.matches("[-+]?\\d{1,18}");
  }

  /** Whether it says that the cell has no content. */
  boolean isUnknown() {
    return UNKNOWN.matcher(word).matches();
  }

  /** The name of an object, which may be written as an address. */
  String name() {
    return word.replaceFirst("^[@&]", "");
  }

  /** The parts of a group, or else the word alone. */
  List<Sketch> items() {
    return isWord() ? List.of(this) : parts;
  }

  /** The items, with those of the groups among them in their place. */
  List<Sketch> flattened() {
    return items().stream().flatMap(part -> part.items().stream()).toList();
  }

  List<Sketch> words() {
    return isWord() ? items() : parts.stream().flatMap(part -> part.words().stream()).toList();
  }

  private static final class Parser {
    private final String text;
    private final Matcher piece;
    private int at;
    private boolean isBroken;

    Parser(String text) {
      this.text = text;
      this.piece = PIECE.matcher(text).useTransparentBounds(true);
    }

    /** sequences = sequence {"," sequence}, up to a closing bracket */
    List<Sketch> sequences(int depth) {
      List<Sketch> all = new ArrayList<>();
      List<Sketch> sequence = new ArrayList<>();
      int start = at;
      while (true) {
        int end = at;
        boolean goesOn = depth < MAX_DEPTH && piece.region(at, text.length()).lookingAt();
        at = goesOn ? piece.end() : at;
        if (goesOn && piece.group("word") != null) {
          sequence.add(word(piece.group("word"), depth));
        } else if (goesOn && piece.group("open") != null) {
          boolean isRound = piece.group("open").equals("(");
          List<Sketch> inner = sequences(depth + 1);
          boolean onlyGroups = inner.size() == 1 && (isRound || !inner.get(0).isWord());
          sequence.add(onlyGroups ? inner.get(0) : since(end, inner));
        } else if (!goesOn || piece.group("skip") == null) {
          if (!sequence.isEmpty()) {
            String written = text.substring(start, end).strip();
            all.add(sequence.size() == 1 ? sequence.get(0) : new Sketch("", sequence, written));
          }
          if (!goesOn || piece.group("close") != null) {
            isBroken |= goesOn ? depth == 0 : depth > 0 || at < text.length();
            return all;
          }
          sequence = new ArrayList<>();
          start = at;
        }
      }
    }

    /** A word takes along the bracket that clings to it. */
    private Sketch word(String word, int depth) {
      int start = at - word.length();
      if (!text.startsWith("(", at)) {
        return Sketch.word(word);
      }
      at++;
      List<Sketch> parts = sequences(depth + 1);
      parts.add(0, Sketch.word(word));
      return since(start, parts);
    }

    private Sketch since(int start, List<Sketch> parts) {
      return new Sketch("", parts, text.substring(start, at).strip());
    }
  }
}
