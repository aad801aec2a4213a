package stackbook.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stackbook.cases.Session;
import stackbook.host.Interpreter.Completeness;
import stackbook.host.Interpreter.Completions;

class TypingTest {
  private final Session session = new Session();

  private List<String> complete(String cell) {
    return session.notebook().complete(cell, cell.length()).matches();
  }

  /** The cursor stands at the bar. */
  private String inspect(String cell) {
    return session.notebook().inspect(cell.replace("|", ""), cell.indexOf('|')).orElse("");
  }

  private Completeness completeness(String cell) {
    return session.notebook().completeness(cell);
  }

  @Test
  void completesMagics() {
    assertThat(session.notebook().complete("%%p", 3))
        .isEqualTo(new Completions(List.of("%%proll", "%%puf"), 0, 3));
    assertThat(complete("%de")).containsExactly("%default", "%defs");
    assertThat(complete("%default la")).containsExactly("lambda");
    assertThat(complete("%help vi")).containsExactly("views");
  }

  @Test
  void completesOptionsAndTheirValues() {
    assertThat(complete("%%puf --cb")).containsExactly("--cbn", "--cbv");
    assertThat(complete("%%proll --cb")).isEmpty();
    assertThat(complete("%%check puf --po")).containsExactly("--points");
    assertThat(complete("%%puf --show code,tra")).containsExactly("trace");
    assertThat(complete("%%puf --opt la")).containsExactly("lastcall");
  }

  @Test
  void completesClassesAndTheirMembers() {
    session.run(
        "%%cpp\nclass counter { public: int tally; void advance(int by); };\nvoid counter::advance(int by) {}");
    assertThat(complete("%%cpp\ncounte")).containsExactly("counter");
    assertThat(complete("%%cpp\nc.tal")).containsExactly("tally");
    assertThat(complete("%%cpp\nvirt")).containsExactly("virtual");
    assertThat(complete("%%c\nvirt")).isEmpty();
    assertThat(inspect("%%cpp\nc.adv|ance")).contains("counter::advance(int by)");
  }

  @Test
  void completesMnemonicsAndNames() {
    session.run("%%puf\nfactorial n = n;");
    session.run("%%proll\nparent(a, b).");
    assertThat(complete("%%mama\nPUSHL")).containsExactly("pushloc");
    assertThat(complete("%%puf\nfact")).containsExactly("factorial");
    assertThat(complete("%%check puf\nfact")).containsExactly("factorial");
    assertThat(complete("%%puf\nlet total = 1 in tot")).containsExactly("total");
    assertThat(complete("%%proll\n?- pare")).containsExactly("parent");
  }

  @Test
  void explainsInstructionsOptionsAndDefinitions() {
    session.run("%%puf\ndouble n = 2 * n;");
    assertThat(inspect("%%mama\nsli|de 2")).contains("slide k", "SP");
    assertThat(inspect("%%mama\nA: slide 2|")).contains("slide k");
    assertThat(inspect("%%puf --ste|ps 5\n1")).contains("Stop after");
    assertThat(inspect("%%puf\ndouble| 4")).contains("2 * n");
    assertThat(inspect("%%puf\nnoth|ing")).isEmpty();
  }

  @Test
  void letterCaseCountsWhereAWordHasIt() {
    assertThat(complete("%%c\npri")).containsExactly("printf");
    assertThat(complete("%%c\nPRId6")).containsExactly("PRId64");
    assertThat(complete("%%c\nnul")).containsExactly("NULL");
  }

  @Test
  void explainsTheLibraries() {
    assertThat(inspect("%%c\nstr|len(s)")).startsWith("size_t strlen(const char *s)\n  The number");
    assertThat(inspect("%%c\nprintf(\"%d\", abs(1), |")).startsWith("int printf(");
    assertThat(inspect("%%c\nINT_M|AX")).contains("2147483647");
    assertThat(inspect("%%c\nsqrtf|")).contains("math.h", "square root");
    assertThat(inspect("%%c\nlround|")).isEqualTo("lround is a function of math.h.");
    assertThat(inspect("%%c\nldiv|")).isEqualTo("ldiv_t ldiv(long a, long b)");
    assertThat(inspect("%%c\nnewMutex|")).isEmpty();
    assertThat(inspect("%%threadedc\nnewMutex|")).contains("holds a mutex");
    assertThat(inspect("%%proll\n?- find|all")).startsWith("findall(Template, Goal, List)");
    assertThat(inspect("%%proll\n?- prefix|")).contains("prefix/2", "append(Part, _, Whole)");
    session.run("%%proll\nlast(a, b).");
    assertThat(inspect("%%proll\n?- last|")).contains("last(a, b)").doesNotContain("element");
  }

  @Test
  void tellsAConsoleWhenToRun() {
    assertThat(completeness("%help")).isEqualTo(Completeness.COMPLETE);
    assertThat(completeness("%%puf")).isEqualTo(Completeness.INCOMPLETE);
    assertThat(completeness("%%puf\nlet x = 1 in")).isEqualTo(Completeness.INCOMPLETE);
    assertThat(completeness("%%puf\nlet x = 1 in x")).isEqualTo(Completeness.COMPLETE);
    assertThat(completeness("%%puf\n1 + ) 2")).isEqualTo(Completeness.INVALID);
    assertThat(completeness("%%proll\np(a).")).isEqualTo(Completeness.INCOMPLETE);
    assertThat(completeness("%%proll\np(a).\n")).isEqualTo(Completeness.COMPLETE);
    assertThat(completeness("%%mama\nloadc 1")).isEqualTo(Completeness.INCOMPLETE);
  }

  @Test
  void lookingAtACellDefinesNothing() {
    completeness("%%puf\nk = 1; k");
    assertThat(session.run("%%puf\nk").error()).startsWith("NameError");
  }
}
