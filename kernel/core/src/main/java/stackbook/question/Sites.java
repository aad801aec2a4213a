package stackbook.question;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Derivation;
import stackbook.code.Derivation.Address;
import stackbook.code.Instruction;
import stackbook.code.Scope;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/** The places of a translation, each with its ρ. */
public final class Sites {
  private static final Pattern NAME = Pattern.compile("[\\p{L}_][" + Regex.WORD + "']*+");

  /**
   * An instruction with the scheme that has made it, or a scheme that has made none.
   *
   * @param around that scheme, and those that it is a part of
   */
  private record Site(
      Derivation scheme, @Nullable Instruction instruction, Span span, List<Derivation> around) {
    Optional<Address> lookUp(String name) {
      Optional<Scope> scope = Optional.ofNullable(instruction).map(Instruction::scope);
      return scope.flatMap(it -> it.lookUp(name)).or(() -> scheme.environment().lookUp(name));
    }
  }

  private final Source source;
  private final List<Site> sites = new ArrayList<>();

  /** The names in the text, each with the offset of its first occurrence. */
  private final Map<String, Integer> names = new LinkedHashMap<>();

  public Sites(Source source, List<Derivation> derivations) {
    this.source = source;
    Regex.matches(NAME, Typography.plain(source.text()))
        .forEach(it -> names.putIfAbsent(Typography.name(it.group()), it.start()));
    names.remove("_");
    derivations.forEach(it -> collect(it, List.of()));
  }

  private void collect(Derivation scheme, List<Derivation> outer) {
    Interrupt.check();
    List<Derivation> around = Stream.concat(outer.stream(), Stream.of(scheme)).toList();
    Span span = scheme.span();
    boolean isOwn = span != null && span.source().name().equals(source.name());
    if (span != null && isOwn && scheme.parts().isEmpty()) {
      sites.add(new Site(scheme, null, span, around));
    }
    for (Derivation.Part part : scheme.parts()) {
      if (part instanceof Derivation.Nested nested) {
        collect(nested.derivation(), around);
      } else if (span != null && isOwn && part instanceof Instruction instruction) {
        sites.add(new Site(scheme, instruction, span, around));
      }
    }
  }

  /** The first place with the most local variables, and of those with the most of all. */
  public Question innermost() {
    Comparator<Site> byVariables =
        Comparator.<Site>comparingLong(
                it -> addresses(it).values().stream().filter(a -> !a.kind().equals("G")).count())
            .thenComparingInt(it -> addresses(it).size());
    return question(sites.stream().reduce((a, b) -> byVariables.compare(b, a) > 0 ? b : a));
  }

  /** Within the function or the clause that begins with this instruction, at its end. */
  public Question within(Instruction entry) {
    Optional<Site> first = sites.stream().filter(it -> isSame(it.instruction, entry)).findFirst();
    // A predicate begins with the choice of its clauses.
    int from = first.map(sites::indexOf).orElse(sites.size());
    return question(
        sites.stream()
            .skip(from)
            .filter(it -> !addresses(it).isEmpty())
            .findFirst()
            .flatMap(it -> last(it.scheme)));
  }

  @SuppressWarnings("ReferenceEquality") // An equal instruction elsewhere is another place.
  private static boolean isSame(@Nullable Object a, Object b) {
    return a == b;
  }

  private Stream<Site> in(Derivation scheme) {
    return sites.stream().filter(site -> site.around.stream().anyMatch(it -> isSame(it, scheme)));
  }

  private Optional<Site> last(Derivation scheme) {
    return in(scheme).reduce((a, b) -> b);
  }

  /** Where the code of this line begins; or of the next, or else the end of what it stands in. */
  public Question atLine(int line) {
    Optional<Derivation> inner =
        sites.stream()
            .flatMap(site -> site.around.stream())
            .filter(it -> runsInto(it.span(), line))
            .min(Comparator.comparingInt(it -> Objects.requireNonNull(it.span()).text().length()));
    return question(
        inner
            .map(this::in)
            .orElseGet(sites::stream)
            .filter(it -> it.span.line() >= line)
            .reduce((a, b) -> b.span.line() < a.span.line() ? b : a)
            .or(() -> inner.flatMap(this::last)));
  }

  private boolean runsInto(@Nullable Span span, int line) {
    return span != null && span.line() < line && span.source().lineOf(span.end()) >= line;
  }

  /** A global that is declared further down is not known yet. */
  private Map<String, Address> addresses(Site site) {
    Map<String, Address> addresses = new LinkedHashMap<>();
    names.forEach(
        (name, offset) ->
            site.lookUp(name)
                .filter(it -> !it.kind().equals("G") || it.isChosen() || offset <= site.span.end())
                .ifPresent(it -> addresses.put(name, it)));
    return addresses;
  }

  private Question question(Optional<Site> place) {
    Site site =
        place
            .filter(it -> !addresses(it).isEmpty())
            .orElseThrow(
                () ->
                    Problem.usage("there is no ρ with variables to ask for")
                        .hint(
                            "Choose a place with `--at line:3`, or with the name of a function."));
    Map<String, Address> ordered = new LinkedHashMap<>();
    addresses(site).entrySet().stream()
        .sorted(
            Map.Entry.comparingByValue(
                Comparator.comparing(Address::kind)
                    .thenComparing(it -> it.number() > 0)
                    .thenComparingInt(it -> Math.abs(it.number()))))
        .forEach(it -> ordered.put(it.getKey(), it.getValue()));
    return new EnvironmentQuestion(ordered, site::lookUp, (given, right) -> List.of());
  }
}
