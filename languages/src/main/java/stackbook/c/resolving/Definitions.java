package stackbook.c.resolving;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Macro;
import stackbook.c.preprocessing.Macros;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Schemes;
import stackbook.c.syntax.Tokens;
import stackbook.language.Contribution;
import stackbook.language.Workspace.Definition;
import stackbook.text.Source;

/**
 * What a cell inherits: for each name, tag and macro the latest cell that defines it, and behind
 * those the library. They are kept as syntax, so that each cell can link them anew.
 */
public final class Definitions {
  /**
   * @param serial higher for later cells; 0 for the library
   */
  record Kept(Cell cell, long serial, Origin origin) {
    boolean isGiven() {
      return origin == Origin.GIVEN;
    }

    boolean isLibrary() {
      return origin == Origin.LIBRARY;
    }

    boolean mayReplace(@Nullable Kept other) {
      return other == null || !other.isGiven() || isGiven() || origin == Origin.CHECK;
    }
  }

  private final @Nullable Definitions library;
  private final Map<String, Kept> names = new LinkedHashMap<>();
  private final Map<String, Kept> tags = new LinkedHashMap<>();
  private final Map<String, Kept> macros = new LinkedHashMap<>();
  private @Nullable Definitions behindCheck;
  private Set<String> forbidden = Set.of();
  private long serial;

  /**
   * @param library null if these definitions are themselves the library
   */
  public Definitions(@Nullable Definitions library) {
    this.library = library;
  }

  /**
   * These definitions as a check sees them, with its own on top.
   *
   * @param byHand the functions that linked code has. Their prototypes count as definitions.
   */
  public Definitions forCheck(Cell own, Set<String> without, Set<String> byHand) {
    Kept check = new Kept(own, serial + 1, Origin.CHECK);
    Definitions notebook = copy(without);
    notebook.macros.replaceAll(
        (name, kept) -> kept.isGiven() && own.macros.own().containsKey(name) ? check : kept);
    Definitions view = copy(without);
    view.keep(check, name -> true);
    byHand.stream().filter(names::containsKey).forEach(name -> view.names.put(name, check));
    view.behindCheck = notebook;
    return view;
  }

  private Definitions copy(Set<String> without) {
    Definitions copy = new Definitions(library);
    copy.names.putAll(names);
    copy.tags.putAll(tags);
    copy.macros.putAll(macros);
    copy.forbidden = without;
    return copy;
  }

  /** The library, if it has this name and a cell of the notebook has taken it. Otherwise null. */
  @Nullable Definitions libraryBehind(String name) {
    Kept kept = names.get(name);
    boolean taken = kept != null && kept.origin.isOfNotebook();
    return taken && library != null && library.owner(name) != null ? library : null;
  }

  /** The same for a given cell. With a prototype it says that the function is a student's task. */
  @Nullable Definitions libraryForGiven(String name, Cell newest) {
    boolean isReplaced =
        library != null
            && library.owner(name) != null
            && (names.containsKey(name) || newest.defines(name));
    Predicate<Kept> givesIt = it -> it.isGiven() && it.cell.names.containsKey(name);
    return isReplaced && names.values().stream().noneMatch(givesIt) ? library : null;
  }

  @Nullable Definitions library() {
    return library;
  }

  /** The names of the notebook, without the library's. */
  Set<String> names() {
    return names.keySet();
  }

  /** The notebook's own, if these are the definitions of a check. */
  @Nullable Definitions behindCheck() {
    return behindCheck;
  }

  public boolean areOfCheck() {
    return behindCheck != null;
  }

  /** Whether the name means a part of the library that a check denies to the notebook. */
  boolean isForbidden(String name) {
    return forbidden.contains(name) && !names.containsKey(name);
  }

  /** What a cell adds. A prototype or an {@code extern} leaves its name free for others. */
  public Contribution contribution(Cell cell, boolean isGiven) {
    List<Definition> own = new ArrayList<>();
    cell.macros
        .own()
        .forEach(
            (name, it) -> own.add(new Definition(name, it.stream().map(Macro::span).toList())));
    cell.tags.forEach((tag, it) -> own.add(new Definition(it.keyword() + " " + tag, it.span())));
    cell.names.forEach(
        (name, it) -> {
          if (it.defines() && !name.equals("main")) {
            own.add(new Definition(name, it.span()));
          }
        });
    Origin origin = isGiven ? Origin.GIVEN : Origin.EARLIER_CELL;
    return own.isEmpty() && cell.names.isEmpty()
        ? Contribution.NONE
        : new Contribution(own, counts -> keep(new Kept(cell, ++serial, origin), counts));
  }

  public void clear() {
    names.clear();
    tags.clear();
    macros.clear();
  }

  private void keep(Kept kept, Predicate<String> counts) {
    Cell cell = kept.cell;
    cell.names.forEach(
        (name, entry) -> {
          if (counts.test(name) && (entry.defines() || !staysBesidePrototype(name))) {
            names.put(name, kept);
            macros.remove(name);
          }
        });
    cell.tags.forEach(
        (tag, it) -> {
          // A union of that tag would take the place of a given struct.
          if (counts.test(it.keyword() + " " + tag) && kept.mayReplace(tags.get(tag))) {
            tags.put(tag, kept);
          }
        });
    for (Map.Entry<String, Optional<Macro>> macro : cell.macros.own().entrySet()) {
      if (counts.test(macro.getKey())) {
        macros.compute(macro.getKey(), (k, v) -> macro.getValue().isEmpty() ? null : kept);
      }
    }
  }

  private boolean staysBesidePrototype(String name) {
    Kept known = owner(name);
    return library != null && known != null && (known.isLibrary() || known.cell.defines(name));
  }

  public @Nullable Kept owner(String name) {
    return names.containsKey(name) || library == null ? names.get(name) : library.owner(name);
  }

  @Nullable Kept ownerOfTag(String tag) {
    return tags.containsKey(tag) || library == null ? tags.get(tag) : library.ownerOfTag(tag);
  }

  public boolean isType(String name) {
    Kept kept = owner(name);
    return (kept != null && kept.cell.names.get(name) instanceof Cell.Declared it && it.isType())
        || isClass(name);
  }

  /** Whether a cell of C++ has this tag, and no later cell has taken it for something else. */
  private boolean isClass(String name) {
    Kept other = names.get(name);
    return tags.values().stream()
            .anyMatch(
                it ->
                    it.cell.typeNames.contains(name) && (other == null || other.serial < it.serial))
        || (other == null && library != null && library.isClass(name));
  }

  public @Nullable Macro macro(String name) {
    Kept kept = macros.get(name);
    if (kept == null) {
      return library == null || names.containsKey(name) ? null : library.macro(name);
    }
    return kept.cell.macros.find(name);
  }

  /**
   * The macro that a given cell inherits. It may use one that is a student's task, but none that
   * would change a keyword, or a name that it or anything else declares.
   */
  public @Nullable Macro macroForGiven(String name, Set<String> declared) {
    Kept kept = macros.get(name);
    if (kept == null || kept.isGiven() || library == null) {
      return macro(name);
    }
    boolean hasMeaning =
        declared.contains(name)
            || owner(name) != null
            || library.macro(name) != null
            || Tokens.TYPE_WORDS.contains(name)
            || Tokens.OTHER_KEYWORDS.contains(name);
    return hasMeaning ? library.macro(name) : macro(name);
  }

  /**
   * The macro that a check inherits: the library's, or a given one whose name is otherwise free.
   */
  public @Nullable Macro macroForCheck(String name, Set<String> declared) {
    Kept kept = macros.get(name);
    Macro real = library == null ? null : library.macro(name);
    boolean isFree = real == null && owner(name) == null && !declared.contains(name);
    return kept != null && kept.isGiven() && isFree ? macro(name) : real;
  }

  /** An earlier cell as it reads now: a macro that it uses may have been replaced since. */
  Cell current(Kept old, Cell newest) {
    Map<String, Macro> replaced = new HashMap<>();
    for (Map.Entry<String, Macro> used : old.cell.macros.expanded().entrySet()) {
      Macro newer = !old.origin.isOfNotebook() ? null : newerMacro(used.getKey(), old, newest);
      if (newer != null && !newer.span().text().equals(used.getValue().span().text())) {
        replaced.put(used.getKey(), newer);
      }
    }
    Set<String> passedOver =
        old.cell.macros.own().keySet().stream()
            .filter(name -> isGivenBefore(name, old))
            .collect(Collectors.toSet());
    if (replaced.isEmpty() && passedOver.isEmpty()) {
      return old.cell;
    }
    Macros now =
        new Macros(
            name ->
                old.isGiven()
                    ? replaced.getOrDefault(name, old.cell.macros.expanded().get(name))
                    : newest
                        .macros
                        .own()
                        .getOrDefault(name, Optional.empty())
                        .or(
                            () ->
                                Optional.ofNullable(
                                    old.equals(macros.get(name)) ? null : macro(name)))
                        .orElse(null),
            replaced);
    return new Cell(
        old.cell.source, now.sparing(passedOver), this::isType, old.cell.schemes, old.cell.isCpp);
  }

  private boolean isGivenBefore(String name, Kept cell) {
    Kept kept = macros.getOrDefault(name, names.get(name));
    return kept != null && !cell.mayReplace(kept) && kept.serial < cell.serial;
  }

  private @Nullable Macro newerMacro(String name, Kept old, Cell newest) {
    Kept kept = macros.get(name);
    if (old.isGiven()
        && (kept == null || !kept.mayReplace(old))
        && library != null
        && library.macro(name) != null) {
      return null;
    } else if (newest.macros.own().containsKey(name)) {
      return newest.macros.find(name);
    }
    return kept != null && kept.serial > old.serial ? macro(name) : null;
  }

  /** Reads one more text into the library. */
  public void add(Source header, boolean isCpp) {
    Cell cell =
        new Cell(header, new Macros(this::macro, Map.of()), this::isType, Schemes.NONE, isCpp);
    keep(new Kept(cell, 0, Origin.LIBRARY), name -> true);
  }

  /** All names that a cell may use without declaring them. */
  public List<String> words() {
    List<String> words = library == null ? new ArrayList<>() : library.words();
    words.addAll(names.keySet());
    words.addAll(macros.keySet());
    words.removeIf(word -> word.startsWith("__"));
    return words;
  }

  /** What the notebook has defined, as {@code %defs} lists it. */
  public List<Definition> listed() {
    List<Definition> listed = new ArrayList<>();
    macros.forEach(
        (name, kept) ->
            Optional.ofNullable(macro(name))
                .ifPresent(it -> listed.add(new Definition(name, it.span()))));
    tags.forEach(
        (tag, kept) ->
            Optional.ofNullable(kept.cell.tags.get(tag))
                .ifPresent(it -> listed.add(new Definition(it.keyword() + " " + tag, it.span()))));
    names.forEach(
        (name, kept) ->
            Optional.ofNullable(kept.cell.names.get(name))
                .ifPresent(it -> listed.add(new Definition(name, it.span()))));
    return listed;
  }
}
