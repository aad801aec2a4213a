package stackbook.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stackbook.language.Compilation;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.magic.CellText;
import stackbook.magic.Magic;
import stackbook.magic.Markers;
import stackbook.magic.OptionParser;
import stackbook.magic.RunOptions;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Source;

/** The cells of the case files, as a corpus for tests of what must hold for every program. */
public final class Programs {
  /** A cell that names its language, with that language's options and those of its run. */
  public record Sample(
      String name, Language language, Options options, Options limits, Source body) {
    public Compilation compile() {
      return language.newWorkspace().compile(body, options);
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private Programs() {}

  /** The first cell of each case, if that is a program and is not about a limit. */
  public static List<Sample> all() {
    List<Sample> samples = new ArrayList<>();
    for (var file : Case.files()) {
      for (Case each : Case.read(file)) {
        Case.Cell cell = each.cells().get(0);
        String error = cell.expected().getOrDefault("error", "MachineError");
        if (error.startsWith("MachineError") && !cell.source().contains(Markers.STUB)) {
          sample(file.getFileName() + ": " + each.name(), cell.source())
              .filter(it -> !cell.expected().containsKey("error") || hasCode(it))
              .ifPresent(samples::add);
        }
      }
    }
    return samples;
  }

  /** The compiler itself refuses some of what the machine cannot do. */
  private static boolean hasCode(Sample sample) {
    try {
      sample.compile();
      return true;
    } catch (Problem refusal) {
      return refusal.kind() != Problem.Kind.MACHINE;
    }
  }

  /** The code of a program, as if it had been written by hand for its machine. */
  public static Optional<Sample> listingOf(Sample sample) {
    String name = sample.language().name();
    String cell = "%%" + name + " " + sample.options() + " --no-run\n" + sample.body().text();
    return Optional.ofNullable(Map.of("puf", "mama", "proll", "wim", "c", "cma").get(name))
        .flatMap(
            magic ->
                sample(sample.name(), "%%" + magic + "\n" + new Session().run(cell).text("code")))
        .filter(listing -> !listing.body().text().isBlank());
  }

  public static Optional<Sample> sample(String name, String cell) {
    CellText text = new CellText(Source.of("cell", cell));
    Magic magic = text.peek().flatMap(Magic::on).orElse(null);
    for (Language language : Languages.ALL) {
      if (magic != null && magic.forCell() && language.name().equals(magic.name())) {
        text.take(magic);
        Options own = new OptionParser("", language.options()).pick(magic.words()).options();
        Options limits = new OptionParser("", RunOptions.ALL).pick(magic.words()).options();
        return Optional.of(new Sample(name, language, own, limits, text.body()));
      }
    }
    return Optional.empty();
  }
}
