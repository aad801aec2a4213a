package stackbook.code;

import java.util.List;

/** What a cell was translated to: a {@link Program}, or for the SEQCD machine labelled terms. */
@FunctionalInterface
public interface Code {
  Listing listing();

  /** The names that it leaves open. Only a lambda term may have any. */
  default List<String> freeNames() {
    return List.of();
  }
}
