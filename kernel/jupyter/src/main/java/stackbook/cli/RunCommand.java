package stackbook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import stackbook.code.Listing;
import stackbook.execution.Debugging;
import stackbook.help.Help;
import stackbook.host.Interpreter.Failure;
import stackbook.html.Display;
import stackbook.html.Page;
import stackbook.jvm.Jvm;
import stackbook.language.Language;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.magic.OptionParser;
import stackbook.notebook.Notebook;
import stackbook.registry.Languages;
import stackbook.text.Problem;

/** {@code stackbook run FILE [options]}: a file as one cell. */
record RunCommand(InputStream in, PrintStream out, PrintStream err) {
  private static final int FAILED = 1;
  private static final int MISUSED = 2;

  private static final Option HTML = Option.value("--html", "OUT", "Write the views as a page.");
  private static final Option SVG = Option.value("--svg", "OUT", "Write the last picture shown.");
  private static final Option PDF = Option.value("--pdf", "OUT", "The same as PDF.");
  private static final Option PNG = Option.value("--png", "OUT", "The same as PNG.");
  private static final Option TEX =
      Option.value("--tex", "OUT", "Write the code as a LaTeX table.");
  private static final Option LANGUAGE =
      Option.value("--language", "NAME", "The language, if the file's ending does not tell.");
  private static final Option HELP = Option.flag("--help", "Show this text.");
  private static final List<Option> OPTIONS = List.of(HTML, SVG, PDF, PNG, TEX, LANGUAGE, HELP);

  /** Gives the exit status: 0, or 1 if the program failed, or 2 if the command was wrong. */
  int execute(List<String> arguments) {
    try {
      OptionParser.Parsed parsed = new OptionParser("run", OPTIONS).pick(arguments);
      if (parsed.options().has(HELP) || parsed.others().equals(List.of("-h"))) {
        out.println(Help.forCommand("stackbook run FILE [options]", OPTIONS));
        return 0;
      }
      return run(parsed.options(), new ArrayList<>(parsed.others()));
    } catch (Problem problem) {
      err.println(problem.kind().errorName() + ": " + problem.explanation());
      return MISUSED;
    }
  }

  private int run(Options options, List<String> words) {
    String file = file(words);
    words.remove(file);
    words.addAll(0, List.of("--file", file));
    String language = options.text(LANGUAGE).orElseGet(() -> language(file));

    ShellFrontend shell =
        new ShellFrontend(in, out, Stream.of(HTML, SVG, PDF, PNG, TEX).noneMatch(options::has));
    List<Display> displays = new ArrayList<>();
    Optional<Failure> failure =
        new Notebook(Jvm.host(), Debugging.NONE).executeFile(language, words, shell, displays::add);
    if (failure.isPresent()) {
      String traceback = String.join("\n", failure.get().traceback());
      traceback = traceback.replaceAll("\u001b\\[[0-9]+m", "");
      shell.record(traceback);
      err.println(traceback);
      if (displays.isEmpty()) {
        return failure.get().name().equals(Problem.Kind.USAGE.errorName()) ? MISUSED : FAILED;
      }
    }
    options.text(HTML).ifPresent(name -> write(name, Page.of(file, shell.fragments())));
    options.text(SVG).ifPresent(name -> write(name, lastPicture(displays, SVG)));
    options.text(PDF).ifPresent(name -> write(name, SvgConverter.pdf(lastPicture(displays, PDF))));
    options.text(PNG).ifPresent(name -> write(name, SvgConverter.png(lastPicture(displays, PNG))));
    options.text(TEX).ifPresent(name -> write(name, LatexTable.of(listing(displays))));
    return failure.isPresent() ? FAILED : 0;
  }

  /** The first word, or if options come first, the first with the ending of a program. */
  private static String file(List<String> words) {
    return Stream.concat(
            words.stream().limit(1).filter(word -> !word.startsWith("-")),
            words.stream().filter(word -> languageOf(word).isPresent()))
        .findFirst()
        .orElseThrow(
            () -> Problem.usage("which file?").hint("Usage: stackbook run FILE [options]"));
  }

  private static String language(String file) {
    List<String> known =
        Languages.ALL.stream().flatMap(it -> it.extensions().stream()).map("."::concat).toList();
    return languageOf(file)
        .orElseThrow(
            () ->
                Problem.usage("the ending of `" + file + "` names no language")
                    .hint("Use one of " + String.join(" ", known) + ", or give --language NAME."))
        .name();
  }

  private static Optional<Language> languageOf(String file) {
    String name = file.toLowerCase(Locale.ROOT);
    return Languages.ALL.stream()
        .filter(each -> each.extensions().stream().anyMatch(end -> name.endsWith("." + end)))
        .findFirst();
  }

  private static Listing listing(List<Display> displays) {
    return displays.stream()
        .flatMap(display -> Stream.ofNullable(display.listing()))
        .findFirst()
        .orElseThrow(() -> Problem.usage("--tex needs the code").hint("Add `--show code`."));
  }

  private static String lastPicture(List<Display> displays, Option wanted) {
    return displays.stream()
        .flatMap(display -> Stream.ofNullable(display.svg()))
        .reduce((earlier, later) -> later)
        .orElseThrow(
            () ->
                Problem.usage(wanted.name() + " needs a view with a picture")
                    .hint("Try `--show state` on a program that runs, or `--show tree`."));
  }

  private static void write(String name, String content) {
    write(name, content.getBytes(UTF_8));
  }

  private static void write(String name, byte[] content) {
    try {
      Files.write(Path.of(name), content);
    } catch (IOException | InvalidPathException e) {
      throw Problem.usage("`" + name + "` cannot be written")
          .hint("Check that its folder exists and that you may write there.");
    }
  }
}
