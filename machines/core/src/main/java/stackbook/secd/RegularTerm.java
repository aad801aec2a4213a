package stackbook.secd;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stackbook.code.Code;
import stackbook.code.Instruction;
import stackbook.code.Listing;

/**
 * The Q of SEQCD: a term that may be infinite but has only finitely many different subterms. It is
 * written as rows, which refer to each other by {@code goto}. The first row is the one to evaluate.
 */
public record RegularTerm(List<Row> rows) implements Code {
  /** The most characters in a row of the listing. */
  private static final int LISTED = 10_000;

  public enum Kind {
    MAIN,
    /** Reached by {@code goto name}, in the environment of the {@code goto}. */
    LABEL,
    /** Reached by its name where nothing binds that name, in the empty environment. */
    DEFINITION
  }

  public record Row(Kind kind, String name, Term term) {}

  /** The terms of the labelled rows, by label. */
  public Map<String, Term> labelled() {
    Map<String, Term> labelled = new HashMap<>();
    for (Row row : rows) {
      if (row.kind == Kind.LABEL) {
        labelled.put(row.name, row.term);
      }
    }
    return labelled;
  }

  @Override
  public List<String> freeNames() {
    Map<String, Term> labelled = labelled();
    return rows.stream()
        .filter(row -> row.kind != Kind.LABEL)
        .flatMap(row -> new Reach(row.term, labelled).free(name -> true).stream())
        .distinct()
        .toList();
  }

  @Override
  public Listing listing() {
    String machine = labelled().isEmpty() ? "SECD-2" : "SEQCD";
    return new Listing(machine, rows.stream().map(RegularTerm::listed).toList());
  }

  private static Listing.Row listed(Row row) {
    List<String> labels = row.kind == Kind.LABEL ? List.of(row.name) : List.of();
    String lead = row.kind == Kind.DEFINITION ? "def " + row.name + " = " : "";
    String text = lead + TermPrinter.prefix(row.term, LISTED);
    return new Listing.Row(Instruction.NO_DISTANCE, labels, text, "", row.term.span(), null);
  }
}
