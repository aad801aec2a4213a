package stackbook.language;

import java.util.Iterator;
import java.util.List;
import stackbook.extension.Extension;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.registry.Languages;
import stackbook.text.Source;
import stackbook.translator.JvmTranslator;

/** Compiles and runs a cell without a notebook. */
public final class Cells {
  public static final Limits LIMITS =
      new Limits(Limits.DEFAULT_STEPS, null, null, new JvmTranslator());

  public record Outcome(String result, String output) {}

  private Cells() {}

  /**
   * @param magic the name of a language and its options, as in {@code puf --cbv}
   * @param text what stands above a line {@code ---} is an extension
   */
  public static Compilation compile(String magic, String text) {
    Iterator<String> words = List.of(magic.strip().split(" +")).iterator();
    String name = words.next();
    Language language =
        Languages.ALL.stream().filter(it -> it.name().equals(name)).findAny().orElseThrow();
    Options options = Options.NONE;
    while (words.hasNext()) {
      String word = words.next();
      Option option =
          language.options().stream().filter(it -> it.name().equals(word)).findAny().orElseThrow();
      options = options.with(option, option.isFlag() ? "" : words.next());
    }
    String[] parts = text.split("(?m)^---$", 2);
    List<Extension> above =
        parts.length == 1
            ? List.of()
            : List.of(new Extension("above", name, Source.of("above", parts[0])));
    return language
        .newWorkspace()
        .compile(Source.of("cell", parts[parts.length - 1]), options.using(above));
  }

  public static Machine start(String magic, String text, Limits limits) {
    return compile(magic, text).launcher().start(limits, Terminal.NONE);
  }

  public static Outcome run(String magic, String text) {
    return run(magic, text, LIMITS);
  }

  public static Outcome run(String magic, String text, Limits limits) {
    StringBuilder output = new StringBuilder();
    Machine machine =
        compile(magic, text).launcher().start(limits, Terminal.of(List.of(), output::append));
    machine.run();
    return new Outcome(machine.result(), output.toString());
  }

  /** The usual limits, but with a heap of so many cells. */
  public static Limits withHeap(int cells) {
    return new Limits(Limits.DEFAULT_STEPS, null, cells, new JvmTranslator());
  }
}
