package stackbook.snapshot;

/** How much a snapshot shows. */
public enum Detail {
  /** The structure: see {@link Compaction}. */
  COMPACT,
  /** Each live cell and object, as it is. */
  LIVE,
  /** Every cell and every object, the dead ones too. */
  EXACT
}
