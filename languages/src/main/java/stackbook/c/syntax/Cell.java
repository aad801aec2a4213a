package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Macros;
import stackbook.c.preprocessing.Preprocessor;
import stackbook.c.preprocessing.Token;
import stackbook.text.Source;
import stackbook.text.Span;

/** A parsed cell, with an index of the names and tags that it declares outside its functions. */
public final class Cell {
  /** Where a name is declared. */
  public sealed interface Entry {
    Span span();

    /** False for a prototype or an {@code extern}, which only say that the name exists. */
    default boolean defines() {
      return true;
    }
  }

  public record Declared(Declaration declaration, Declaration.Item item) implements Entry {
    @Override
    public Span span() {
      return declaration.span();
    }

    @Override
    public boolean defines() {
      return isFunction()
          ? item.body() != null
          : declaration.storage() != Declaration.Storage.EXTERN || item.initializer() != null;
    }

    public boolean isType() {
      return declaration.storage() == Declaration.Storage.TYPEDEF;
    }

    public boolean isFunction() {
      return !isType() && item.declarator().function() != null;
    }
  }

  public record Enumerated(Declaration.Enumeration enumeration) implements Entry {
    @Override
    public Span span() {
      return enumeration.span();
    }
  }

  public final Source source;
  public final Macros macros;
  public final List<Stmt> items;
  public final Map<String, Entry> names = new LinkedHashMap<>();
  public final Map<String, Declaration.Aggregate> tags = new HashMap<>();

  public final Schemes schemes;

  public final boolean isCpp;

  /** The classes and enums of C++ that it names, also those within classes. */
  public final Set<String> typeNames;

  /** In C++ a name may have several functions, and a prototype may give default values. */
  private final Map<String, List<Declared>> functions = new HashMap<>();

  public Cell(
      Source source,
      Macros macros,
      Predicate<String> isInheritedType,
      Schemes schemes,
      boolean isCpp) {
    this.isCpp = isCpp;
    this.schemes = schemes;
    this.source = source;
    this.macros = macros;
    List<Token> tokens =
        Preprocessor.process(source, macros, Conditions::holds, schemes::hasUseFor);
    Parser parser =
        isCpp
            ? new CppParser(tokens, isInheritedType, schemes)
            : new Parser(tokens, isInheritedType, schemes, Map.of());
    this.items = parser.cell();
    this.typeNames = parser.tokens.tags();
    for (Stmt statement : items) {
      if (statement instanceof Declaration declaration) {
        index(declaration.base().specifier());
        declaration.items().forEach(item -> add(item.name(), new Declared(declaration, item)));
      }
    }
  }

  public static Cell empty(Schemes schemes) {
    return new Cell(
        Source.of("", ""), new Macros(name -> null, Map.of()), name -> false, schemes, false);
  }

  private void index(Declaration.Specifier specifier) {
    if (specifier instanceof Declaration.Aggregate aggregate && aggregate.members() != null) {
      if (!aggregate.tag().isEmpty()) {
        tags.put(aggregate.tag(), aggregate);
      }
      if (aggregate.body() == null) {
        aggregate.members().forEach(member -> index(member.base().specifier()));
      }
    } else if (specifier instanceof Declaration.Enumeration enumeration
        && enumeration.enumerators() != null) {
      enumeration.enumerators().forEach(it -> add(it.name().text(), new Enumerated(enumeration)));
      if (isCpp && !enumeration.tag().isEmpty()) {
        addAsInt(enumeration.tag(), enumeration.span());
      }
    }
  }

  /** To later cells, the tag of an enum is a name for {@code int}. */
  private void addAsInt(String tag, Span span) {
    List<Declaration.Item> name = Declaration.ofInt(tag, span).items();
    add(
        tag,
        new Declared(
            new Declaration(Declaration.Storage.TYPEDEF, Declaration.Base.INT, name, span),
            name.get(0)));
  }

  /** Of several declarations of a name, the one that says most counts. */
  private void add(String name, Entry entry) {
    if (isCpp && entry instanceof Declared it && it.isFunction()) {
      functions.computeIfAbsent(name, key -> new ArrayList<>()).add(it);
    }
    boolean initializes = entry instanceof Declared it && it.item().initializer() != null;
    if (initializes || !defines(name)) {
      names.put(name, entry);
    }
  }

  /** The declarations that a later cell needs with this one. */
  public List<Declared> namesakes(Declared one) {
    return functions.getOrDefault(one.item().name(), List.of(one));
  }

  public boolean defines(String name) {
    Entry entry = names.get(name);
    return entry != null && entry.defines();
  }

  /** The definition of {@code main}, if this cell is a whole program. */
  public @Nullable Declared main() {
    return names.get("main") instanceof Declared main && main.item().body() != null ? main : null;
  }
}
