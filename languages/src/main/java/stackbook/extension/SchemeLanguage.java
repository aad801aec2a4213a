package stackbook.extension;

import java.util.List;
import java.util.regex.Pattern;

/** What differs between the languages in the notation of their schemes. */
enum SchemeLanguage {
  C(
      "code code_R code_L",
      "",
      Phrase.HOLE,
      "An `e` stands for an expression, `s` for a statement, `x` and `y` for names, and `q` for a number."),
  PUF(
      "code_V code_B code_C getvar",
      "",
      Phrase.HOLE,
      "An `e` stands for an expression, `x` and `y` for names, and `q` for a number."),
  PROLL(
      "code_A code_U code_G",
      " put",
      "[tafgpqXYZ]_?[0-9]*_*",
      "A `t` stands for a term, `a` for a constant, `X` for a variable, and `f` or `p` for a name before arguments.");

  private final String defined;
  private final String onlyUsed;
  private final Pattern hole;

  /** What the letters of a pattern mean. */
  final String letters;

  SchemeLanguage(String defined, String onlyUsed, String hole, String letters) {
    this.defined = defined;
    this.onlyUsed = onlyUsed;
    this.hole = Pattern.compile(hole);
    this.letters = letters;
  }

  static SchemeLanguage named(String language) {
    return language.equals("puf") ? PUF : language.equals("proll") ? PROLL : C;
  }

  List<String> defined() {
    return List.of(defined.split(" "));
  }

  List<String> used() {
    return List.of((defined + onlyUsed).split(" "));
  }

  boolean isHole(String word) {
    return hole.matcher(word).matches();
  }

  /** A phrase on a right side may give a name such as t to a variable of its own. */
  boolean isAlwaysHole(String word) {
    return isHole(word) && word.matches(this == PROLL ? "[tXYZ].*" : "[esxyq].*");
  }
}
