package stackbook.secd;

/** The S of SECD-2. Normal order needs only s and e. */
public enum State {
  /** Before the first rule. */
  NEW("–"),
  /** Evaluates the term in hand, and may let the environment go. */
  S("s"),
  /** Evaluates the term in hand, and must keep the environment. */
  T("t"),
  /** Ends what s began: the term in hand is a normal form. */
  E("e"),
  /** Ends what t began: the term in hand is a normal form, and the environment is as it was. */
  F("f");

  public final String letter;

  State(String letter) {
    this.letter = letter;
  }

  boolean isStart() {
    return this == S || this == T;
  }
}
