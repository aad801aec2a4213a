package stackbook.definitions;

import java.util.ArrayList;
import java.util.List;
import stackbook.language.CommonOptions;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Typography;

/** A cell that does not compile defines nothing. Its error says so, by name. */
public final class UnkeptDefinitions {
  private static final int MAX_NAMED = 8;

  private UnkeptDefinitions() {}

  public static Problem told(Problem problem, Workspace workspace, Source cell, Options options) {
    if (problem.kind() == Problem.Kind.INTERRUPT || problem.kind() == Problem.Kind.LIMIT) {
      return problem;
    }
    List<String> names = new ArrayList<>(workspace.namesIn(cell, options));
    options.text(CommonOptions.NAME).ifPresent(names::add);
    return told(problem, names);
  }

  static Problem told(Problem problem, List<String> names) {
    if (names.isEmpty()) {
      return problem;
    }
    return problem.hint(
        "%s not kept: later cells see what there was before this one.",
        (names.size() == 1 ? "The definition of %s was" : "The definitions of %s were")
            .formatted(Typography.listed(names, MAX_NAMED)));
  }
}
