package stackbook.cma.library;

import static stackbook.cma.library.Library.EOF;

import java.util.TreeMap;
import java.util.function.LongConsumer;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Disk;
import stackbook.machine.FileStore;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.text.UnknownNode;

/** The functions of stdio.h. A {@code FILE *} is a small number, and no address. */
final class Stdio {
  private static final long STDIN = 1;
  private static final long STDOUT = 2;
  private static final long STDERR = 3;
  private static final int MAX_OPEN = 1000;
  private static final long ALL = Long.MAX_VALUE;

  private final Host host;
  private final Strings strings;
  private final Errno errno;
  private final Console console;
  private final Console errors;
  private final Stall stall = new Stall();
  final FileStore files;
  private final TreeMap<Long, OpenFile> open = new TreeMap<>();

  /** A closed file's number is never used again, so that a mistake shows. */
  private long lastNumber = STDERR;

  Stdio(Host host, Strings strings, Errno errno, Terminal terminal, Disk disk) {
    this.host = host;
    this.strings = strings;
    this.errno = errno;
    this.console = new Console(terminal, stall);
    this.errors = terminal.isJudge() ? new Console(Terminal.NONE, stall) : console;
    this.files = new FileStore(disk);
  }

  long call(Routine routine, long[] a) {
    return switch (routine) {
      case PRINTF, VPRINTF -> output(STDOUT).write(printed(routine, a, 0));
      case FPRINTF, VFPRINTF -> output(a[0]).write(printed(routine, a, 1));
      case SPRINTF, VSPRINTF -> strings.put(a[0], printed(routine, a, 1), ALL);
      case SNPRINTF, VSNPRINTF -> strings.put(a[0], printed(routine, a, 2), Library.size(a[1]));
      case SCANF, VSCANF -> scan(routine, STDIN, format(routine, a, 0));
      case FSCANF, VFSCANF -> scan(routine, a[0], format(routine, a, 1));
      case SSCANF, VSSCANF -> Scanf.scan(strings.reader(a[0]), strings, format(routine, a, 1));
      case PUTS -> output(STDOUT).write(strings.text(a[0], ALL) + "\n");
      case FPUTS -> output(a[1]).write(strings.text(a[0], ALL)) < 0 ? EOF : 1;
      case PUTCHAR -> put(a[0], output(STDOUT));
      case PUTC, FPUTC -> put(a[0], output(a[1]));
      case PERROR -> perror(a[0] == 0 ? "" : strings.text(a[0], ALL));
      case GETCHAR -> input(STDIN).take();
      case GETC, FGETC -> input(a[0]).take();
      case UNGETC -> input(a[1]).giveBack((int) a[0]);
      case FGETS -> fgets(a[0], (int) a[1], input(a[2]), true);
      case GETS -> fgets(a[0], Integer.MAX_VALUE, input(STDIN), false);
      case FREAD -> fread(a[0], a[1], a[2], input(a[3]));
      case FWRITE -> fwrite(a[0], a[1], a[2], output(a[3]));
      case FOPEN -> fopen(name(a[0]), strings.text(a[1], ALL), ++lastNumber);
      case FREOPEN -> a[0] == 0 ? a[2] : fopen(name(a[0]), strings.text(a[1], ALL), a[2]);
      case TMPFILE -> keep(++lastNumber, new OpenFile(files.create(null), "w+"));
      case FCLOSE -> fclose(a[0]);
      case FFLUSH -> 0;
      case FEOF -> stream(a[0]).hasEnded() && (a[0] == STDIN || a[0] > STDERR) ? 1 : 0;
      case FERROR -> stream(a[0]) instanceof OpenFile file && file.failed ? 1 : 0;
      case CLEARERR -> {
        stream(a[0]).clearEnd();
        yield 0;
      }
      case FSEEK ->
          stream(a[0]) instanceof OpenFile file && file.seek(a[1], a[2])
              ? 0
              : errno.fail(Errno.INVALID, -1);
      case FTELL ->
          stream(a[0]) instanceof OpenFile file ? file.tell() : errno.fail(Errno.NO_SEEK, -1);
      case REMOVE -> rename(name(a[0]), null);
      case RENAME -> rename(name(a[0]), name(a[1]));
      default -> throw new UnknownNode(routine);
    };
  }

  private int scan(Routine routine, long number, Format format) {
    Stream in = input(number);
    int stored = Scanf.scan(in, strings, format);
    if (stored <= 0) {
      stall.failed(
          routine.cName(), number, in instanceof OpenFile file ? file.tell() : console.tell(), in);
    }
    return stored;
  }

  private Format format(Routine routine, long[] a, int index) {
    return routine.name().startsWith("V")
        ? Format.ofList(strings, a, index)
        : Format.of(strings, a, index);
  }

  private String printed(Routine routine, long[] a, int index) {
    return Printf.format(strings, format(routine, a, index));
  }

  private String name(long address) {
    return Console.decode(strings.text(address, ALL)).replaceFirst("^(\\./)++", "");
  }

  private Stream stream(long number) {
    OpenFile file = open.get(number);
    if (file != null) {
      return file;
    } else if (number >= STDIN && number <= STDERR) {
      return number == STDERR ? errors : console;
    } else if (number == 0) {
      throw Problem.machine("null pointer: this stream is NULL")
          .hint(
              "`fopen` gives NULL if it cannot open the file. Test its result, and let `perror` tell the reason.");
    }
    throw Problem.machine("this stream is not open")
        .hint("Use what `fopen` gave, and only until `fclose`.");
  }

  private Stream output(long number) {
    if (number == STDIN) {
      throw Problem.machine("this stream cannot be written to")
          .hint("Write to `stdout`, `stderr` or a file.");
    }
    return stream(number);
  }

  private Stream input(long number) {
    if (number == STDOUT || number == STDERR) {
      throw Problem.machine("this stream cannot be read from")
          .hint("Read from `stdin`, which `--input TEXT` fills, or from a file.");
    }
    return stream(number);
  }

  private static int put(long character, Stream out) {
    return out.write(String.valueOf((char) (character & 0xff))) < 0 ? EOF : (int) character & 0xff;
  }

  private long perror(String text) {
    return output(STDERR).write((text.isEmpty() ? "" : text + ": ") + errno.text() + "\n");
  }

  private long fgets(long buffer, int size, Stream in, boolean keepsEnd) {
    StringBuilder line = new StringBuilder();
    for (int c = 0; c != '\n' && line.length() < size - 1 && (c = in.take()) != EOF; ) {
      line.append((char) c);
    }
    if (size <= 0 || (size > 1 && line.isEmpty())) {
      return 0;
    }
    strings.put(buffer, keepsEnd ? line.toString() : line.toString().replace("\n", ""), ALL);
    return buffer;
  }

  private long fread(long buffer, long size, long count, Stream in) {
    boolean bytes = !(in instanceof OpenFile file) || file.holdsBytes();
    long cells = 0;
    while (size > 0 && cells / size < Library.size(count) && in.peek() != EOF) {
      strings.set(buffer, cells++, in.takeCell(), bytes);
    }
    return size > 0 ? cells / size : 0;
  }

  private long fwrite(long buffer, long size, long count, Stream out) {
    long cells = 0;
    while (size > 0
        && cells / size < Library.size(count)
        && out.writeCell(host.read(buffer, cells, false))) {
      host.spend(1);
      cells++;
    }
    return size > 0 ? cells / size : 0;
  }

  private long fopen(String name, String mode, long number) {
    if (!mode.matches("[rwa].*")) {
      return errno.fail(Errno.INVALID, 0);
    } else if (open.size() == MAX_OPEN) {
      return errno.fail(Errno.TOO_MANY_FILES, 0);
    } else if (mode.matches("w.*x.*") && files.find(name) != null) {
      return errno.fail(Errno.EXISTS, 0);
    }
    FileStore.Content file = mode.startsWith("w") ? null : files.find(name);
    if (name.isEmpty() || (file == null && mode.startsWith("r"))) {
      return errno.fail(Errno.NO_FILE, 0);
    }
    return keep(number, new OpenFile(file == null ? files.empty(name) : file, mode));
  }

  private long keep(long number, OpenFile file) {
    open.put(number, file);
    return number;
  }

  private long fclose(long number) {
    stream(number);
    open.remove(number);
    return 0;
  }

  private long rename(String from, @Nullable String to) {
    FileStore.Content file = files.find(from);
    if (file == null) {
      return errno.fail(Errno.NO_FILE, -1);
    }
    files.name(file, to);
    file.isChanged = true;
    return 0;
  }

  void save(LongConsumer out) {
    console.save(out);
    files.save(out);
    out.accept(lastNumber);
    open.forEach(
        (number, file) -> {
          out.accept(number);
          file.save(files, out);
        });
    out.accept(0);
  }

  void restore(LongSupplier in) {
    console.restore(in);
    stall.forget();
    files.restore(in);
    lastNumber = in.getAsLong();
    open.clear();
    for (long number = in.getAsLong(); number != 0; number = in.getAsLong()) {
      open.put(number, OpenFile.restore(files, in));
    }
  }
}
