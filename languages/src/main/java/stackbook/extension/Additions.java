package stackbook.extension;

import java.util.ArrayList;
import java.util.List;
import stackbook.code.InstructionSet;
import stackbook.pseudo.Declarations;
import stackbook.pseudo.Dialect;
import stackbook.pseudo.Words;

/**
 * What the extensions of a cell add to its machine and its compiler.
 *
 * @param schemes the latest first
 */
public record Additions(InstructionSet table, List<Scheme> schemes) {
  /** extension = { register | object | instruction | scheme } */
  public static Additions of(
      List<Extension> extensions, InstructionSet builtIn, Dialect<?> dialect) {
    InstructionSet table = builtIn;
    List<Scheme> schemes = new ArrayList<>();
    for (Extension extension : extensions) {
      Words words = new Words(extension.source());
      Declarations declarations = new Declarations(dialect, table);
      while (!words.atEnd()) {
        if (SchemeWords.isScheme(words.peek())) {
          SchemeLanguage language = SchemeLanguage.named(extension.language());
          schemes.add(0, new SchemeText(words, declarations.table(), language).usual());
        } else if (!declarations.read(words)) {
          throw words
              .expected("`instruction`, `register`, `object` or a scheme")
              .suggest(words.peek().text(), Declarations.KEYWORDS)
              .hint("`%help extend` shows the notation.");
        }
      }
      table = declarations.table();
    }
    return new Additions(table, List.copyOf(schemes));
  }

  public void checkDistances() {
    schemes.forEach(it -> it.text().check());
  }

  /** Whether code may differ from the compiler's, so that the machine must check it. */
  public boolean changeAnything() {
    return !schemes.isEmpty() || !table.invented().isEmpty();
  }
}
