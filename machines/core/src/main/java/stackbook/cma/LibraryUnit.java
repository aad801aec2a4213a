package stackbook.cma;

import java.util.Objects;
import java.util.OptionalLong;
import stackbook.cma.library.Host;
import stackbook.cma.library.Routine;
import stackbook.cma.watch.LibraryWatch;

/** The instructions that call C's library, whose accesses it shows to the watch. */
final class LibraryUnit implements Host {
  private final Cma machine;

  /** The cell of {@code errno}, or 0 if the program does not name it. */
  private final int errno;

  LibraryUnit(Cma machine) {
    this.machine = machine;
    this.errno =
        machine.image.globals().stream()
            .filter(global -> global.name().equals("errno"))
            .mapToInt(Variable::address)
            .findAny()
            .orElse(0);
  }

  void lib(int f, int n) {
    long result = machine.library.call(Routine.ALL.get(f), machine.s, machine.sp - n + 1, n);
    machine.sp -= n;
    machine.push(result);
  }

  void free() {
    release(machine.upper());
    machine.sp--;
  }

  private LibraryWatch watch() {
    return Objects.requireNonNull(machine.supervisor.watch).library();
  }

  private long top() {
    return machine.stackBase() + machine.sp;
  }

  @Override
  public long read(long pointer, long offset, boolean looks) {
    if (machine.supervisor.isWatching()) {
      watch().reads(pointer, offset, looks);
    }
    return machine.read(pointer + offset);
  }

  @Override
  public void write(long pointer, long offset, long value) {
    if (machine.supervisor.isWatching()) {
      watch().writes(pointer, offset);
    }
    machine.write(pointer + offset, value);
  }

  @Override
  public long readByte(long pointer, long offset) {
    long value = read(pointer, offset, true);
    if (machine.supervisor.isWatching() && value != 0) {
      watch().hasReadByte(pointer, offset);
    }
    return value;
  }

  @Override
  public void writeByte(long pointer, long offset, long value) {
    write(pointer, offset, value);
    if (machine.supervisor.isWatching() && value != 0) {
      watch().hasWrittenByte(pointer, offset);
    }
  }

  @Override
  public void copy(long to, long from, long offset) {
    if (machine.supervisor.isWatching()) {
      watch().copies(to, from, offset);
    }
    machine.write(to + offset, machine.read(from + offset));
  }

  @Override
  public long newBlock(long cells) {
    long address = machine.allocate(cells);
    if (machine.supervisor.isWatching()) {
      watch().allocated(address, cells, top());
    }
    return address;
  }

  @Override
  public long blockSize(long address) {
    if (machine.supervisor.isWatching()) {
      watch().willFree(address, top());
    }
    return machine.heap.sizeOfLiveBlock(address);
  }

  @Override
  public void release(long address) {
    if (machine.supervisor.isWatching()) {
      watch().frees(address, top());
    }
    machine.spend(machine.heap.free(address));
  }

  @Override
  public void setErrno(int number) {
    if (errno != 0) {
      machine.write(errno, number);
    }
  }

  @Override
  public int errno(int otherwise) {
    return errno == 0 ? otherwise : (int) machine.read(errno);
  }

  @Override
  public void exitProgram(long status) {
    machine.exitStatus = OptionalLong.of(status);
    machine.halt();
  }

  @Override
  public void spend(int cells) {
    machine.spend(cells);
  }

  @Override
  public long steps() {
    return machine.steps();
  }

  @Override
  public long busyMicroseconds() {
    return machine.busyMicroseconds();
  }
}
