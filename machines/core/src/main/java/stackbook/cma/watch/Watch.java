package stackbook.cma.watch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.cma.BookOp;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.ObjectOp;
import stackbook.cma.ThreadOp;
import stackbook.cma.library.Routine;
import stackbook.cma.watch.Tag.Bounds;
import stackbook.cma.watch.Tag.Unset;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.text.Problem;

/**
 * Looks for undefined behaviour. Beside each cell it keeps a {@link Tag}, and does to the tags what
 * the next instruction will do to the cells. So a pointer carries its object wherever it is copied.
 */
public final class Watch {
  private final Store store;
  final Site[] sites;

  /** For each instruction that pushes an address, the object that it last stood for. */
  private final @Nullable Allocation[] named;

  final Shadow shadow;
  private final Blocks blocks;
  private final Findings findings;
  private final Checks checks;
  private final LibraryWatch library;
  private final ByteWatch bytes;
  private final IdentityHashMap<Declared, Allocation> globals = new IdentityHashMap<>();

  /** The innermost frames of the threads that do not run. */
  private final Map<Integer, @Nullable Frame> parked = new HashMap<>();

  private int thread;
  private @Nullable Frame frame;

  // The step under way: the addresses that SP and FP stood for, and what is left to do.
  private long top;
  private long fp;
  private @Nullable Runnable rest;

  private @Nullable List<Problem> leaks;

  public Watch(Program program, Intents given, Store store) {
    this.store = store;
    this.shadow = new Shadow();
    this.blocks = new Blocks(shadow);
    this.sites = new Site[program.instructions().size()];
    Arrays.setAll(sites, address -> Site.at(address, program, given));
    this.named = new Allocation[sites.length];
    this.findings = new Findings(store, blocks, given.strict());
    this.checks = new Checks(shadow, findings);
    this.bytes = new ByteWatch(store, shadow);
    this.library =
        new LibraryWatch(
            store, shadow, blocks, findings, checks, given.reinterprets() ? bytes : null);
  }

  public LibraryWatch library() {
    return library;
  }

  public List<Problem> warnings() {
    return Stream.concat(findings.all().stream(), leaks == null ? Stream.empty() : leaks.stream())
        .toList();
  }

  public Map<String, Long> marks() {
    return findings.marks;
  }

  /** The program is about to end, or has. */
  public void end() {
    leaks = leaks == null ? blocks.leaks(store) : leaks;
  }

  /** The member of a union through which this cell was last written, if that is known. */
  public @Nullable String memberAt(long address) {
    return shadow.get(address) instanceof Tag.Stored stored && stored.member() != null
        ? stored.member().name
        : null;
  }

  /** Whether this cell holds a pointer that has been moved to just behind its object. */
  public boolean pointsPastItsObject(long cell) {
    return shadow.get(cell) instanceof Bounds bounds
        && bounds.object().whole.end() == store.cell(cell);
  }

  /** What {@code new} has made in the block that begins here. */
  public Intent.@Nullable Creates madeAt(long address) {
    Allocation block = blocks.at(address);
    return block == null ? null : block.content;
  }

  /** The steps from here on are those of this thread. */
  public void runs(int newThread) {
    if (newThread != thread) {
      parked.put(thread, frame);
      frame = parked.remove(newThread);
      thread = newThread;
    }
  }

  /** Follows the instruction at an address, given the addresses that SP and FP stand for. */
  public void before(int address, long[] operands, long newTop, long newFp) {
    Site site = sites[address];
    if (site.isInBody()) {
      standsAt(address);
    }
    top = newTop;
    fp = newFp;
    narrow(site, top);
    follow(site, operands);
  }

  void standsAt(int address) {
    if (frame != null) {
      frame.at = address;
    }
  }

  /** Gives the pointer in this cell the bounds of the array that it is about to be used for. */
  void narrow(Site site, long cell) {
    if (site.part() != null && shadow.get(cell) instanceof Bounds bounds) {
      shadow.set(cell, bounds.narrowed(store.cell(cell), site.part()));
    }
  }

  /** The tag of the constant or the address that an instruction pushes. */
  @Nullable Tag pushed(Site site, long fp) {
    if (!(site.intent() instanceof Intent.AddressOf address)) {
      return null;
    }
    Allocation object = named[site.address()];
    if (object == null || (object.frame != null && object.frame != frame)) {
      object = object(address.variable(), fp);
      named[site.address()] = object;
    }
    return object.whole;
  }

  private void follow(Site site, long[] operands) {
    if (site.intent() == Intent.Plain.DELIVERS) {
      checks.use(top, "gives");
    } else if (site.intent() instanceof Intent.Selects selection) {
      bytes.select(selection.member(), store.cell(top));
    } else if (site.intent() instanceof Intent.Shows shown) {
      shown.variables().stream()
          .filter(variable -> shadow.get(variable.address) instanceof Tag.Foreign)
          .forEach(variable -> checks.use(variable.address, "shows"));
    }
    if (site.opcode() instanceof CmaOp shared) {
      shared(shared, operands, site);
    } else if (site.opcode() instanceof BookOp book) {
      book(book, operands, site);
    } else if (site.opcode() instanceof ObjectOp ofObjects) {
      ofObjects(ofObjects, operands);
    } else {
      control(site.opcode(), operands, site);
    }
  }

  /** Whether the step under way needs {@link #after}. */
  public boolean hasWorkLeft() {
    return rest != null;
  }

  public void after(long newTop, long newFp) {
    Runnable work = Objects.requireNonNull(rest);
    rest = null;
    top = newTop;
    fp = newFp;
    work.run();
  }

  private void shared(CmaOp opcode, long[] a, Site site) {
    switch (opcode) {
      case LOADC, LOADRC -> shadow.set(top + 1, pushed(site, fp));
      case LOADA -> loadCell(top + 1, a[0]);
      case LOADR -> loadCell(top + 1, fp + a[0]);
      case STOREA -> saveCell(a[0], top);
      case STORER -> saveCell(fp + a[0], top);
      case LOAD -> loadThroughPointer(site);
      case MOVE -> load(top, access(a[0], false), a[0]);
      case STORE, STOREBITS -> storeThroughPointer(site);
      case STORE_M -> {
        save(access(a[0], true), top - a[0], a[0]);
        if (site.intent() instanceof Intent.Accesses access && access.member() != null) {
          bytes.occupy(access.member(), store.cell(top) + a[0] - 1);
        }
      }
      case CLEAR -> shadow.fill(store.cell(top), a[0], null);
      case DUP -> shadow.set(top + 1, shadow.get(top));
      case SWAP -> {
        Tag lower = shadow.get(top - 1);
        shadow.set(top - 1, shadow.get(top));
        shadow.set(top, lower);
      }
      case SLIDE_M -> shadow.copy(top - a[1] + 1 - a[0], top - a[1] + 1, a[1]);
      case SEXT, ZEXT, FSHORT, FTOBITS, BITSTOF -> convert();
      case EQ, NEQ -> compare(site);
      case ADD, ADD_TO_POINTER, SUB -> offset(site);
      case JUMP, POP, POP_M -> {}
      case JUMPZ, JUMPI -> checks.use(top, "decides by");
      case ALLOC -> allocate(a[0], site, top, fp);
      case POP_FREED -> {
        checks.use(top, "frees");
        library.deletes(site.intent(), store.cell(top), top);
        library.frees(store.cell(top), top);
      }
      case FREE -> {
        checks.use(top, "frees");
        library.deletes(site.intent(), store.cell(top), top);
      }
      case DISPOSE ->
          Optional.ofNullable(blocks.at(store.cell(top)))
              .ifPresent(array -> blocks.end(array, "its block", null));
      case NEW -> newBlock(site);
      case LIB -> {
        library.begin(Routine.ALL.get((int) a[0]), a[1], site, top);
        rest = () -> library.end(site, top);
      }
      default -> compute(site);
    }
  }

  private void book(BookOp opcode, long[] a, Site site) {
    switch (opcode) {
      case LOAD_M -> shared(CmaOp.MOVE, a, site);
      case STORE_M -> shared(CmaOp.STORE_M, a, site);
      case SLIDE_M -> shared(CmaOp.SLIDE_M, a, site);
      case SLIDE -> shadow.copy(top - a[0], top, 1);
      case LOADA_M -> load(top + 1, a[0], a[1]);
      case LOADR_M -> load(top + 1, fp + a[0], a[1]);
      case STOREA_M -> save(a[0], top - a[1] + 1, a[1]);
      case STORER_M -> save(fp + a[0], top - a[1] + 1, a[1]);
      case CALL_2010 -> checks.use(top, "calls");
      case RETURN_Q -> leave(site);
      case MARK_2010 -> compute(site);
      case POP_M -> {}
    }
  }

  private void ofObjects(ObjectOp opcode, long[] a) {
    long self = fp - 3;
    switch (opcode) {
      case LOADMC -> loadCell(top + 1, self);
      case LOADM -> loadCell(top + 1, access(self, a[0], 1, false));
      case LOADM_M -> load(top + 1, access(self, a[0], a[1], false), a[1]);
      case STOREM -> saveCell(access(self, a[0], 1, true), top);
      case STOREM_M -> save(access(self, a[0], a[1], true), top - a[1] + 1, a[1]);
      case LOADSC -> shadow.set(top + 1, null);
      case LOADS -> shadow.copy(top + 1, top - a[0], 1);
      case LOADV -> {
        checks.use(access(top - 2, 0, 1, false), "takes for the address of a table");
        shadow.set(top + 1, null);
      }
    }
  }

  /**
   * Where each frame has a block of its own, a call moves its arguments, and a return its result.
   */
  private void control(Opcode opcode, long[] a, Site site) {
    long oldTop = top;
    long oldFp = fp;
    if (opcode == FrameOp.CALL) {
      checks.use(top, "calls");
    } else if (opcode == FrameOp.RETURN) {
      leave(site);
    } else if (opcode == ThreadOp.CALL) {
      checks.use(top, "calls");
      rest = () -> shadow.copy(fp + 1, oldTop - a[0], a[0]);
    } else if (opcode == ThreadOp.RETURN) {
      int cells = frame == null ? 1 : frame.function.resultCells();
      leave(site);
      rest = () -> shadow.copy(top - cells + 1, oldFp - 1 - cells, cells);
    } else if (opcode == ThreadOp.NEW) {
      newBlock(site);
    } else if (opcode == ThreadOp.INIT_STACK) {
      rest =
          () -> {
            shadow.copy(store.cell(top), top, 1);
            shadow.set(top, null);
          };
    } else if (opcode == ThreadOp.EXIT) {
      while (frame != null) {
        leave(site);
      }
      rest = () -> shadow.set(top, null);
    } else if (opcode == ThreadOp.MUTEX_AT || opcode == ThreadOp.COND_VAR_AT) {
      checks.use(access(1, true), "uses");
      shadow.set(top, null);
    } else if (opcode != ThreadOp.TERM) {
      compute(site);
    }
  }

  // Values

  /** Any instruction that makes numbers of at most two numbers. */
  private void compute(Site site) {
    long first = top - site.takes() + 1;
    if (first < top) {
      checks.use(first, "computes with");
    }
    if (first <= top) {
      checks.use(top, "computes with");
    }
    if (site.intent() instanceof Intent.Computes type) {
      Ranges.check(
          site.opcode(), type, first < top ? store.cell(first) : 0, store.cell(top), findings);
    }
    if (site.leaves() == 1) {
      shadow.set(first, null);
    } else {
      shadow.fill(first, site.leaves(), null);
    }
  }

  /** A conversion is a copy. A foreign value that it changes cannot become itself again. */
  private void convert() {
    Tag tag = shadow.get(top);
    if (tag instanceof Tag.Foreign foreign && foreign.width() != null) {
      long before = store.cell(top);
      rest =
          () ->
              shadow.set(
                  top,
                  store.cell(top) == before
                      ? tag
                      : new Tag.Foreign(Width.PIECE, foreign.takenFor()));
    } else if (tag instanceof Bounds) {
      shadow.set(top, null);
    }
  }

  /** Two values of one width are equal in all their bytes if their cells are. */
  private void compare(Site site) {
    if (shadow.get(top) instanceof Tag.Foreign foreign
        && foreign.width() != Width.PIECE
        && foreign.equals(shadow.get(top - 1))) {
      shadow.set(top - 1, null);
    } else {
      compute(site);
    }
  }

  /** A pointer plus or minus a number still belongs to its object. */
  private void offset(Site site) {
    Tag left = shadow.get(top - 1);
    boolean isMoved = left instanceof Bounds && !(shadow.get(top) instanceof Bounds);
    compute(site);
    if (isMoved) {
      shadow.set(top - 1, left);
    }
  }

  private void load(long to, long from, long cells) {
    if (cells == 1 && shadow.get(from) instanceof Bounds) {
      loadCell(to, from);
    } else {
      shadow.copy(to, from, cells);
    }
  }

  private void loadCell(long to, long from) {
    shadow.set(to, loaded(from));
  }

  /** The tag of the value that is loaded from a cell. */
  @Nullable Tag loaded(long cell) {
    Tag tag = shadow.get(cell);
    return tag instanceof Bounds bounds
        ? bounds.lasting()
        : tag instanceof Tag.Stored stored ? stored.unset() : tag;
  }

  private void loadThroughPointer(Site site) {
    if (site.intent() instanceof Intent.Accesses access) {
      shadow.set(top, bytes.loaded(shadow.get(top), access(access, false), access));
    } else {
      loadCell(top, access(1, false));
    }
  }

  private void storeThroughPointer(Site site) {
    if (site.intent() instanceof Intent.Accesses access
        && !(shadow.get(top - 1) instanceof Unset)) {
      bytes.stores(shadow.get(top), access(access, true), top - 1, access);
    } else {
      saveCell(access(1, true), top - 1);
    }
  }

  private void save(long to, long from, long cells) {
    if (shadow.get(from) instanceof Unset unset && unset.isResult()) {
      checks.use(from, "stores");
    }
    shadow.copy(to, from, cells);
  }

  private void saveCell(long to, long from) {
    Tag tag = shadow.get(from);
    if (tag instanceof Unset unset && unset.isResult()) {
      checks.use(from, "stores");
    }
    shadow.set(to, tag);
  }

  // Objects

  private long access(Intent.Accesses access, boolean writes) {
    if (shadow.get(top) instanceof Bounds bounds && access.member() == null) {
      bytes.reach(bounds, store.cell(top), access.width());
    }
    return access(1, writes);
  }

  /** Checks an access through the pointer on top, and gives its address. */
  private long access(long cells, boolean writes) {
    return access(top, 0, cells, writes);
  }

  /** The same at an offset from the pointer in any cell. */
  private long access(long holder, long offset, long cells, boolean writes) {
    long address = store.cell(holder) + offset;
    if (shadow.get(holder) instanceof Bounds bounds) {
      checks.access(holder, bounds, address, cells, writes, false);
    } else {
      checks.use(holder, "takes as its address");
    }
    return address;
  }

  private Allocation object(Declared variable, long fp) {
    if (!variable.isGlobal && frame != null) {
      return frame.object(variable, fp);
    }
    Allocation known = globals.get(variable);
    return known != null
        ? known
        : globals.computeIfAbsent(variable, it -> new Allocation(it, it.address, null));
  }

  void allocate(long cells, Site site, long top, long fp) {
    if (site.intent() instanceof Intent.Enters function) {
      frame = new Frame(function, frame);
      for (Declared local : function.locals()) {
        shadow.fill(fp + local.address, local.cells, local.unset);
      }
    } else {
      shadow.fill(top + 1, cells, null);
    }
  }

  void leave(Site site) {
    Frame left = frame;
    if (left == null) {
      return;
    }
    String function = left.function.function();
    if (site.intent() instanceof Intent.GivesNothing owed) {
      shadow.fill(
          fp + owed.offset(),
          left.function.resultCells(),
          new Unset(() -> "`" + function + "`", true));
    }
    if (left.caller == null && thread == 0 && function.equals("main")) {
      end();
    }
    left.hasReturned = true;
    frame = left.caller;
  }

  private void newBlock(Site site) {
    checks.use(top, "computes with");
    long cells = store.cell(top);
    rest = () -> shadow.set(top, library.block(store.cell(top), cells, "malloc", site.intent()));
  }
}
