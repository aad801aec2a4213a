package stackbook.wim;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.code.Program;
import stackbook.machine.Collecting;
import stackbook.machine.Debuggee;
import stackbook.machine.Executes;
import stackbook.machine.Limits;
import stackbook.machine.Reading;
import stackbook.machine.Searching;
import stackbook.machine.Terminal;
import stackbook.machine.WrittenFile;
import stackbook.pseudo.Access;
import stackbook.snapshot.Detail;
import stackbook.snapshot.Snapshot;
import stackbook.snapshot.Tree;
import stackbook.text.Problem;
import stackbook.text.Typography;
import stackbook.wim.builtin.Changes;
import stackbook.wim.builtin.FailedDirective;

/**
 * Wilhelm's machine for logic programs. Read it from the bottom up: {@link Memory} has the
 * registers and run-time functions, {@link Instructions} the lecture's instructions, {@link
 * Extensions} ours. This class runs them and reports what they find.
 */
@Executes(Op.class)
public final class Wim extends Extensions
    implements stackbook.machine.Inspector, Collecting, Searching {
  private final Liveness liveness = new Liveness(program);
  private final Collector collector = new Collector(this, liveness);
  private final Answers answers = new Answers(this);
  private final boolean byHand;
  private @Nullable Search search;
  private @Nullable Ports ports;

  /** Whether the machine halted at a solution, so that backtracking may find another. */
  private boolean suspended;

  private boolean exited;

  /**
   * @param byHand whether the code did not come from the compiler, so that each instruction must be
   *     checked to find on the stack what it needs
   */
  public Wim(
      Program program, boolean byHand, RunSettings settings, Limits limits, Terminal terminal) {
    super(program, settings, limits, terminal);
    this.byHand = byHand;
  }

  void halt(int d) {
    if (report(d)) {
      backtrack();
    } else {
      halted = true;
    }
  }

  /** Adds a solution, and tells whether more are wanted. */
  boolean report(int d) {
    suspended = answers.add(d) >= settings.solutions();
    return !suspended;
  }

  void no() {
    halted = true;
  }

  void exit() {
    halted = exited = true;
  }

  @Override
  protected void execute(Opcode opcode, long[] arguments) {
    WimDispatch.execute(this, opcode, arguments);
  }

  @Override
  protected long[] link(Instruction instruction) {
    long[] arguments = linker.arguments(instruction);
    if (byHand) {
      liveness.verify(instruction);
    }
    return arguments;
  }

  @Override
  public boolean keepsPromises() {
    return !byHand;
  }

  @Override
  protected void vet(Opcode opcode, long[] arguments) {
    if (byHand && opcode instanceof Op op) {
      Misuse.check(this, op, arguments);
    } else if (byHand) {
      liveness.verify(Objects.requireNonNull(instruction(pc - 1)));
    }
  }

  @Override
  protected Access newAccess(Access.Processor processor) {
    return new WimAccess(this, processor);
  }

  @Override
  protected void cycle(long bound) {
    if (ports != null && !ports.isFull()) {
      ports.before(pc);
      super.cycle(steps + 1);
      ports.after();
    } else if (search == null || search.isFull()) {
      super.cycle(bound);
    } else {
      search.before(pc);
      super.cycle(steps + 1);
      search.after();
    }
  }

  @Override
  void makeRoom(int cells, int address) {
    if (!invented.isEmpty()) {
      collector.enlarge(cells);
    } else {
      collector.makeRoom(cells, address);
    }
  }

  /** A fault within the library is shown at the user's goal that led there. */
  @Override
  protected Problem explain(Problem problem) {
    if (problem.message().contains("--stack") && !mentions(Op.LASTCALL) && !mentions(Op.MOVE)) {
      problem.hint("If the recursion does end, `-O` lets last calls reuse their frames.");
    }
    Problem placed = super.explain(problem);
    for (int frame = fp; placed.span() == null && linked(frame, FP_OLD) >= 0; ) {
      Instruction call = instruction(saved(frame, POS_CONT) - 1);
      placed.at(call == null ? null : call.span());
      frame = linked(frame, FP_OLD);
    }
    return placed;
  }

  private boolean mentions(Op op) {
    return program.instructions().stream().anyMatch(i -> i.opcode() == op && i.span() != null);
  }

  @Override
  public @Nullable String result() {
    return exited && answers.isEmpty() ? null : answers.text();
  }

  @Override
  public boolean resume() {
    answers.clear();
    exited = false;
    engine.failedDirectives().clear();
    if (suspended) {
      halted = suspended = false;
      backtrack();
    }
    return true;
  }

  @Override
  public Map<String, WrittenFile> files() {
    return engine.files();
  }

  @Override
  public List<Problem> warnings() {
    List<Problem> warnings = new ArrayList<>();
    for (FailedDirective failed : engine.failedDirectives()) {
      boolean isPlaced = failed.number() >= 0 && failed.number() < settings.directives().size();
      warnings.add(
          Problem.machine(
                  (isPlaced ? "the" : "In a file, the")
                      + " directive `"
                      + failed.text()
                      + "` has failed")
              .at(isPlaced ? settings.directives().get(failed.number()) : null));
    }
    if (suspended && engine.cleanupPoint() >= 0) {
      warnings.add(
          Problem.machine("A cleanup has not run yet, since its goal may have more solutions")
              .hint("`once(Goal)` gives those up."));
    }
    return warnings;
  }

  @Override
  public boolean isAtSolution() {
    return suspended;
  }

  @Override
  public boolean hasAlternatives() {
    return bp > QUERY_FRAME;
  }

  /** What {@code assert} and {@code retract} have done in this run. */
  public Changes changes() {
    return engine.changes();
  }

  Answers answers() {
    return answers;
  }

  Liveness liveness() {
    return liveness;
  }

  @Override
  public Debuggee debuggee() {
    return new WimDebuggee(this);
  }

  @Override
  public Snapshot snapshot(Detail detail) {
    if (detail == Detail.LIVE) {
      return new Inspector(this).snapshot();
    }
    try {
      return detail == Detail.COMPACT
          ? new CompactInspector(this).snapshot()
          : new Inspector(this).withGarbage();
    } catch (IndexOutOfBoundsException e) {
      return snapshot(Detail.LIVE); // Hand-written code has made something that is no term.
    }
  }

  @Override
  public List<Reading> summary() {
    return new Inspector(this).summary();
  }

  @Override
  public List<Reading> statistics() {
    return List.of(
        new Reading("backtracks", Typography.grouped(backtracks)),
        new Reading("collections", Typography.grouped(collector.collections())),
        new Reading("copied cells", Typography.grouped(collector.copiedCells())));
  }

  @Override
  public long collections() {
    return collector.collections();
  }

  @Override
  public List<Phase> collectInPhases() {
    return new Phases(this, collector).collect();
  }

  @Override
  public void recordSearch(int maxNodes) {
    search = new Search(this, maxNodes);
  }

  @Override
  public Tree searchTree() {
    return search == null ? Tree.of("?-") : search.tree();
  }

  @Override
  public List<Port> recordPorts(int most) {
    ports = new Ports(this, most);
    return ports.ports;
  }

  @Override
  public List<Answered> earlierQueries() {
    return engine.answered();
  }

  @Override
  public List<Solution> solutions() {
    return answers.solutions();
  }
}
