package stackbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import stackbook.code.Derivation;
import stackbook.code.Program;
import stackbook.comparison.Comparison;
import stackbook.comparison.WrittenCode;
import stackbook.extension.Extension;
import stackbook.extension.Scheme;
import stackbook.judge.Marking;
import stackbook.language.Compilation;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Options;
import stackbook.puf.syntax.BookNotation;
import stackbook.registry.Languages;
import stackbook.text.Source;
import stackbook.text.Span;

/** The schemes that the help shows give the compiler's code, and each of them is tried. */
class LectureSchemesTest {
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "c",
          """
          struct pair { int a, b; } pairs[3], *p;
          int g, *r;
          int none() { return 1; }
          void nothing(int n) { if (n) return; }
          int first(struct pair one, char c) { return one.a + c; }
          int f(int i, int s) {
            int row[2];
            for (i = 0; i < 5; i = i + 1) {
              if (i % 2 == 0) s = s * 2 - -i / 1;
              else if (!(i >= 3)) s = i > 1 ? i <= 2 : i != 1;
              while (s) s = 0;
              do i; while (0);
            }
            nothing(*(r + 1) + row[i] + *&g);
            return first(pairs[1], p->b) + f(none(), pairs[g].b);
          }
          int main() { return f(1, 2); }""",
          "puf",
          """
          let k = 2; j = k in let f = fn x, y => if not (x < 1) then -x * k else y / j % 2 in
          letrec even = fn n => if n <= 0 then 1 else odd (n - 1); odd = fn n => even (n + 1) in
          let (a, b, c) = (f 1 2, even, #1 (1, 2)) in
          case a : [] of [] -> (1 != 2, 3 > 4); h : t -> (if h == 1 then 1 else 2) >= c""",
          "proll",
          """
          go.
          app([], L, L).
          app([H|T], L, [H|R]) :- app(T, L, R).
          pick(f(X, g(X, _), Y), Y) :- go, !, app(_, [X, 7], Z), Z = h(Y, X).
          ?- pick(A, b).""");

  @ParameterizedTest
  @CsvSource({"c,cma,2002", "c,cma,2010", "puf,mama,2002", "puf,mama,2010", "proll,wim,2002"})
  void theSchemesOfTheHelpAreThoseOfTheCompiler(String name, String machine, String year) {
    Language language = Languages.named(name);
    CourseEdition edition = CourseEdition.ofYear(year);
    Extension lecture = language.lectureSchemes(edition).orElseThrow();
    Options options = edition.in(Options.NONE);
    String program = PROGRAMS.get(name);
    Source text =
        Source.of(
            "sample",
            name.equals("puf") ? edition.choose(program, BookNotation.of(program)) : program);
    Program own = (Program) language.newWorkspace().compile(text, options).code();
    Compilation pasted = language.newWorkspace().compile(text, options.using(List.of(lecture)));
    WrittenCode written =
        new WrittenCode((MachineCode) Languages.named(machine), (Program) pasted.code(), List.of());
    assertThat(Comparison.of("pasted", written, own, false, address -> "").rows())
        .isNotEmpty()
        .allMatch(row -> row.mark() == Marking.Mark.RIGHT);

    List<Derivation> all = new ArrayList<>(pasted.derivations());
    for (int at = 0; at < all.size(); at++) {
      all.addAll(all.get(at).nested());
    }
    List<Span> applied = all.stream().flatMap(it -> it.patterns().stream()).toList();
    assertThat(language.examine(lecture, options).schemes())
        .filteredOn(it -> !applied.contains(it.pattern().span()))
        .extracting(Scheme::span)
        .extracting(Span::text)
        .isEmpty();
  }
}
