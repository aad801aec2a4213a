package stackbook.help;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.definitions.Extensions;
import stackbook.extension.Extension;
import stackbook.extension.Phrase;
import stackbook.extension.Scheme;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.pseudo.InventedOpcode;
import stackbook.registry.Languages;

/** Help on what a notebook's extensions define, and on the lecture's schemes in their notation. */
public record ExtensionHelp(Extensions extensions) {
  private static final String NOTATION =
      """
      %%extend LANGUAGE NAME keeps instructions and schemes, which --with NAME puts to use:
        %%extend puf references
        object R (value)
        // Packs the reference on top into a new R-object.
        instruction mkref { S[SP] = new (R, S[SP]); }
        code_V (ref e) ρ sd = code_V e ρ sd; mkref
      LANGUAGE is <languages>. `register XP = -1` adds a register.
      A body has C's statements and operators, S[…], the registers, other instructions, and error "TEXT".
      In a pattern, e is an expression, s a statement, x and y are names, and q is a number.
      `ρ ⊕ {x ↦ (L, sd+1)}`, or `rho + {x -> (L, sd+1)}`, binds a name.
      Proll has t for a term, a for a constant, X and X̄ (or Xbar) for variables, and f(…) or p(…).
      `…` repeats: code_R (g(e1, …, en)) ρ = mark; code_R e1 ρ; …; code_R en ρ; code_R g ρ; call n
      A pattern may have words and signs of its own, as in (do s until (e);), (e1 := e2) and (! e).
      In C, |t| is the size of the phrase's type, |e| that of a part, and (ρ x) an address.
      Behind a scheme may stand `if ρ x = (L, j)` and `where m = |e1| + … + |en|`.
      `%help pushloc` and `%help while` give definitions to start from, and `%help schemes` all schemes.""";

  public static String notation() {
    return NOTATION.replace(
        "<languages>",
        String.join(", ", Extensions.languages()).replaceFirst(", (\\w+)$", " or $1"));
  }

  List<InstructionFigure> figures(String mnemonic) {
    return extensions.all().stream()
        .flatMap(
            entry ->
                inventions(entry, mnemonic)
                    .flatMap(it -> InstructionFigure.ofInvention(entry, it).stream()))
        .toList();
  }

  /** The definitions of an extension, an instruction or a construct with this name. */
  public Optional<String> text(String word) {
    List<String> found = new ArrayList<>();
    for (Extensions.Entry entry : extensions.all()) {
      String origin = "// --with " + entry.extension().name() + "\n";
      if (entry.extension().name().equals(word)) {
        found.add(origin + entry.extension().source().text().strip());
        continue;
      }
      inventions(entry, word)
          .forEach(it -> found.add(origin + "// " + it.row().help() + "\n" + it.span().text()));
      entry.additions().schemes().stream()
          .filter(it -> isAbout(it, word))
          .forEach(it -> found.add(origin + text(it)));
    }
    return Help.joined(found.stream());
  }

  private static Stream<InventedOpcode> inventions(Extensions.Entry entry, String mnemonic) {
    return entry.additions().table().invented().stream()
        .filter(it -> it.mnemonic().equalsIgnoreCase(mnemonic))
        .map(InventedOpcode.class::cast);
  }

  private static boolean isAbout(Scheme scheme, String word) {
    return scheme.name().equalsIgnoreCase(word)
        || (!Phrase.isHole(word)
            && !scheme.pattern().holes().contains(word)
            && List.of(scheme.pattern().span().text().split("[\\s();]+")).contains(word));
  }

  private static String text(Scheme scheme) {
    return (scheme.help().isEmpty() ? "" : "// " + scheme.help() + "\n") + scheme.span().text();
  }

  /** The lecture's schemes that have this word, or all of them for {@code schemes}. */
  static Optional<String> builtIn(String word, List<Language> languages, CourseEdition edition) {
    Map<String, Extension> lectures = new TreeMap<>();
    languages.forEach(
        it -> it.lectureSchemes(edition).ifPresent(all -> lectures.put(all.language(), all)));
    List<String> found = new ArrayList<>();
    for (Extension lecture : lectures.values()) {
      String text = word.equals("schemes") ? lecture.source().text().strip() : about(word, lecture);
      if (!text.isEmpty()) {
        found.add("// For %%extend " + lecture.language() + "\n" + text);
      }
    }
    return word.isEmpty() ? Optional.empty() : Help.joined(found.stream());
  }

  private static String about(String word, Extension lecture) {
    if (!lecture.source().text().toLowerCase(Locale.ROOT).contains(word.toLowerCase(Locale.ROOT))) {
      return "";
    }
    Language language = Languages.named(lecture.language());
    List<Scheme> schemes =
        new ArrayList<>(Objects.requireNonNull(language.examine(lecture, Options.NONE)).schemes());
    Collections.reverse(schemes);
    return schemes.stream()
        .filter(it -> isAbout(it, word))
        .map(ExtensionHelp::text)
        .collect(Collectors.joining("\n"));
  }
}
