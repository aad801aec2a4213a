package stackbook.c.library;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.resolving.Definitions;
import stackbook.c.syntax.CppTokens;
import stackbook.c.syntax.Tokens;
import stackbook.language.BlockComment;
import stackbook.language.Glossary;
import stackbook.language.Notation;
import stackbook.text.Resources;
import stackbook.text.Source;
import stackbook.text.Span;

/** The names that need no declaration. They are written in C, and read when a cell first asks. */
public enum Library {
  C("library.h", "stdio.h", "stdlib.h", "math.h", "time.h"),
  THREADED_C("library.h", "stdio.h", "stdlib.h", "math.h", "time.h", "threads.h", "pthread.h"),
  CPP("library.h", "stdio.h", "stdlib.h", "math.h", "time.h", "iostream.h");

  /** The words of C++ that the parser knows without their being keywords to it. */
  private static final List<String> CPP_WORDS =
      List.of("bool", "constexpr", "final", "namespace", "operator", "override");

  /** The names that the compiler itself gives a meaning. */
  private static final List<String> STREAMS =
      List.of("cout", "cerr", "endl", "istream", "ostream", "std");

  // The list is unmodifiable, and the definitions never change once they are read. Two threads
  // may both read them. A holder class would stay broken if the stop button ended its reading.
  @SuppressWarnings("ImmutableEnumChecker")
  private final List<String> headers;

  @SuppressWarnings("ImmutableEnumChecker")
  private volatile @Nullable Definitions definitions;

  Library(String... headers) {
    this.headers = List.of(headers);
  }

  public Definitions definitions() {
    if (definitions == null) {
      Definitions read = new Definitions(null);
      headers.forEach(
          name ->
              read.add(
                  Source.of(name, Resources.text(Library.class, name)), name.equals("iostream.h")));
      definitions = read;
    }
    return definitions;
  }

  /** The keywords and the library's names, for completion. */
  public List<String> words() {
    return Stream.of(
            Tokens.TYPE_WORDS,
            Tokens.OTHER_KEYWORDS,
            ofCpp(CppTokens.KEYWORDS),
            ofCpp(CPP_WORDS),
            builtIns())
        .flatMap(Collection::stream)
        .filter(word -> !word.startsWith("_"))
        .distinct()
        .sorted()
        .toList();
  }

  private Collection<String> ofCpp(Collection<String> words) {
    return this == CPP ? words : List.of();
  }

  private List<String> builtIns() {
    List<String> names = definitions().words();
    names.removeAll(ofCpp(CppTokens.KEYWORDS));
    names.removeAll(ofCpp(CPP_WORDS));
    names.addAll(ofCpp(STREAMS));
    return names;
  }

  /** The glossary's entry, or else the header's own text, without the body of a function. */
  public Optional<String> describe(String name) {
    if (ofCpp(STREAMS).contains(name)) {
      return Glossary.entry(Library.class, name);
    }
    return definitions().listed().stream()
        .filter(it -> it.name().equals(name) && !name.startsWith("__"))
        .findFirst()
        .map(
            it ->
                Glossary.entry(Library.class, name)
                    .orElseGet(() -> declaration(name, it.spans().get(0))));
  }

  /** math.h declares its functions through macros, such as {@code __ONE(sin)} for three types. */
  private static String declaration(String name, Span span) {
    if (!span.source().name().equals("math.h") || span.text().matches("(?s)#.*|.*[;}]")) {
      return span.text().replaceFirst("(?s)\\)\\s*\\{.*", ")");
    }
    Optional<String> forDouble = Glossary.entry(Library.class, name.replaceFirst("[fl]$", ""));
    return name + " is a function of math.h." + forDouble.map("\n\n"::concat).orElse("");
  }

  public Notation notation() {
    Map<Boolean, List<String>> words =
        words().stream().collect(Collectors.partitioningBy(builtIns()::contains));
    List<String> keywords = words.getOrDefault(false, List.of());
    List<String> builtins = words.getOrDefault(true, List.of());
    return new Notation(
        Notation.Family.C, keywords, builtins, List.of("//"), List.of(BlockComment.AS_IN_C));
  }
}
