package stackbook.cma.watch;

import org.jspecify.annotations.Nullable;
import stackbook.cma.library.Routine;
import stackbook.cma.watch.Tag.Bounds;
import stackbook.cma.watch.Tag.Unset;
import stackbook.text.Problem;

/** The part of the {@link Watch} that follows a call of the library, and the blocks of the heap. */
public final class LibraryWatch {
  private final Store store;
  private final Shadow shadow;
  private final Blocks blocks;
  private final Findings findings;
  private final Checks checks;

  /** Null if the program sees each cell as one type. */
  private final @Nullable ByteWatch bytes;

  private @Nullable LibraryCall call;

  /** Whether the block that is about to be freed is so by {@code delete}. */
  private boolean isDeleting;

  LibraryWatch(
      Store store,
      Shadow shadow,
      Blocks blocks,
      Findings findings,
      Checks checks,
      @Nullable ByteWatch bytes) {
    this.bytes = bytes;
    this.store = store;
    this.shadow = shadow;
    this.blocks = blocks;
    this.findings = findings;
    this.checks = checks;
  }

  @Nullable Bounds block(long address, long cells, String maker, @Nullable Intent intent) {
    if (address == 0) {
      return null;
    }
    Allocation block =
        intent instanceof Intent.MakesArray array
            ? new Allocation(Allocation.Kind.VARIABLE_ARRAY, array.name(), address, cells, null)
            : new Allocation(
                Allocation.Kind.BLOCK,
                intent instanceof Intent.Creates ? "new" : maker,
                address,
                cells,
                store.place());
    block.content = intent instanceof Intent.Creates content ? content : null;
    // An empty block has the address of its neighbour.
    if (cells > 0) {
      blocks.add(block);
    }
    shadow.fill(address, cells, new Unset(block::title, false));
    return block.whole;
  }

  /** Checks that this address may be freed, and gives its block if so. */
  private @Nullable Allocation freeable(long address, long top) {
    LibraryCall.Pointer argument = call == null ? null : call.source(address);
    Tag tag = argument != null ? argument.bounds() : call == null ? shadow.get(top) : null;
    Allocation object = tag instanceof Bounds bounds ? bounds.object() : blocks.at(address);
    if (object != null
        && object.kind == Allocation.Kind.BLOCK
        && object.isAlive()
        && object.whole.first() == address) {
      return object;
    }
    if (address != 0) {
      findings.badFree(address, object, isDeleting && call == null);
    }
    return null;
  }

  /** An instruction is about to free this address. If it is a {@code delete}, that must fit. */
  void deletes(@Nullable Intent intent, long address, long top) {
    isDeleting = intent instanceof Intent.Deletes;
    Allocation object =
        shadow.get(top) instanceof Bounds bounds ? bounds.object() : blocks.at(address);
    if (intent instanceof Intent.Deletes deletion
        && object != null
        && object.content != null
        && object.isAlive()) {
      findings.checkDelete(deletion, object.content, object);
    }
  }

  /** Outside a call, the address is that in the cell {@code top}. */
  public void willFree(long address, long top) {
    freeable(address, top);
  }

  public void frees(long address, long top) {
    Allocation block = freeable(address, top);
    if (block != null) {
      blocks.end(
          block,
          call != null ? call.routine.cName() : isDeleting ? "delete" : "free",
          store.place());
    }
  }

  void begin(Routine routine, long count, Site site, long top) {
    if (site.intent() instanceof Intent.Misfit misfit && (findings.strict || !misfit.isTold())) {
      findings.report(
          Findings.Kind.FORMAT, what -> Problem.machine(misfit.message()).hint(misfit.cure()));
    }
    LibraryCall begun = new LibraryCall(routine);
    for (long cell = top - count + 1; cell <= top; cell++) {
      checks.use(cell, "is given");
      if (shadow.get(cell) instanceof Bounds bounds) {
        begun.add(cell, store.cell(cell), bounds);
      }
    }
    call = begun;
  }

  /** A pointer that the call gives belongs to the object of the argument that it points into. */
  void end(Site site, long top) {
    LibraryCall.Pointer source =
        call != null && site.intent() == Intent.Plain.GIVES_POINTER
            ? call.source(store.cell(top))
            : null;
    shadow.set(top, source == null ? null : source.bounds());
    call = null;
  }

  public void allocated(long address, long cells, long top) {
    Bounds bounds = call == null ? null : block(address, cells, call.routine.cName(), null);
    if (call != null && bounds != null) {
      call.add(top, address, bounds);
    }
  }

  /**
   * @param looks false if the content is only copied
   */
  public void reads(long pointer, long offset, boolean looks) {
    reaches(pointer, offset, false);
    if (looks && shadow.get(pointer + offset) instanceof Unset unset) {
      findings.unsetText(unset, pointer + offset);
    }
  }

  public void writes(long pointer, long offset) {
    reaches(pointer, offset, true);
    shadow.set(pointer + offset, null);
  }

  public void hasReadByte(long pointer, long offset) {
    if (bytes != null) {
      bytes.requireByte(boundsOf(pointer), pointer + offset);
    }
  }

  public void hasWrittenByte(long pointer, long offset) {
    if (bytes != null) {
      bytes.place(boundsOf(pointer), pointer + offset, Width.CHAR, false);
    }
  }

  private @Nullable Bounds boundsOf(long pointer) {
    LibraryCall.Pointer source = call == null ? null : call.source(pointer);
    return source == null ? null : source.bounds();
  }

  public void copies(long to, long from, long offset) {
    Bounds source = reaches(from, offset, false);
    Bounds target = reaches(to, offset, true);
    if (bytes == null) {
      shadow.copy(to + offset, from + offset, 1);
    } else {
      bytes.copies(target, to + offset, source, from + offset);
    }
  }

  private @Nullable Bounds reaches(long pointer, long offset, boolean writes) {
    LibraryCall.Pointer source = call == null ? null : call.source(pointer);
    if (call != null && source != null) {
      checks.access(
          source.holder(),
          source.bounds(),
          pointer + offset,
          1,
          writes,
          call.isOnText() && offset > 0);
    }
    return source == null ? null : source.bounds();
  }
}
