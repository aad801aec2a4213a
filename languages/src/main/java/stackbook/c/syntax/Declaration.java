package stackbook.c.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.types.Basic;
import stackbook.text.Span;

/**
 * A declaration as it was written. In {@code static int *p, a[3];} the storage class is {@code
 * static}, the base is {@code int}, and each of the two items derives its type from that base.
 */
public record Declaration(Storage storage, Base base, List<Item> items, Span span) implements Stmt {
  /** {@code int name;} */
  public static Declaration ofInt(String name, Span span) {
    Item item = new Item(new Declarator(name, List.of(), span), null, null, null);
    return new Declaration(Storage.NONE, Base.INT, List.of(item), span);
  }

  public enum Storage {
    NONE,
    AUTO,
    STATIC,
    EXTERN,
    TYPEDEF
  }

  public record Base(Specifier specifier, boolean isConst) {
    static final Base INT = new Base(new Keywords(Basic.INT), false);
  }

  public sealed interface Specifier {}

  public record Keywords(Basic type) implements Specifier {}

  public record TypedefName(Token name) implements Specifier {}

  public record TypeOf(Expr expression) implements Specifier {}

  public record TypeOfType(TypeName type) implements Specifier {}

  /**
   * A struct, a union or a class. Its tag may be empty, and without members it is only mentioned.
   *
   * @param body null in C, and for a union
   */
  public record Aggregate(
      String keyword,
      String tag,
      @Nullable List<Declaration> members,
      @Nullable ClassBody body,
      Span span)
      implements Specifier {}

  public record Enumeration(String tag, @Nullable List<Enumerator> enumerators, Span span)
      implements Specifier {}

  public record Enumerator(Token name, @Nullable Expr value) {}

  /** One name that is declared. Only a function has a body, and only a bit field a width. */
  public record Item(
      Declarator declarator,
      @Nullable Initializer initializer,
      Stmt.@Nullable Block body,
      @Nullable Expr width) {
    public String name() {
      return declarator.name();
    }

    public Span span() {
      return declarator.span();
    }
  }

  /**
   * A name, which may be empty, and the steps from the base type to its type: {@code *a[3]} takes
   * the base to a pointer, and that to an array.
   */
  public record Declarator(String name, List<Derivation> steps, Span span) {
    /** The parameters, if this declares a function. */
    public @Nullable FunctionOf function() {
      return !steps.isEmpty() && steps.get(steps.size() - 1) instanceof FunctionOf last
          ? last
          : null;
    }
  }

  public sealed interface Derivation {}

  public record PointerTo(boolean isConst) implements Derivation {}

  public record ReferenceTo() implements Derivation {}

  public record ArrayOf(@Nullable Expr length) implements Derivation {}

  /**
   * @param isPrototype false for {@code ()}, which says nothing about the parameters
   */
  public record FunctionOf(
      List<TypeName> parameters, boolean isVariadic, boolean isPrototype, Heading heading)
      implements Derivation {
    FunctionOf(List<TypeName> parameters, boolean isVariadic, boolean isPrototype) {
      this(parameters, isVariadic, isPrototype, Heading.NONE);
    }
  }

  /** A type in a cast, or a parameter. */
  public record TypeName(Base base, Declarator declarator) {}

  public sealed interface Initializer {
    Span span();
  }

  public record Single(Expr value, Span span) implements Initializer {}

  public record Braced(List<Element> elements, Span span) implements Initializer {}

  /** The arguments of a constructor, as in {@code point p(1, 2);}. */
  public record Parenthesized(List<Expr> arguments, Span span) implements Initializer {}

  public record Element(List<Designator> designators, Initializer initializer) {}

  public sealed interface Designator {}

  public record AtIndex(Expr index) implements Designator {}

  public record AtField(Token field) implements Designator {}
}
