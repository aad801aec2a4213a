package stackbook.proll.library;

import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import stackbook.proll.syntax.Clause;
import stackbook.proll.syntax.Parser;
import stackbook.proll.syntax.Unit;
import stackbook.text.Resources;
import stackbook.text.Source;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/** A file of the {@link Library}. It is parsed only once a program may need something from it. */
public final class LibraryFile {
  private final String name;
  private final String text;

  /** The words with which its lines begin. */
  private final Set<String> firstWords = new HashSet<>();

  /** Never changed once it is set. Two threads that both parse the file get the same clauses. */
  private volatile @Nullable NavigableMap<Functor, List<Clause>> predicates;

  LibraryFile(String name) {
    this.name = name;
    this.text = Resources.text(LibraryFile.class, name);
    for (String line : text.split("\n", -1)) {
      firstWords.add(firstWord(line));
    }
  }

  private static String firstWord(String line) {
    int end = 0;
    while (end < line.length() && Character.isUnicodeIdentifierPart(line.charAt(end))) {
      end++;
    }
    return line.substring(0, end);
  }

  /** A head begins its line, and begins with its name unless that consists of other signs. */
  public boolean mayDefine(String predicate) {
    return firstWord(predicate).isEmpty()
        ? text.contains(predicate)
        : firstWords.contains(predicate);
  }

  public NavigableMap<Functor, List<Clause>> predicates() {
    if (predicates == null) {
      predicates =
          new TreeMap<>(
              Unit.read(Source.of(name, text), new Operators(), Parser.Strings.CODES).predicates);
    }
    return predicates;
  }
}
