package stackbook.proll.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;

/** What other Prolog systems have and Proll lacks, so that it is refused by its name. */
public final class Unsupported {
  private record Feature(String name, String advice, String words) {
    boolean has(String word) {
      return List.of(words.split(" ")).contains(word);
    }

    Problem refuse(Problem.Kind kind, String subject) {
      return new Problem(kind, subject + " needs " + name + ", which Proll does not support")
          .hint(advice);
    }
  }

  private static final List<Feature> FEATURES =
      List.of(
          new Feature(
              "constraints",
              "Bind the variables first, as with `between/3`, and then test them with `=:=` or `\\==`.",
              "#= #\\= #< #> #=< #>= #<==> #==> #\\/ #/\\ in ins label labeling all_different all_distinct"
                  + " freeze frozen when put_attr get_attr {} clpfd clpb clpr clpq clpz chr chr_constraint"),
          new Feature(
              "directories and positions in files",
              "A program opens a file by its name, and reads or writes it from start to end.",
              "seek set_stream_position make_directory directory_files working_directory shell"),
          new Feature(
              "threads",
              "Run the goals one after the other.",
              "thread_create thread_join mutex_create concurrent_maplist"),
          new Feature(
              "the debugger",
              "`--show search` and `--show steps` show how a query is solved.",
              "trace spy gtrace debug"),
          new Feature(
              "rules with single-sided unification",
              "A rule is written with `:-`, and \"at least\" is written `>=`.",
              "=>"));

  private Unsupported() {}

  /** The refusal of a predicate, directive or library with this name, or null if none is known. */
  public static @Nullable Problem named(String word, Problem.Kind kind, String subject) {
    for (Feature feature : FEATURES) {
      if (feature.has(word)) {
        return feature.refuse(kind, subject);
      }
    }
    return null;
  }

  static boolean isNamed(String word) {
    return FEATURES.stream().anyMatch(feature -> feature.has(word));
  }

  /** Throws the refusal of a term that uses the feature to which this word belongs. */
  static void refuse(String word, Term use) {
    Problem problem = named(word, Problem.Kind.COMPILE, "`" + use.span().excerpt(40) + "`");
    if (problem != null) {
      throw problem.at(use.span());
    }
  }

  static boolean isConstraint(String operator) {
    return FEATURES.get(0).has(operator) && (operator.startsWith("#") || operator.startsWith("in"));
  }

  static Problem constraint(Span operator) {
    return FEATURES
        .get(0)
        .refuse(Problem.Kind.COMPILE, "`" + operator.text() + "`")
        .at(operator)
        .hint("If it is an operator of your own, declare it with `:- op(…).`");
  }
}
