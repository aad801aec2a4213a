package stackbook.cma.library;

import java.util.Arrays;
import java.util.Map;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import stackbook.machine.Disk;
import stackbook.machine.Terminal;
import stackbook.machine.WrittenFile;
import stackbook.text.Problem;

/**
 * C's library, with the results of glibc. A character takes one cell, and sizes count cells. It
 * depends on nothing but the program and its input, so that a run can be replayed.
 */
public final class Library {
  static final int EOF = -1;

  /** Stands for "no bound" where a function has a variant with one. */
  private static final long ALL = Long.MAX_VALUE;

  private final Host host;
  private final Strings strings;
  private final Errno errno;
  private final Stdio stdio;
  private final Maths maths;
  private final Time time;
  private final Rand rand = new Rand();

  public Library(Host host, Terminal terminal, Disk disk) {
    this.host = host;
    this.strings = new Strings(host);
    this.errno = new Errno(host);
    this.stdio = new Stdio(host, strings, errno, terminal, disk);
    this.maths = new Maths(strings, errno);
    this.time = new Time(host, strings);
  }

  /** Calls a function with the {@code n} arguments from {@code stack[first]} on. */
  public long call(Routine routine, long[] stack, int first, int n) {
    long[] a = Arrays.copyOfRange(stack, first, first + n);
    return switch (routine.header) {
      case STDIO -> stdio.call(routine, a);
      case MATH -> maths.call(routine, a);
      case TIME -> time.call(routine, a);
      case OTHER -> other(routine, a);
    };
  }

  /** The time in microseconds. */
  public long now() {
    return time.now();
  }

  public long after(long microseconds) {
    return time.after(microseconds);
  }

  public void skipTo(long later) {
    time.skipTo(later);
  }

  public Map<String, WrittenFile> writtenFiles() {
    return stdio.files.written(
        c -> Decimals.looksFloating(c) ? Decimals.text(c, false) : Long.toString(c));
  }

  private long other(Routine routine, long[] a) {
    return switch (routine) {
      case MALLOC -> host.newBlock(a[0]);
      case CALLOC -> calloc(a[0], a[1]);
      case REALLOC -> realloc(a[0], a[1]);
      case FREE -> free(a[0]);
      case EXIT -> exit((int) a[0]);
      case ABORT -> throw Problem.machine("the program called `abort`");
      case ASSERT -> require(a[0] != 0, a[1]);
      case CHECK_CAST -> checkCast(a[0]);
      case ABS -> (int) Math.abs(a[0]);
      case LABS, LLABS -> Math.abs(a[0]);
      case ATOI -> (int) strtol(a[0], 0, 10, true);
      case ATOL, ATOLL -> strtol(a[0], 0, 10, true);
      case STRTOL, STRTOLL -> strtol(a[0], a[1], (int) a[2], true);
      case STRTOUL, STRTOULL -> strtol(a[0], a[1], (int) a[2], false);
      case RAND -> rand.next();
      case SRAND -> rand.seed((int) a[0]);
      case ATOF -> strtod(a[0], 0, false);
      case STRTOD, STRTOF -> strtod(a[0], a[1], routine == Routine.STRTOF);
      case STRTOK_R -> strings.token(a[0], a[1], a[2]);
      case STRERROR_R -> {
        strings.put(a[1], Errno.text((int) a[0]), size(a[2]));
        yield 0;
      }
      case STRLEN -> strings.length(a[0], ALL);
      case STRNLEN -> strings.length(a[0], size(a[1]));
      case STRCPY -> strings.strcpy(a[0], a[1], ALL);
      case STRNCPY -> strings.strncpy(a[0], a[1], size(a[2]));
      case STRCAT -> strings.strcat(a[0], a[1], ALL);
      case STRNCAT -> strings.strcat(a[0], a[1], size(a[2]));
      case STRCMP -> strings.compare(a[0], a[1], ALL, false);
      case STRNCMP -> strings.compare(a[0], a[1], size(a[2]), false);
      case STRCASECMP -> strings.compare(a[0], a[1], ALL, true);
      case STRNCASECMP -> strings.compare(a[0], a[1], size(a[2]), true);
      case STRCHR -> strings.find(a[0], a[1], strings.length(a[0], ALL) + 1);
      case STRRCHR -> strings.findLast(a[0], a[1]);
      case STRSTR -> strings.search(a[0], a[1]);
      case STRDUP -> strdup(a[0], ALL);
      case STRNDUP -> strdup(a[0], size(a[1]));
      case STRTOK -> strings.token(a[0], a[1]);
      case STRSPN -> strings.span(a[0], a[1], true);
      case STRCSPN -> strings.span(a[0], a[1], false);
      case STRPBRK -> strings.findAny(a[0], a[1]);
      case MEMSET -> strings.fill(a[0], a[1], size(a[2]));
      case MEMCPY, MEMMOVE -> strings.move(a[0], a[1], size(a[2]));
      case MEMCMP -> strings.compareCells(a[0], a[1], size(a[2]));
      case MEMCHR -> strings.find(a[0], a[1], size(a[2]));

      case TOLOWER -> Ctype.toLower(a[0]);
      case TOUPPER -> Ctype.toUpper(a[0]);
      default -> Ctype.classify(routine, a[0]);
    };
  }

  /** A {@code size_t}, which has no sign. */
  static long size(long value) {
    return value < 0 ? ALL : value;
  }

  private long calloc(long count, long size) {
    boolean fits = count >= 0 && size >= 0 && StrictMath.multiplyHigh(count, size) == 0;
    long block = host.newBlock(fits ? count * size : -1);
    return block == 0 ? 0 : strings.fill(block, 0, count * size);
  }

  private long realloc(long old, long size) {
    if (old == 0) {
      return host.newBlock(size);
    }
    long oldSize = host.blockSize(old);
    if (size == 0) {
      return free(old);
    }
    long block = host.newBlock(size);
    if (block != 0) {
      strings.move(block, old, Math.min(size, oldSize));
      free(old);
    }
    return block;
  }

  private long free(long block) {
    host.release(block);
    return 0;
  }

  private long strdup(long text, long atMost) {
    long block = host.newBlock(strings.length(text, atMost) + 1);
    return block == 0 ? 0 : strings.strcpy(block, text, atMost);
  }

  private long exit(int status) {
    host.exitProgram(status);
    return status;
  }

  private long require(boolean holds, long text) {
    if (!holds) {
      throw Problem.machine("assertion failed: `" + Console.decode(strings.text(text, 200)) + "`")
          .hint("The condition of this `assert` is false.");
    }
    return 0;
  }

  /** Behind a {@code dynamic_cast} of C++ to a reference. */
  private static long checkCast(long address) {
    if (address == 0) {
      throw Problem.machine("`dynamic_cast` fails: the object is not of this class")
          .hint("A reference cannot be null. Cast a pointer, and test it against `nullptr`.");
    }
    return 0;
  }

  private long strtol(long text, long endPointer, int base, boolean signed) {
    Numeral numeral = new Numeral(strings.reader(text), Integer.MAX_VALUE);
    long value = numeral.read(base, signed);
    if (endPointer != 0) {
      strings.set(endPointer, text + numeral.length());
    }
    return numeral.overflowed ? errno.fail(Errno.RANGE, value) : value;
  }

  private long strtod(long text, long endPointer, boolean isFloat) {
    Input in = strings.reader(text);
    int blanks = in.skipSpace();
    String number = Numeral.floating(in, Integer.MAX_VALUE);
    if (endPointer != 0) {
      strings.set(endPointer, text + (number.isEmpty() ? 0 : blanks + number.length()));
    }
    long bits = Decimals.parse(number, isFloat).orElse(0);
    boolean overflowed =
        Double.isInfinite(Double.longBitsToDouble(bits)) && number.matches(".*\\d.*");
    return overflowed ? errno.fail(Errno.RANGE, bits) : bits;
  }

  /** Writes down what the library remembers between calls, for {@link #restore}. */
  public void save(LongConsumer out) {
    stdio.save(out);
    out.accept(errno.last);
    out.accept(time.slept);
    rand.save(out);
    strings.save(out);
  }

  public void restore(LongSupplier in) {
    stdio.restore(in);
    errno.last = (int) in.getAsLong();
    time.slept = in.getAsLong();
    rand.restore(in);
    strings.restore(in);
  }
}
