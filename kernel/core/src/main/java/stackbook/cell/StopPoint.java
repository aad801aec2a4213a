package stackbook.cell;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Listing;
import stackbook.execution.Replay;
import stackbook.execution.Run;
import stackbook.language.Compilation;
import stackbook.language.Options;
import stackbook.machine.CodeMachine;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Where {@code --at} stops a run: at a step, at its deepest, or at a visit of a place in the code.
 */
final class StopPoint {
  /** A search goes step by step, so it looks no further than this. */
  static final long MAX_STEPS = 20_000_000;

  private static final Pattern NUMBER = Pattern.compile("[-+]?[0-9][0-9_e^.,]*");
  private static final Pattern LINE = Pattern.compile("line[ :]?([0-9]{1,9})(?::([0-9]{1,9}))?");
  private static final Pattern NAME = Pattern.compile("(.*?)(?::([0-9]{1,9}))?");
  private static final String FORMS =
      "--at takes a step, `deepest`, `line:3`, or a function or a label, as in `fac:2` for its second visit.";

  /**
   * @param step null for the end of the run
   * @param visit the place in words, or empty
   * @param note why the run is shown at its end, or empty
   */
  record Found(@Nullable Long step, String visit, String note) {}

  private final @Nullable Long step;
  private final boolean deepest;
  private final BitSet rows = new BitSet();
  private String place = "";
  private boolean isLine;
  private int count = 1;

  /** Throws if the program has no such place. */
  StopPoint(Options options, Compilation compilation, Source source) {
    String written = options.text(CellOptions.AT).orElse("").strip();
    boolean numeric = written.isEmpty() || NUMBER.matcher(written).matches();
    step = numeric ? options.number(CellOptions.AT, 0, Long.MAX_VALUE).orElse(null) : null;
    deepest = written.equals("deepest");
    if (!numeric && !deepest && compilation.code() != null) {
      locate(written, compilation.code().listing().rows(), source);
    }
  }

  private void locate(String written, List<Listing.Row> listing, Source source) {
    Matcher line = LINE.matcher(written);
    isLine = line.matches();
    Matcher parts = isLine ? line : NAME.matcher(written);
    if (!parts.matches()
        || Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "1")) == 0) {
      throw Problem.usage("the visits of a place are counted from 1").hint(FORMS);
    }
    count = Integer.parseInt(Objects.requireNonNullElse(parts.group(2), "1"));
    if (isLine) {
      locateLine(Integer.parseInt(parts.group(1)), listing, source);
    } else {
      locateName(parts.group(1), listing);
    }
  }

  private void locateLine(int line, List<Listing.Row> listing, Source source) {
    place = "line " + line;
    for (int row = 0; row < listing.size(); row++) {
      Span span = listing.get(row).span();
      rows.set(
          row, span != null && span.source().name().equals(source.name()) && span.line() == line);
    }
    if (rows.isEmpty()) {
      throw Problem.usage("no code comes from " + place).hint("The magic is line 1 of a cell.");
    }
  }

  /** A C function has a label with an underscore, and a predicate one with its arity. */
  private void locateName(String name, List<Listing.Row> listing) {
    place = name;
    Map<String, BitSet> places = new LinkedHashMap<>();
    for (int row = 0; row < listing.size(); row++) {
      Instruction instruction = listing.get(row).instruction();
      String function =
          instruction == null || instruction.scope() == null
              ? ""
              : instruction.scope().entered(instruction);
      if (function.matches("[\\p{L}_][" + Regex.WORD + "']*")) {
        places.computeIfAbsent(function, it -> new BitSet()).set(row);
      }
      for (String label : listing.get(row).labels()) {
        for (String spelling : List.of(label, label.replaceFirst("^_|/[0-9]+$", ""))) {
          places.computeIfAbsent(spelling, it -> new BitSet()).set(row);
        }
      }
    }
    if (!places.containsKey(name)) {
      throw Problem.usage(
              "this program has no function or label `" + Typography.shorten(name, 40) + "`")
          .suggest(name, Stream.concat(Stream.of("deepest"), places.keySet().stream()).toList())
          .hint(FORMS);
    }
    rows.or(places.get(name));
  }

  /** The line that {@code --at} names, if it names one. */
  static Optional<Integer> line(Options options) {
    Matcher line = LINE.matcher(options.text(CellOptions.AT).orElse("").strip());
    return line.matches() ? Optional.of(Integer.valueOf(line.group(1))) : Optional.empty();
  }

  /** Where the place begins in the code. */
  int address() {
    if (rows.isEmpty()) {
      throw Problem.usage("nothing runs here, so --at must name a place in the code")
          .hint("Give the name of a function.");
    }
    return rows.nextSetBit(0);
  }

  Found in(Run.@Nullable Ending ending) {
    if (ending == null || (!deepest && rows.isEmpty())) {
      return new Found(step, "", "");
    }
    String within =
        ending.steps() > MAX_STEPS ? " in its first " + Typography.counted(MAX_STEPS, "step") : "";
    return deepest
        ? new Found(deepest(ending.replay()), "The greatest stack of the run" + within, "")
        : visit(ending.replay(), within);
  }

  private static long deepest(Replay replay) {
    Machine machine = replay.machine();
    long best = 0;
    long most = machine.stackCells();
    while (!replay.ended() && machine.steps() < MAX_STEPS) {
      replay.step();
      if (machine.stackCells() > most) {
        most = machine.stackCells();
        best = machine.steps();
      }
    }
    return best;
  }

  /** A line is visited when the run comes to it from another. */
  private Found visit(Replay replay, String within) {
    Machine machine = replay.machine();
    int visits = 0;
    boolean wasThere = false;
    while (!replay.ended() && machine.steps() < MAX_STEPS) {
      int row = row(machine);
      boolean isThere = row >= 0 && rows.get(row);
      if (isThere && !(isLine && wasThere) && ++visits == count) {
        return new Found(
            machine.steps(), "Visit " + Typography.grouped(count) + " of " + place, "");
      }
      wasThere = isThere;
      replay.step();
    }
    String seen =
        visits == 0
            ? "never visits `" + place + "`"
            : "visits `" + place + "` only " + Typography.counted(visits, "time");
    return new Found(null, "", "The run " + seen + within + ", so --at has no effect.");
  }

  private static int row(Machine machine) {
    if (machine instanceof CodeMachine withCode) {
      return withCode.pc;
    }
    Step next = machine.next();
    return next == null ? -1 : next.row();
  }
}
