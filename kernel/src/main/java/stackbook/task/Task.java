package stackbook.task;

import stackbook.check.Marking;
import stackbook.text.Source;

/** A task of the kind that exams set. It knows its solution, and judges a reply. */
public interface Task {
  /**
   * What the student reads. Text between backticks is code.
   *
   * @param form how the reply is to be written
   */
  record Question(String request, String listing, String form) {}

  Question question();

  /** A right reply, as one would type it. */
  String solution();

  /** A cell whose views show how the solution comes about. */
  String derivation();

  /** The marks of a reply that is not blank. Throws a SyntaxError if it cannot be read. */
  Marking mark(Source reply);
}
