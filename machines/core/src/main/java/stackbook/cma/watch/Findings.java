package stackbook.cma.watch;

import static stackbook.text.Typography.counted;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Puts undefined behaviour into words. It keeps the first case of each kind, or throws it. */
final class Findings {
  enum Kind {
    BEYOND,
    UNSET,
    DEAD_LOCAL,
    FREED,
    BAD_FREE,
    LITERAL,
    OVERFLOW,
    SHIFT,
    FORMAT,
    NO_RESULT
  }

  private final Store store;
  private final Blocks blocks;
  final boolean strict;
  private final Map<Kind, Problem> first = new LinkedHashMap<>();

  /** The cells that the picture of a strict run points at, by their labels. */
  final Map<String, Long> marks = new LinkedHashMap<>();

  Findings(Store store, Blocks blocks, boolean strict) {
    this.store = store;
    this.blocks = blocks;
    this.strict = strict;
  }

  List<Problem> all() {
    return List.copyOf(first.values());
  }

  /**
   * @param finding gets the source of the step, in quotes
   */
  void report(Kind kind, Function<String, Problem> finding) {
    if (!first.containsKey(kind)) {
      Span place = store.place();
      Problem problem =
          finding.apply(place == null ? "this" : "`" + place.piece(40) + "`").at(place);
      if (strict) {
        throw problem;
      }
      first.put(kind, problem);
    }
  }

  /**
   * An access through a pointer.
   *
   * @param holder the cell that holds the pointer
   * @param isText whether the library is reading a string
   */
  record Access(
      long holder, Tag.Bounds bounds, long address, long cells, boolean writes, boolean isText) {
    String verb() {
      return writes ? " writes" : " reads";
    }
  }

  void wrong(Access access) {
    Allocation object = access.bounds.object();
    boolean inside = access.bounds.hold(access.address, 1);
    long cell =
        inside && !access.bounds.hold(access.address, access.cells)
            ? access.bounds.end()
            : access.address;
    if (strict) {
      marks.put("pointer", access.holder);
      marks.put("object", access.bounds.first());
      marks.put("hit", cell);
    }
    Intent.Creates made = object.content;
    if (made != null && isWithinDelete() && !object.isAlive()) {
      badFree(access.address, object, true);
    } else if (made != null && isWithinDelete() && !made.isArray() && cell < object.whole.first()) {
      report(Kind.BAD_FREE, what -> wrongForm(what, made, object));
    } else if (!object.isAlive()) {
      report(
          object.kind == Allocation.Kind.BLOCK ? Kind.FREED : Kind.DEAD_LOCAL,
          what -> dead(what + access.verb(), object, cell));
    } else if (access.bounds.hold(access.address, access.cells)) {
      report(
          Kind.LITERAL,
          what ->
              Problem.machine(what + " writes to " + object.title() + ", which may not be changed")
                  .hint("Copy it into an array of your own: `char s[] = \"…\";`."));
    } else {
      report(Kind.BEYOND, what -> beyond(what, access, cell));
    }
  }

  /** Before it frees anything, a {@code delete} may read an object's table or an array's length. */
  private boolean isWithinDelete() {
    Span place = store.place();
    return place != null && place.text().matches("(?s)delete\\b.*");
  }

  private Problem dead(String deed, Allocation object, long cell) {
    if ("delete".equals(object.endedBy)) {
      return Problem.machine("use after delete: " + deed + " " + object.titleWithEnd())
          .hint(
              "Take what is still needed before the `delete`. Does a copy of an object share its pointer?");
    } else if (object.kind == Allocation.Kind.BLOCK) {
      return Problem.machine("use after free: " + deed + " " + object.titleWithEnd())
          .hint(
              "realloc".equals(object.endedBy)
                  ? "Go on with the pointer that `realloc` returns, and with no older one."
                  : "Take what is still needed from a block, such as `p->next`, before `free(p)`.");
    }
    Frame frame = object.frame;
    String end =
        frame != null && frame.hasReturned
            ? "`" + frame.function.function() + "` has returned" + hit(cell)
            : "its block has ended";
    return Problem.machine("%s the local variable %s, although %s", deed, object.title(), end)
        .hint("Declare it further out, or get the room from `malloc`.");
  }

  private Problem beyond(String what, Access access, long cell) {
    Tag.Bounds bounds = access.bounds;
    Allocation object = bounds.object();
    Intents.Inner part = bounds.part();
    String title = part == null ? object.title() : "`" + part.source().piece(40) + "`";
    int element =
        part != null ? part.element() : object.variable != null ? object.variable.element : 0;
    long size = bounds.end() - bounds.first();
    String unit = element > 0 ? "element" : "cell";
    int step = Math.max(1, element);
    long index = Math.floorDiv(cell - bounds.first(), step);
    String where =
        unit + " " + index + " of " + title + ", which has " + counted(size / step, unit);
    Problem problem =
        Problem.machine("out of bounds: " + what + access.verb() + " " + where + hit(cell));
    if (access.isText) {
      return problem.hint(
          access.writes
              ? "Make room for all characters and the final 0, or limit the length."
              : "A string must end with a 0 within its array.");
    } else if (object.content != null && part == null) {
      return problem.hint(
          object.content.isArray()
              ? "`new T[n]` has the elements 0 to n - 1."
              : "`new T` and `new T(n)` make a single object. An array is made by `new T[n]`.");
    } else if (object.kind == Allocation.Kind.BLOCK && part == null) {
      return problem.hint(
          "Ask for `n * sizeof *p` cells, since `sizeof p` is just the pointer's size, and count from 0 to n - 1.");
    }
    return problem.hint(
        element > 0
            ? "Keep the index between 0 and " + (size / element - 1) + "."
            : "Only an array has room for more than one value.");
  }

  private String hit(long address) {
    return store
        .describe(address)
        .or(() -> blocks.around(address).map(Allocation::title))
        .map(victim -> ". It hits " + victim)
        .orElse(". No variable lies there");
  }

  /**
   * @param use what the step does with it
   */
  void unset(Tag.Unset value, String use, long holder) {
    if (strict) {
      marks.put("unset", holder);
    }
    if (value.isResult()) {
      report(Kind.NO_RESULT, what -> noResult(what, value.origin().get()));
    } else {
      report(Kind.UNSET, what -> neverSet(what + " " + use, value.origin().get()));
    }
  }

  private static Problem noResult(String what, String function) {
    return Problem.machine(
            what + " uses the result of " + function + ", which has ended without `return`")
        .hint("Let every way through the function end in a `return` with a value.");
  }

  private static Problem neverSet(String deed, String origin) {
    return Problem.machine(deed + " a value that was never set. It comes from " + origin)
        .hint("Give it a value first: until then its cell holds whatever was left there.");
  }

  void unsetText(Tag.Unset value, long cell) {
    if (strict) {
      marks.put("unset", cell);
    }
    report(
        Kind.UNSET,
        what ->
            Problem.machine("%s reads a cell of %s that was never set", what, value.origin().get())
                .hint("Fill it first. A string must end with a 0."));
  }

  void checkDelete(Intent.Deletes deletion, Intent.Creates made, Allocation object) {
    String base = deletion.type();
    if (deletion.isArray() != made.isArray()) {
      report(Kind.BAD_FREE, what -> wrongForm(what, made, object));
    } else if (base != null && !base.equals(made.type())) {
      report(
          Kind.BAD_FREE,
          what ->
              Problem.machine(
                      "%s deletes an object of the class %s through its base %s, which has no virtual destructor",
                      what, made.type(), base)
                  .hint(
                      "Only the base's part ends. Declare the destructor of %s as `virtual`.",
                      base));
    }
  }

  private static Problem wrongForm(String what, Intent.Creates made, Allocation object) {
    return Problem.machine(
            "%s does not fit %s, which holds %s",
            what, object.title(), made.isArray() ? "an array" : "a single object")
        .hint("`new T` goes with `delete p`, and `new T[n]` with `delete[] p`.");
  }

  private static Problem badDelete(String what, @Nullable Allocation object) {
    if (object != null && object.kind == Allocation.Kind.BLOCK && !object.isAlive()) {
      return Problem.machine("double delete: " + what + " deletes " + object.titleWithEnd())
          .hint(
              "Delete each object once. A class that deletes a pointer needs a copy constructor and an `operator=` of its own.");
    }
    return Problem.machine(
            "invalid delete: %s gets a pointer %s",
            what, object == null ? "that is not from `new`" : "into " + object.title())
        .hint("`delete` takes just the pointer that `new` gave. A variable ends with its block.");
  }

  void badFree(long address, @Nullable Allocation object, boolean byDelete) {
    report(
        Kind.BAD_FREE,
        what -> {
          if (byDelete) {
            return badDelete(what, object);
          } else if (object != null && object.kind == Allocation.Kind.BLOCK && !object.isAlive()) {
            return Problem.machine("double free: " + what + " frees " + object.titleWithEnd())
                .hint(
                    "Free each block once. Setting the pointer to NULL afterwards makes sure of it.");
          }
          String target =
              object == null ? "address " + address : "a pointer into " + object.title();
          return Problem.machine(
                  "invalid free: %s gets %s, which is not the start of a block from `malloc`"
                      .formatted(what, target))
              .hint("`free` and `realloc` take just the pointer that `malloc` gave.");
        });
  }
}
