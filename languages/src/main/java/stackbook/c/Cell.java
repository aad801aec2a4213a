package stackbook.c;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import stackbook.c.Declaration.Aggregate;
import stackbook.c.Declaration.Enumeration;
import stackbook.c.Declaration.Item;
import stackbook.c.Declaration.Storage;
import stackbook.text.Source;
import stackbook.text.Span;

/** A parsed cell, with an index of the names and tags that it declares outside its functions. */
final class Cell {
  /** Where a name is declared. */
  sealed interface Entry {
    Span span();

    /** False for a prototype or an {@code extern}, which only say that the name exists. */
    default boolean defines() {
      return true;
    }
  }

  record Declared(Declaration declaration, Item item) implements Entry {
    @Override
    public Span span() {
      return declaration.span();
    }

    @Override
    public boolean defines() {
      return isFunction()
          ? item.body() != null
          : declaration.storage() != Storage.EXTERN || item.initializer() != null;
    }

    boolean isType() {
      return declaration.storage() == Storage.TYPEDEF;
    }

    boolean isFunction() {
      return !isType() && item.declarator().function() != null;
    }
  }

  record Enumerated(Enumeration enumeration) implements Entry {
    @Override
    public Span span() {
      return enumeration.span();
    }
  }

  final Source source;
  final Macros macros;
  final List<Stmt> items;
  final Map<String, Entry> names = new LinkedHashMap<>();
  final Map<String, Aggregate> tags = new HashMap<>();

  Cell(Source source, Macros macros, Predicate<String> isInheritedType) {
    this.source = source;
    this.macros = macros;
    this.items =
        Parser.cell(Preprocessor.process(source, macros, Conditions::holds), isInheritedType);
    for (Stmt statement : items) {
      if (statement instanceof Declaration declaration) {
        index(declaration.base().specifier());
        declaration.items().forEach(item -> add(item.name(), new Declared(declaration, item)));
      }
    }
  }

  static Cell empty() {
    return new Cell(Source.of("", ""), new Macros(name -> null, Map.of()), name -> false);
  }

  private void index(Declaration.Specifier specifier) {
    if (specifier instanceof Aggregate aggregate && aggregate.members() != null) {
      if (!aggregate.tag().isEmpty()) {
        tags.put(aggregate.tag(), aggregate);
      }
      aggregate.members().forEach(member -> index(member.base().specifier()));
    } else if (specifier instanceof Enumeration enumeration && enumeration.enumerators() != null) {
      enumeration.enumerators().forEach(it -> add(it.name().text(), new Enumerated(enumeration)));
    }
  }

  /** Of several declarations of a name, the one that says most counts. */
  private void add(String name, Entry entry) {
    boolean initializes = entry instanceof Declared it && it.item().initializer() != null;
    if (initializes || !defines(name)) {
      names.put(name, entry);
    }
  }

  boolean defines(String name) {
    Entry entry = names.get(name);
    return entry != null && entry.defines();
  }

  /** The definition of {@code main}, if this cell is a whole program. */
  @Nullable Declared main() {
    return names.get("main") instanceof Declared main && main.item().body() != null ? main : null;
  }
}
