package stackbook.c.syntax;

import java.util.List;
import java.util.Set;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Access;

/** What a class of C++ has beyond the fields of a struct, as it was written. */
public record ClassBody(
    List<BaseClass> bases, List<Member> members, Set<String> friends, boolean isFinal) {
  public record BaseClass(Access access, Token name) {}

  /**
   * @param words those of {@code virtual explicit mutable friend inline using} that it has
   */
  public record Member(Access access, Set<String> words, Declaration declaration) {}
}
