package stackbook.bench;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.machine.Launcher;
import stackbook.machine.Limits;
import stackbook.machine.Machine;
import stackbook.machine.Terminal;
import stackbook.registry.Languages;
import stackbook.text.Source;
import stackbook.translator.JvmTranslator;

/** The time of one step on each machine, interpreted and translated, in a run that is under way. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(
    value = 1,
    jvmArgs = {"-XX:+UseSerialGC", "-XX:-ClipInlining", "-XX:Tier3DelayOn=9999"})
public class InnerLoops {
  private static final int STEPS = 1_000_000;

  /** Doubly recursive functions that run for longer than any benchmark. */
  private static final Map<String, String> PROGRAMS =
      Map.of(
          "c", "long f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); }\nf(80)",
          "puf", "f n = if n < 2 then n else f (n - 1) + f (n - 2);\nf 80",
          "proll", "f(N) :- N < 2, !.\nf(N) :- A is N - 1, B is N - 2, f(A), f(B), !.\n?- f(80).");

  @Param({"c", "puf", "proll"})
  public String language = "";

  @Param({"false", "true"})
  public boolean translated;

  private @Nullable Machine machine;

  @Setup
  public void start() {
    Language chosen =
        Languages.ALL.stream().filter(each -> each.name().equals(language)).findAny().orElseThrow();
    Source source = Source.of("benchmark", PROGRAMS.getOrDefault(language, ""));
    Launcher launcher = chosen.newWorkspace().compile(source, Options.NONE).launcher();
    Limits limits = new Limits(Long.MAX_VALUE, null, null, translated ? new JvmTranslator() : null);
    machine = Objects.requireNonNull(launcher).start(limits, Terminal.NONE);
  }

  @Benchmark
  @OperationsPerInvocation(STEPS)
  public long step() {
    Machine running = Objects.requireNonNull(machine);
    running.runTo(running.steps() + STEPS);
    return running.steps();
  }
}
