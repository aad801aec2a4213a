package stackbook.wim.builtin;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Disk;
import stackbook.machine.FileStore;
import stackbook.machine.IntStack;
import stackbook.machine.Terminal;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.term.Heap;

/** The open streams of a run, the two current ones, and the run's files. A stream is an atom. */
final class Streams {
  private static final int MAX_OPEN = 1000;
  private static final int BYTE_ORDER_MARK = 0xfeff;
  private static final String INPUT = "user_input";
  private static final String OUTPUT = "user_output";
  private static final String ERROR = "user_error";

  private record Open(Stream stream, String mode, @Nullable String file) {}

  /** Output that with_output_to/2 collects, its stream, and the stream to return to. */
  private record Capture(StringBuilder text, String own, String outer) {}

  final FileStore files;

  private final Engine engine;
  private final Map<String, Open> open = new LinkedHashMap<>();
  private final Map<String, String> aliases = new HashMap<>();
  private final Deque<Capture> captures = new ArrayDeque<>();
  private String input = INPUT;
  private String output = OUTPUT;
  private long opened;

  Streams(Engine engine, Terminal terminal, Disk disk) {
    this.engine = engine;
    this.files = new FileStore(disk);
    Open screen = new Open(new WriteStream(terminal::print), "append", null);
    open.put(INPUT, new Open(ReadStream.of(terminal), "read", null));
    open.put(OUTPUT, screen);
    // A judge takes nothing for output that goes there.
    open.put(
        ERROR, terminal.isJudge() ? new Open(new WriteStream(text -> {}), "append", null) : screen);
  }

  static void define(Builtins table) {
    table.predicate("$open_file", 4, e -> e.unifyAtom(4, e.streams.openFile()));
    table.predicate(
        "open_string",
        2,
        e -> e.unifyAtom(2, e.streams.add(ReadStream.of(Text.ofList(e, e.arg(1))), "read", null)));
    table.action("$alias", 2, e -> e.streams.alias(e.streams.name(e.arg(1)), e.atom(e.arg(2))));
    table.action("close", 1, e -> e.streams.close(e.streams.name(e.arg(1))));
    table.test("is_stream", 1, e -> e.heap.isAtom(e.arg(1)) && e.streams.isOpen(e.atom(e.arg(1))));
    table.predicate("current_input", 1, e -> e.unifyAtom(1, e.streams.input));
    table.predicate("current_output", 1, e -> e.unifyAtom(1, e.streams.output));
    table.action("set_input", 1, e -> e.streams.input = e.streams.name(e.arg(1), true));
    table.action("set_output", 1, e -> e.streams.output = e.streams.name(e.arg(1), false));
    table.predicate("$streams", 1, e -> e.unify(1, e.streams.properties()));
    table.action("$capture", 0, e -> e.streams.capture());
    table.predicate("$captured", 1, e -> e.unifyAtom(1, e.streams.captured()));
    table.predicate("exists_file", 1, e -> e.streams.files.find(e.streams.fileName(1)) != null);
    table.predicate("size_file", 2, e -> e.unifyInteger(2, e.streams.file("file").length));
    table.action("delete_file", 1, e -> e.streams.files.name(e.streams.file("file"), null));
    table.action(
        "rename_file", 2, e -> e.streams.files.name(e.streams.file("file"), e.streams.fileName(2)));
  }

  /** Defines a predicate on the current input, and its twin that names a stream first. */
  static void reading(
      Builtins table, String name, int arity, BiPredicate<Engine, ReadStream> body) {
    table.predicate(name, arity, e -> body.test(e, (ReadStream) e.streams.stream(e.streams.input)));
    table.predicate(name, arity + 1, e -> body.test(e, (ReadStream) e.streams.first(true)));
  }

  /** The same for the current output. */
  static void writing(
      Builtins table, String name, int arity, BiConsumer<Engine, WriteStream> body) {
    table.action(name, arity, e -> body.accept(e, e.streams.currentOutput()));
    table.action(name, arity + 1, e -> body.accept(e, (WriteStream) e.streams.first(false)));
  }

  WriteStream currentOutput() {
    return (WriteStream) stream(output);
  }

  /** The stream in the first argument, which is dropped. */
  private Stream first(boolean reads) {
    Stream stream = stream(name(engine.arg(1), reads));
    engine.dropFirstArgument();
    return stream;
  }

  private Stream stream(String name) {
    return Objects.requireNonNull(open.get(name)).stream;
  }

  private boolean isOpen(String alias) {
    return open.containsKey(resolved(alias));
  }

  private String resolved(String alias) {
    return switch (alias) {
      case "current_input" -> input;
      case "current_output" -> output;
      default -> aliases.getOrDefault(alias, alias);
    };
  }

  /** The own name of the open stream that a term stands for. */
  private String name(int term) {
    if (!engine.heap.isAtom(engine.bound(term))) {
      throw engine.errors.domain("stream_or_alias", term);
    } else if (!isOpen(engine.atom(term))) {
      throw engine.errors.existence("stream", term);
    }
    return resolved(engine.atom(term));
  }

  /** The same, for a stream that must go this way. */
  private String name(int term, boolean reads) {
    String name = !engine.heap.is(term, "user", 0) ? name(term) : reads ? INPUT : OUTPUT;
    if (stream(name) instanceof ReadStream != reads) {
      throw engine.errors.permission(reads ? "input" : "output", "stream", term);
    }
    return name;
  }

  private String fileName(int argument) {
    return Text.ofList(engine, engine.arg(argument));
  }

  /** The file in the first argument. */
  private FileStore.Content file(String kind) {
    FileStore.Content file = files.find(fileName(1));
    if (file == null) {
      throw engine.errors.existence(kind, engine.heap.newAtom(fileName(1)));
    }
    return file;
  }

  /** '$open_file'(File, Mode, Type, Stream). In a binary file, each byte is a character. */
  private String openFile() {
    String name = fileName(1);
    String mode = engine.atom(engine.arg(2));
    Charset charset = engine.heap.is(engine.arg(3), "binary", 0) ? ISO_8859_1 : UTF_8;
    if (mode.equals("read")) {
      ReadStream source = ReadStream.of(file("source_sink"), charset);
      source.take(BYTE_ORDER_MARK);
      return add(source, mode, name);
    } else if (!mode.equals("write") && !mode.equals("append")) {
      throw engine.errors.domain("io_mode", engine.arg(2));
    }
    FileStore.Content old = mode.equals("append") ? files.find(name) : null;
    FileStore.Content file = old == null ? files.empty(name) : old;
    file.isChanged = true;
    return add(new WriteStream(text -> file.append(text.getBytes(charset))), mode, name);
  }

  private String add(Stream stream, String mode, @Nullable String file) {
    if (open.size() >= MAX_OPEN + captures.size()) {
      throw Problem.limit("more than " + Typography.counted(MAX_OPEN, "stream") + " are open")
          .hint("`close/1` closes one.");
    }
    String name = "<stream>(" + ++opened + ")";
    open.put(name, new Open(stream, mode, file));
    return name;
  }

  private void alias(String name, String alias) {
    aliases.put(alias, name);
  }

  /** The standard streams stay open. */
  private void close(String name) {
    if (!List.of(INPUT, OUTPUT, ERROR).contains(name)) {
      open.remove(name);
      aliases.values().removeIf(name::equals);
      input = input.equals(name) ? INPUT : input;
      output = output.equals(name) ? OUTPUT : output;
    }
  }

  /** The name of a capture serves again, since atoms are never collected. */
  private void capture() {
    StringBuilder text = new StringBuilder();
    String name = "<stream>(text " + captures.size() + ")";
    WriteStream sink = new WriteStream(more -> Text.limit(text.append(more).length()));
    open.put(name, new Open(sink, "write", null));
    captures.push(new Capture(text, name, output));
    output = name;
  }

  private String captured() {
    Capture capture = captures.poll();
    if (capture == null) {
      return "";
    }
    close(capture.own);
    output = isOpen(capture.outer) ? capture.outer : OUTPUT;
    return capture.text.toString();
  }

  /** A list of Stream-Property. */
  private int properties() {
    IntStack all = new IntStack();
    open.forEach(
        (name, each) -> {
          all.push(property(name, "mode", each.mode));
          if (each.file != null) {
            all.push(property(name, "file_name", each.file));
          } else if (!name.startsWith("<")) {
            all.push(property(name, "alias", name));
          }
        });
    aliases.forEach((alias, name) -> all.push(property(name, "alias", alias)));
    return engine.heap.newList(all.toArray());
  }

  private int property(String stream, String name, String value) {
    Heap heap = engine.heap;
    return heap.newTerm("-", heap.newAtom(stream), heap.newTerm(name, heap.newAtom(value)));
  }
}
