package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.resolving.Definitions.Kept;
import stackbook.c.syntax.Advice;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Declaration;
import stackbook.c.syntax.Expr;
import stackbook.c.syntax.Schemes;
import stackbook.c.typed.Command;
import stackbook.c.typed.Entity;
import stackbook.c.typed.Entity.Linkage;
import stackbook.c.typed.Function;
import stackbook.c.typed.Symbol;
import stackbook.c.typed.Unit;
import stackbook.c.typed.Variable;
import stackbook.c.types.MemberNames;
import stackbook.c.types.Struct;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Type.Signature;
import stackbook.c.types.Types;
import stackbook.language.Examiner;
import stackbook.text.Problem;
import stackbook.text.Span;
import stackbook.text.UnknownNode;

/**
 * Knows the names outside functions. One that the cell does not define is imported from an earlier
 * cell or from the library when it is first used, so a run holds only what it reaches.
 */
public final class Linker {
  final Unit unit;
  final Names file = new Names(null);

  private final Cell own;
  private final Definitions earlier;

  /** Null outside of checks. */
  private final @Nullable CheckLinkers parts;

  /** Links the library once more, for a check whose names the notebook has taken. */
  private @Nullable Linker real;

  /** Tells the labels of that second library from those of the first. */
  private String labelSuffix = "";

  /** The variables and functions that all their declarations share, even those in blocks. */
  private final Map<String, Entity> linked = new HashMap<>();

  private final Set<String> imported = new HashSet<>();
  private final IdentityHashMap<Cell, Cell> currentCells = new IdentityHashMap<>();

  /** In {@code struct {…} a, b;} both names must get the same type. */
  private final IdentityHashMap<Declaration, Qualified> bases = new IdentityHashMap<>();

  public Linker(Unit unit, Cell own, Definitions earlier) {
    this.unit = unit;
    this.own = own;
    this.earlier = earlier;
    Definitions notebook = earlier.behindCheck();
    this.parts = notebook == null ? null : new CheckLinkers(this, earlier, notebook);
  }

  /** For a part of a check other than its line. */
  Linker(Unit unit, Definitions earlier, CheckLinkers parts) {
    this.unit = unit;
    this.own = Cell.empty(Schemes.NONE);
    this.earlier = earlier;
    this.parts = parts;
  }

  /** A resolver for what a cell has outside its functions. */
  public Resolver resolver(Cell cell, Origin origin) {
    return cell.isCpp ? new CppResolver(this, null, origin) : new Resolver(this, null, origin);
  }

  boolean defines(String name) {
    return own.defines(name);
  }

  private Linker home(String name) {
    return parts == null ? this : parts.home(name, this);
  }

  @Nullable Symbol find(String name, Origin asker) {
    Definitions library =
        asker == Origin.CHECK || (asker == Origin.LIBRARY && parts != null)
            ? earlier.libraryBehind(name)
            : asker == Origin.GIVEN ? earlier.libraryForGiven(name, own) : null;
    if (library != null) {
      return real(library).find(name, Origin.LIBRARY);
    }
    Linker home = home(name);
    if (!home.equals(this)) {
      return home.find(name, asker);
    }
    requireAllowed(name, asker);
    if (!file.symbols.containsKey(name)) {
      if (!own.defines(name)) {
        importName(name);
      } else if (asker != Origin.OWN) {
        declareAhead(name);
      }
    }
    return file.symbols.get(name);
  }

  /** Those of the cell that runs hold for earlier cells too. */
  Schemes schemes() {
    return parts == null ? own.schemes : parts.line.own.schemes;
  }

  boolean isOfLibrary(String name) {
    Kept kept = earlier.owner(name);
    return !own.defines(name) && kept != null && kept.isLibrary();
  }

  /** The library's function of a name, even if a cell has taken that. */
  @Nullable Function ofLibrary(String name) {
    Definitions library = earlier.library();
    Symbol symbol =
        isOfLibrary(name)
            ? find(name, Origin.LIBRARY)
            : library == null ? null : real(library).find(name, Origin.LIBRARY);
    return symbol instanceof Function function ? function : null;
  }

  /** Whether a function outside all classes has this name, or may have. */
  boolean isTaken(String name) {
    return own.names.containsKey(name) || earlier.owner(name) != null;
  }

  /** The functions outside all classes for an operator of C++, such as {@code operator+}. */
  List<Function> operators(String operator, Origin asker) {
    List<Function> functions = new ArrayList<>();
    for (String name : variants(operator)) {
      if (find(name, asker) instanceof Function first) {
        functions.add(first);
        functions.addAll(first.overloads);
      }
    }
    return functions;
  }

  /** Fetches what earlier cells define of a member such as {@code list::add}, outside its class. */
  void importMember(String member) {
    variants(member).stream().filter(name -> !own.defines(name)).forEach(this::importName);
  }

  /** The names that differ from this one just by the types of parameters. */
  private List<String> variants(String plain) {
    return Stream.of(earlier.names(), own.names.keySet(), file.symbols.keySet())
        .flatMap(Set::stream)
        .filter(name -> name.startsWith(plain) && MemberNames.plain(name).equals(plain))
        .distinct()
        .sorted()
        .toList();
  }

  private Linker real(Definitions library) {
    if (real == null) {
      real = new Linker(unit, Cell.empty(Schemes.NONE), library);
      real.labelSuffix = "'";
    }
    return real;
  }

  private void requireAllowed(String name, Origin asker) {
    if (asker.isOfNotebook() && earlier.isForbidden(name)) {
      throw Examiner.Rules.usesForbidden(name);
    }
  }

  private Cell current(Kept kept) {
    return currentCells.computeIfAbsent(kept.cell(), key -> earlier.current(kept, own));
  }

  private void importName(String name) {
    Kept kept = earlier.owner(name);
    if (kept == null || !imported.add(name)) {
      return;
    }
    Resolver resolver = resolver(kept.cell(), kept.origin());
    Cell.Entry entry = current(kept).names.get(name);
    if (entry instanceof Cell.Enumerated constant) {
      resolver.types.enumerators(constant.enumeration());
    } else if (entry instanceof Cell.Declared declared) {
      current(kept).namesakes(declared).forEach(it -> importItem(it, resolver));
    } else if (entry != null) {
      throw new UnknownNode(entry);
    }
  }

  private void importItem(Cell.Declared declared, Resolver resolver) {
    Declaration declaration = declared.declaration();
    Qualified base = bases.get(declaration);
    if (base == null) {
      base = resolver.types.base(declaration.base());
      bases.put(declaration, base);
    }
    List<Command> lengths = new ArrayList<>();
    Symbol symbol = resolver.item(declaration.storage(), base, declared.item(), lengths);
    unit.setup.addAll(lengths);
    if (resolver.origin == Origin.LIBRARY
        && symbol instanceof Function function
        && !function.isDefined) {
      function.makePrimitive();
    }
  }

  /** Whether a constant of an earlier cell's enum has not been replaced since. */
  boolean stillDefines(String name, Declaration.Enumeration enumeration) {
    Kept kept = own.defines(name) || file.symbols.containsKey(name) ? null : earlier.owner(name);
    return kept != null
        && current(kept).names.get(name) instanceof Cell.Enumerated constant
        && constant.span().equals(enumeration.span());
  }

  @Nullable Type findTag(String tag) {
    Linker home = parts == null || own.tags.containsKey(tag) ? this : parts.homeOfTag(tag, this);
    if (!home.equals(this)) {
      return home.findTag(tag);
    }
    Kept kept =
        file.tags.containsKey(tag) || own.tags.containsKey(tag) ? null : earlier.ownerOfTag(tag);
    Declaration.Aggregate definition = kept == null ? null : current(kept).tags.get(tag);
    if (kept != null && definition != null) {
      Struct struct = new Struct(definition.keyword(), tag);
      struct.completeBy(
          () -> resolver(kept.cell(), kept.origin()).types.addFields(struct, definition));
      file.tags.put(tag, struct);
    }
    return file.tags.get(tag);
  }

  /** Declares a function that the cell has further down. The lecture writes no prototypes. */
  private @Nullable Symbol declareAhead(String name) {
    if (!(own.names.get(name) instanceof Cell.Declared later && later.isFunction())) {
      return null;
    }
    Resolver resolver = resolver(own, Origin.OWN);
    Qualified base = resolver.types.base(later.declaration().base());
    Qualified type = resolver.types.derive(base, later.item().declarator());
    return resolver.link(later.declaration().storage(), later.item(), type);
  }

  /** What a name means that is called without a declaration. A later cell may define it. */
  @Nullable Symbol declareImplicitly(Expr.Name name) {
    Symbol ahead = declareAhead(name.name());
    if (ahead != null || unit.runs || name.name().contains("·") || own.defines(name.name())) {
      return ahead;
    }
    Function function = new Function(name.name(), Signature.IMPLICIT, name.span());
    file.symbols.put(function.name, function);
    if (unit.kind != Unit.Kind.FRAGMENT) {
      unit.note(name.span(), "`" + function.name + "` is not defined yet");
    }
    return function;
  }

  /** Declares a function or a variable whose other declarations all mean the same one. */
  Entity link(
      Declaration.Item item, Qualified type, Declaration.Storage storage, Resolver resolver) {
    String name = item.name();
    requireAllowed(name, resolver.origin);
    if (!home(name).equals(this)
        && find(name, resolver.origin) instanceof Entity elsewhere
        && (elsewhere instanceof Function) == (type.type() instanceof Signature)) {
      resolver.bind(name, elsewhere, item.span());
      return elsewhere;
    }
    Linkage linkage = linkage(name, type.type(), storage, resolver);
    if (!linked.containsKey(name) && !own.defines(name)) {
      importDefinition(name, type.type());
    }
    Entity entity = linked.get(name);
    if (entity == null) {
      entity = create(item, type);
      entity.linkage = linkage;
      linked.put(name, entity);
    } else if (!imported.contains(name)) {
      merge(entity, type.type(), linkage, item.span());
    }
    resolver.bind(name, entity, item.span());
    return entity;
  }

  private Entity create(Declaration.Item item, Qualified type) {
    if (type.type() instanceof Signature signature) {
      Function function = new Function(item.name(), signature, item.span());
      function.labelSuffix = parts == null ? labelSuffix : parts.labelSuffix(item.name(), this);
      return function;
    }
    Variable variable = new Variable(item.name(), type, item.span());
    variable.isGlobal = true;
    return variable;
  }

  /**
   * A prototype finds an earlier definition that fits it. For the library any prototype will do.
   */
  private void importDefinition(String name, Type declared) {
    if (imported.contains(name) || file.symbols.containsKey(name)) {
      return;
    }
    importName(name);
    Kept kept = earlier.owner(name);
    boolean fits =
        file.symbols.get(name) instanceof Entity found
            && (Types.compatible(found.type, declared)
                || (kept != null
                    && kept.isLibrary()
                    && found instanceof Function
                    && declared instanceof Signature));
    if (!fits) {
      linked.remove(name);
      file.symbols.remove(name);
    }
  }

  private Linkage linkage(String name, Type type, Declaration.Storage storage, Resolver resolver) {
    if (storage == Declaration.Storage.STATIC) {
      return Linkage.INTERNAL;
    }
    Symbol local = resolver.names.local(name);
    Symbol visible = local != null ? local : file.symbols.get(name);
    boolean follows = storage == Declaration.Storage.EXTERN || type instanceof Signature;
    return follows && visible instanceof Entity entity && entity.linkage != Linkage.NONE
        ? entity.linkage
        : Linkage.EXTERNAL;
  }

  private static void merge(Entity entity, Type type, Linkage linkage, Span span) {
    String before = "line " + entity.span.line();
    if (!Types.compatible(entity.type, type)) {
      throw Problem.compile("`" + entity.name + "` is declared with two different types")
          .at(span)
          .hint("In " + before + " it is `" + Types.declaration(entity.type, entity.name) + "`.")
          .hint("Make the two agree, or rename one.");
    } else if (entity.linkage != linkage) {
      throw Problem.compile("`" + entity.name + "` is declared both with and without `static`")
          .at(span)
          .hint("Declare it as in " + before + ".");
    }
    if (entity.type instanceof Signature known ? !known.isPrototype() : type.isComplete()) {
      entity.type = type;
    }
  }

  Problem undeclared(String name, List<String> visible) {
    Problem problem = Problem.name("`" + name.replaceFirst("·.*", "") + "` is not declared");
    if (name.contains("·")) {
      return problem.hint(
          "A scheme can use the parts of its pattern, the library, and what it declares itself.");
    }
    Cell.Entry later = own.names.get(name);
    if (later != null && !file.symbols.containsKey(name)) {
      return problem.hint(
          "Its declaration comes only in line " + later.span().line() + ". Move that up.");
    }
    String advice = Advice.about(name);
    if (advice != null) {
      return problem.hint(advice);
    }
    List<String> known = earlier.words();
    known.addAll(visible);
    known.addAll(own.names.keySet());
    known.addAll(own.macros.own().keySet());
    return problem.suggest(name, known);
  }
}
