package stackbook.cma;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;
import stackbook.cma.watch.LibraryWatch;
import stackbook.cma.watch.Store;
import stackbook.cma.watch.Watch;
import stackbook.code.Opcode;
import stackbook.machine.Limits;
import stackbook.machine.Terminal;
import stackbook.machine.Watched;
import stackbook.machine.WrittenFile;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * A CMa as compiled C needs it: its steps and the library's accesses are shown to a {@link Watch},
 * which looks for undefined behaviour and changes nothing.
 */
public abstract class WatchedCma extends FloatingCma implements Watched {
  /** What the watch keeps of a call takes the room of so many cells. */
  private static final int CALL_WEIGHT = 4;

  private static final int CALLS_SEARCHED = 1000;

  final @Nullable Watch watch;

  /** The watch has seen all steps up to this one. */
  long watched;

  /** Whether all steps are watched, and not only those that are interpreted in any case. */
  boolean watchesAll;

  /** The cell of {@code errno}, or 0 if the program does not name it. */
  private final int errno;

  protected WatchedCma(Image image, Heap heap, Limits limits, Terminal terminal) {
    super(
        image,
        heap,
        image.intents().strict()
            ? new Limits(limits.steps(), limits.stack(), limits.heap(), null)
            : limits,
        terminal);
    this.watch =
        image.intents().isEmpty() || !invented.isEmpty()
            ? null
            : new Watch(program, image.intents(), new View());
    this.errno =
        image.globals().stream()
            .filter(global -> global.name().equals("errno"))
            .mapToInt(Variable::address)
            .findAny()
            .orElse(0);
    if (image.intents().strict() && !invented.isEmpty()) {
      throw Problem.usage("--strict cannot follow what the instructions of an extension do")
          .hint("Leave it out. Schemes alone go together with it.");
    } else if (image.intents().strict()) {
      watchAll();
    }
  }

  @Override
  public final void watchAll() {
    watchesAll = true;
    translateAfter(Long.MAX_VALUE);
  }

  @Override
  public final boolean hasOutrunWatch() {
    return watch != null && watched < steps;
  }

  @Override
  public final long watchedSteps() {
    return watched;
  }

  @Override
  public final long weight() {
    return stackCells() + heap.extent() + (long) CALL_WEIGHT * calls;
  }

  /** The address of {@code s[0]}. */
  protected long stackBase() {
    return 0;
  }

  /** Gives the contents of the globals and of all stacks. */
  protected abstract void eachRoot(LongConsumer visitor);

  private boolean isWatching() {
    return watched == steps && watch != null;
  }

  private LibraryWatch libraryWatch() {
    return Objects.requireNonNull(watch).library();
  }

  @Override
  protected final void vet(Opcode opcode, long[] arguments) {
    super.vet(opcode, arguments);
    if (watch != null && watched == steps - 1) {
      watched = steps;
      if (watch.looksAt(pc - 1)) {
        long base = stackBase();
        watch.before(pc - 1, arguments, base + sp, base + fp, currentThread());
      }
    }
  }

  @Override
  protected final void review() {
    if (watch != null && watch.hasWorkLeft() && watched == steps) {
      watch.after(stackBase() + sp, stackBase() + fp);
    }
  }

  @Override
  public final List<Problem> warnings() {
    if (watch == null) {
      return super.warnings();
    } else if (halted && isWatching()) {
      watch.end();
    }
    return watch.warnings();
  }

  /** Adds pointers to the places of the undefined behaviour that has ended the run. */
  public final List<Register> withMarks(
      List<Register> registers, LongFunction<@Nullable Place> places) {
    List<Register> all = invented.behind(registers, Place::heap);
    if (watch != null) {
      watch
          .marks()
          .forEach(
              (name, address) ->
                  all.add(new Register(name, Long.toString(address), places.apply(address))));
    }
    return all;
  }

  @Override
  public final @Nullable String memberAt(long address) {
    return watch == null || hasOutrunWatch() ? null : watch.memberAt(address);
  }

  @Override
  public final Map<String, WrittenFile> files() {
    return library.writtenFiles();
  }

  // What the library does to the store

  @Override
  public final long read(long pointer, long offset, boolean looks) {
    if (isWatching()) {
      libraryWatch().reads(pointer, offset, looks);
    }
    return read(pointer + offset);
  }

  @Override
  public final void write(long pointer, long offset, long value) {
    if (isWatching()) {
      libraryWatch().writes(pointer, offset);
    }
    write(pointer + offset, value);
  }

  @Override
  public final long readByte(long pointer, long offset) {
    long value = read(pointer, offset, true);
    if (isWatching() && value != 0) {
      libraryWatch().hasReadByte(pointer, offset);
    }
    return value;
  }

  @Override
  public final void writeByte(long pointer, long offset, long value) {
    write(pointer, offset, value);
    if (isWatching() && value != 0) {
      libraryWatch().hasWrittenByte(pointer, offset);
    }
  }

  @Override
  public final void copy(long to, long from, long offset) {
    if (isWatching()) {
      libraryWatch().copies(to, from, offset);
    }
    write(to + offset, read(from + offset));
  }

  @Override
  public final long newBlock(long cells) {
    long address = allocate(cells);
    if (isWatching()) {
      libraryWatch().allocated(address, cells, stackBase() + sp);
    }
    return address;
  }

  @Override
  public final long blockSize(long address) {
    if (isWatching()) {
      libraryWatch().willFree(address, stackBase() + sp);
    }
    return super.blockSize(address);
  }

  @Override
  public final void release(long address) {
    if (isWatching()) {
      libraryWatch().frees(address, stackBase() + sp);
    }
    super.release(address);
  }

  @Override
  public final long errnoAddress() {
    return errno;
  }

  /** The machine as the watch sees it. */
  private final class View implements Store {
    @Override
    public long cell(long address) {
      long index = address - stackBase();
      return index >= 0 && index <= sp ? s[(int) index] : WatchedCma.this.cell(address);
    }

    @Override
    public @Nullable Span place() {
      // The program counter has passed the instruction that is being watched.
      Activation here = new Activation(program, pc - 1, 0, 0, 0);
      return here.isInLibrary()
          ? Activation.placeOfUser(activations(Activation.LIBRARY_DEPTH))
          : here.span();
    }

    @Override
    public Optional<String> describe(long address) {
      Optional<String> global = variableAt(address, image.globals(), 0);
      for (Activation call :
          global.isPresent() ? List.<Activation>of() : activations(CALLS_SEARCHED)) {
        if (call.hasFrame() && address >= call.first() && address <= call.last()) {
          String cell =
              address == call.fp()
                  ? "the return address"
                  : address < call.fp() ? "an organizational cell" : "a cell";
          return variableAt(address, call.variables(), call.fp())
              .or(() -> Optional.of(cell + " in the frame of `" + call.function() + "`"));
        }
      }
      return global;
    }

    private Optional<String> variableAt(long address, List<Variable> variables, long origin) {
      for (Variable variable : variables) {
        long offset = address - origin - variable.address();
        if (offset >= 0 && offset < variable.shape().cells()) {
          return Optional.of(
              "`" + variable.name() + Part.of(variable.shape(), (int) offset).path() + "`");
        }
      }
      return Optional.empty();
    }

    @Override
    public void eachRoot(LongConsumer visitor) {
      WatchedCma.this.eachRoot(visitor);
    }
  }
}
