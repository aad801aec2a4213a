package stackbook.question;

import stackbook.judge.Marking;
import stackbook.text.Source;

/** What {@code --ask} asks of a cell in place of its result. */
public interface Question {
  /** A right reply, as one would type it. */
  String solution();

  /** Throws a SyntaxError if the reply cannot be read. */
  Marking mark(Source reply);
}
