package stackbook.c.resolving;

import java.util.List;
import stackbook.c.syntax.CppTokens;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Declaration.Aggregate;
import stackbook.c.syntax.Declaration.Derivation;
import stackbook.c.syntax.Declaration.Enumeration;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Single;
import stackbook.c.syntax.Declaration.Specifier;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Refusals;
import stackbook.c.typed.Places;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Term;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Pointer;
import stackbook.c.types.Type.Qualified;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Makes the types of C++: a class or an enum is named without its keyword, or by a path. */
final class CppTypeResolver extends TypeResolver {
  /** What {@code auto} is until the initializer is known. */
  private final Struct auto = new Struct("struct", "auto");

  private final CppResolver resolver;

  CppTypeResolver(CppResolver resolver) {
    super(resolver);
    this.resolver = resolver;
  }

  @Override
  Qualified specified(Specifier specifier) {
    if (specifier instanceof Declaration.TypedefName it) {
      return it.name().is(CppTokens.AUTO)
          ? new Qualified(auto, false)
          : named(it.name().text(), it.name().span());
    } else if (specifier instanceof Aggregate it
        && it.members() == null
        && resolver.findTag(it.tag()) == null) {
      resolver.linker.file.tags.put(it.tag(), new Struct(it.keyword(), it.tag()));
    }
    Qualified type = super.specified(specifier);
    if (specifier instanceof Enumeration it && it.enumerators() != null) {
      nameInBlock(it.tag(), type.type(), it.span());
    }
    return type;
  }

  /** Outside functions and classes, the tag serves as the name. */
  private void nameInBlock(String tag, Type type, Span span) {
    if (resolver.names.outer != null && !tag.isEmpty()) {
      resolver.bind(tag, new Symbol.Typedef(new Qualified(type, false)), span);
    }
  }

  /** The type of a name such as {@code List::Node}. */
  Qualified named(String name, Span span) {
    Symbol symbol =
        MemberNames.isQualified(name)
            ? resolver.members.qualified(name, span)
            : resolver.find(name);
    Type tagged = resolver.findTag(name);
    if (symbol instanceof Symbol.Typedef typedef) {
      return typedef.type();
    } else if (tagged != null) {
      return new Qualified(tagged, false);
    }
    throw Refusals.ofLibrary(name, span)
        .orElseGet(
            () ->
                Problem.name("`" + name + "` is not a type")
                    .at(span)
                    .suggest(name, resolver.linker.file.tags.keySet())
                    .hint("Define the class above its use, or run the cell that defines it."));
  }

  @Override
  void addFields(Struct struct, Aggregate definition) {
    nameInBlock(definition.tag(), struct, definition.span());
    if (definition.body() == null) {
      super.addFields(struct, definition);
    } else {
      new ClassResolver(resolver, struct, definition.tag(), definition.span())
          .define(definition.body());
    }
  }

  /** The base type of a declaration, where {@code auto} is what the initializer says. */
  Qualified deduced(Qualified base, Item item) {
    if (base.type() != auto) {
      return base;
    }
    Expr value = item.initializer() instanceof Single single ? single.value() : null;
    if (value == null) {
      throw Problem.compile("`auto` is supported only for a variable with `=` and a value")
          .at(item.span())
          .hint("Write the type.");
    }
    Term term = resolver.trial(value);
    List<Derivation> steps = item.declarator().steps();
    if (steps.size() == 1 && steps.get(0) instanceof Declaration.ReferenceTo) {
      return new Qualified(term.type(), base.isConst() || Places.isConst(term));
    }
    Qualified type = new Qualified(Conversions.value(term).type(), false);
    for (Derivation step : steps) {
      if (step instanceof Declaration.PointerTo && type.type() instanceof Pointer pointer) {
        type = new Qualified(pointer.target(), pointer.toConst());
      }
    }
    return new Qualified(type.type(), type.isConst() || base.isConst());
  }
}
