package stackbook.task;

import java.util.function.Function;
import stackbook.judge.Marking;
import stackbook.text.Source;

/**
 * A task of the kind that exams set. In what the student reads, text between backticks is code.
 *
 * @param form how the reply is to be written
 * @param solution a right reply, as one would type it
 * @param derivation a cell whose views show how the solution comes about
 * @param marker marks a reply that is not blank; throws a SyntaxError if it cannot be read
 */
public record Task(
    String request,
    String listing,
    String form,
    String solution,
    String derivation,
    Function<Source, Marking> marker) {
  public Marking mark(Source reply) {
    return marker.apply(reply);
  }
}
