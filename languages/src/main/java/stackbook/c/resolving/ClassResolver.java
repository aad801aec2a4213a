package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.ClassBody;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Declaration.Aggregate;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Heading;
import stackbook.c.syntax.Refusals;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Function;
import stackbook.c.typed.Method;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Variable;
import stackbook.c.types.Access;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.Typography;

/** Defines one class: lays out its parts and attributes, and declares its methods. */
final class ClassResolver {
  /** The most parts of base classes in one object. Each diamond doubles their number. */
  private static final int MAX_PARTS = 1000;

  private final CppResolver resolver;
  private final ClassDefinition type;
  private final Span span;

  ClassResolver(CppResolver around, Struct struct, String tag, Span span) {
    ClassDefinition outer = around.names.owner;
    String name = tag.isEmpty() ? struct.name() : outer == null ? tag : outer.name + "::" + tag;
    this.span = span;
    this.type =
        new ClassDefinition(
            struct, name, outer, member -> around.linker.importMember(name + "::" + member));
    this.resolver = around.within(new Names(around.names, type), around.function);
    if (!tag.isEmpty()) {
      struct.alias(name);
    }
    around.unit.classes.put(struct, type);
  }

  void define(ClassBody body) {
    type.isFinal = body.isFinal();
    type.friends.addAll(body.friends());
    layOutBases(body);
    for (ClassBody.Member member : body.members()) {
      resolver.access = member.access();
      if (member.words().contains("using")) {
        using(member.declaration().items().get(0));
      } else if (member.words().contains("friend")) {
        friend(member.declaration());
      } else {
        member(member);
      }
    }
    type.struct.finish();
    resolver.access = Access.PUBLIC;
    new ImplicitMembers(resolver, type, span).declare();
    new Tables(resolver, type).arrange();
    if (type.outer == null && resolver.origin == Origin.OWN) {
      include(type);
    }
  }

  /** The bodies see all members, also those below them. */
  private void include(ClassDefinition finished) {
    List<Function> written = new ArrayList<>(finished.constructors);
    Optional.ofNullable(finished.destructor).ifPresent(written::add);
    finished.members.keySet().forEach(name -> written.addAll(finished.methods(name)));
    written.sort(Comparator.comparing(it -> it.span.start()));
    for (Function each : written) {
      Method method = Method.of(each);
      if (each.resolution != null && method.owner == finished && !method.has("default")) {
        resolver.unit.include(each);
      }
    }
    resolver.unit.classes.values().stream()
        .filter(inner -> inner.outer == finished)
        .toList()
        .forEach(this::include);
  }

  /** The first base class shares its table. If it has none, the class needs a cell for its own. */
  private void layOutBases(ClassBody body) {
    List<ClassDefinition> bases = body.bases().stream().map(it -> base(it.name())).toList();
    type.struct.isClass = true;
    boolean needsTable =
        body.members().stream().anyMatch(member -> member.words().contains("virtual"))
            || bases.stream().anyMatch(base -> !base.tables.isEmpty());
    if (needsTable && (bases.isEmpty() || bases.get(0).tables.isEmpty())) {
      add(ClassDefinition.TABLE, new Qualified(Tables.POINTER, false), 0, span);
    }
    for (int i = 0; i < bases.size(); i++) {
      ClassDefinition base = bases.get(i);
      ClassBody.BaseClass written = body.bases().get(i);
      if (bases.indexOf(base) < i) {
        throw Problem.compile("`" + base.name + "` is named twice as a base class")
            .at(written.name().span())
            .hint("Remove one of the two.");
      }
      Struct.Field part =
          add(base.name, new Qualified(base.struct, false), 0, written.name().span());
      type.struct.bases.add(part);
      type.bases.add(new ClassDefinition.Base(base, written.access(), part));
    }
    if (parts(type) > MAX_PARTS) {
      throw Problem.limit("an object may have at most " + Typography.counted(MAX_PARTS, "part"))
          .at(span)
          .hint("Use fewer base classes.");
    }
  }

  private static int parts(ClassDefinition whole) {
    return 1 + whole.bases.stream().mapToInt(base -> parts(base.type())).sum();
  }

  private ClassDefinition base(Token name) {
    Type named = ((CppTypeResolver) resolver.types).named(name.text(), name.span()).type();
    ClassDefinition base = resolver.classOf(named);
    if (base == null || !named.isComplete()) {
      throw Problem.compile(name.describe() + " is no class that is defined here")
          .at(name.span())
          .hint("Define a base class, with its members, above the classes that inherit from it.");
    } else if (base.isFinal) {
      throw Problem.compile(name.describe() + " is `final`, so no class can inherit from it")
          .at(name.span())
          .hint("Remove the `final`, or use an attribute of that class.");
    }
    return base;
  }

  private Struct.Field add(String name, Qualified field, int bits, Span place) {
    type.struct.add(name, field, bits, place);
    return type.struct.newest();
  }

  /** {@code using Base::f;} makes a base's members of that name this class's too. */
  private void using(Item item) {
    if (MemberNames.isConstructor(item.name())) {
      throw Refusals.of("inherited constructors", "Write one that calls the base's.", item.span());
    }
    String name = MemberNames.last(item.name());
    ClassDefinition base = resolver.members.scope(item.name(), item.span());
    int offset = ClassDefinition.offset(resolver.members.path(type, base, item.span()));
    Members.Found found = resolver.members.require(base, name, item.span());
    for (ClassDefinition.Member member : found.members()) {
      type.add(
          name,
          resolver.access,
          member.symbol() instanceof Symbol.Attribute it
              ? it.movedBy(offset + found.offset())
              : member.symbol());
    }
  }

  /** A friend belongs to the file. Its body, if it has one, follows the class. */
  private void friend(Declaration declaration) {
    for (Item item : declaration.items()) {
      if (item.declarator().function() == null) {
        throw Problem.syntax("only a function or a class can be a friend")
            .at(item.span())
            .hint("Write `friend class B;` or `friend int f(A &a);`.");
      } else if (resolver.origin == Origin.OWN && !MemberNames.isQualified(item.name())) {
        Qualified signature =
            resolver.types.derive(resolver.types.base(declaration.base()), item.declarator());
        resolver.among(resolver.linker.file, () -> resolver.link(Storage.NONE, item, signature));
      }
    }
  }

  private void member(ClassBody.Member member) {
    Declaration declaration = member.declaration();
    if (declaration.items().isEmpty() && declaration.base().specifier() instanceof Aggregate it) {
      if (it.members() == null) {
        resolver.types.forward(it);
      } else if (it.tag().isEmpty()) {
        throw Refusals.of("unions and structs without a name in a class", "Name it.", it.span());
      }
    }
    Qualified base = resolver.types.base(declaration.base());
    for (Item item : declaration.items()) {
      Qualified declared =
          resolver.types.derive(
              ((CppTypeResolver) resolver.types).deduced(base, item), item.declarator());
      boolean isStatic = declaration.storage() == Storage.STATIC;
      if (declaration.storage() == Storage.TYPEDEF) {
        resolver.bind(item.name(), new Symbol.Typedef(declared), item.span());
      } else if (declared.type() instanceof Signature signature) {
        method(item, signature, isStatic, member.words());
      } else if (member.words().contains("virtual")) {
        throw Problem.compile("only a method can be `virtual`").at(item.span()).hint("Remove it.");
      } else if (isStatic) {
        staticVariable(item, declared, member.words().contains("inline"));
      } else {
        attribute(item, declared, member.words().contains("mutable"));
      }
    }
  }

  private void attribute(Item item, Qualified declared, boolean isMutable) {
    if (Types.isVariable(declared.type())) {
      throw Problem.compile("an attribute cannot have a variable length")
          .at(item.span())
          .hint("Use a `static const` length, or a pointer that the constructor sets with `new`.");
    }
    Types.requireComplete(declared.type(), "the attribute `" + item.name() + "`", item.span());
    resolver.objects.requireConcrete(declared.type(), item.span());
    Initializer start = item.initializer();
    int bits = item.width() == null ? 0 : resolver.types.bits(declared.type(), item.width());
    Symbol.Attribute attribute =
        new Symbol.Attribute(
            add(item.name(), declared, bits, item.span()),
            isMutable,
            start == null
                ? null
                : (host, self, place) -> {
                  Names scope = new Names(resolver.names);
                  if (self != null) {
                    scope.symbols.put("this", self);
                  }
                  return resolver.within(scope, host).objects.initialize(place, start);
                });
    resolver.bind(item.name(), attribute, item.span());
    type.attributes.add(attribute);
  }

  private void staticVariable(Item item, Qualified declared, boolean isInline) {
    Variable variable = new Variable(type.name + "::" + item.name(), declared, item.span());
    variable.isGlobal = true;
    variable.linkage = Entity.Linkage.EXTERNAL;
    resolver.bind(item.name(), variable, item.span());
    if (item.initializer() != null && !declared.isConst() && !isInline) {
      throw Problem.compile("a static attribute gets its value outside the class")
          .at(item.span())
          .hint(
              "Write `"
                  + Types.declaration(declared.type(), variable.name)
                  + " = …;` behind the class.");
    } else if (item.initializer() != null || isInline) {
      variable.isDefined = true;
      resolver.unit.otherGlobals.add(variable);
      resolver.unit.setup.addAll(
          new Lifetimes(resolver.within(resolver.names, null), variable)
              .values(item.initializer()));
    }
  }

  private void method(Item item, Signature signature, boolean isStatic, Set<String> leading) {
    String name = MemberNames.last(item.name());
    Heading heading = Heading.of(item);
    Set<String> words = new HashSet<>(leading);
    words.addAll(heading.words());
    Method.Kind kind =
        MemberNames.isConstructor(item.name())
            ? Method.Kind.CONSTRUCTOR
            : MemberNames.isDestructor(name)
                ? Method.Kind.DESTRUCTOR
                : isStatic ? Method.Kind.STATIC : Method.Kind.ORDINARY;
    Method method = new Method(type, name, kind, resolver.access, words);
    MethodRules.check(method, item, signature);
    for (Function other : Functions.namesakes(type, name)) {
      if (Method.of(other).owner == type && Functions.isSame(other, signature, method.isConst())) {
        throw Problem.compile("`" + other.name + "` is declared twice with the same parameters")
            .at(item.span())
            .hint(
                "Methods of one name must differ in their parameters, not just in their results.");
      }
    }
    Function function = resolver.functions.method(method, signature, item.span());
    resolver.functions.addDefaults(function, heading);
    function.isDeleted = heading.has("delete");
    if (item.body() != null) {
      resolver.functions.define(function, item, item.body());
    }
  }
}
