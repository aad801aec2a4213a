package stackbook.code;

/** What an instruction may do to the flow of control. Translation to JVM bytecode relies on it. */
public enum Flow {
  /** Neither reads nor changes PC. It may fail with an error. */
  NEXT,
  /** Reads or may change PC, and often goes on with the next instruction. */
  BRANCH,
  /** Sets PC, as a rule to some other place. */
  JUMP,
  /** May halt the machine or read its step count, besides changing PC. */
  STOP,
  /** Like {@link #STOP}, but only on a path that is marked as unusual. */
  PAUSE
}
