package stackbook.language;

import java.util.List;

/**
 * What an editor must know of a language to colour it.
 *
 * @param builtins the names that need no definition
 * @param lineComments the usual sign comes first
 */
public record Notation(
    Family family,
    List<String> keywords,
    List<String> builtins,
    List<String> lineComments,
    List<BlockComment> blockComments) {
  /** Languages of one family have the same kinds of token. */
  public enum Family {
    FUNCTIONAL,
    LOGIC,
    C,
    MACHINE_CODE
  }
}
