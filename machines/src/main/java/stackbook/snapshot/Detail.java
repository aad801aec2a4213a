package stackbook.snapshot;

/** How much a snapshot shows. Without one, it shows each live cell and object as it is. */
public enum Detail {
  /** The structure: see {@link Compaction}. */
  COMPACT,
  /** Every cell and every object, the dead ones too. */
  EXACT
}
