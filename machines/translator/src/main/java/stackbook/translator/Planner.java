package stackbook.translator;

import static org.objectweb.asm.Opcodes.IFEQ;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import stackbook.code.Flow;
import stackbook.machine.CodeMachine;
import stackbook.text.Interrupt;
import stackbook.translator.Profile.Edge;

/**
 * Divides instructions into blocks, and plans each.
 *
 * <p>A block follows the run wherever that had only one way to go and to come, even through a call
 * or a return, whose target it then checks. A frame that begins and ends within it is never built.
 *
 * <p>A block first computes and checks, and puts off all changes. So a number that is pushed and
 * popped again never reaches the stack. And if a check fails, nothing has happened yet: the block
 * refuses, and the interpreter does its steps again, with whatever fault or collection they bring.
 */
final class Planner {
  /** The most instructions in a block, roughly. */
  private static final int MAX_BLOCK = 50;

  /** A block that is not short also ends once its code is so large. */
  private static final int MAX_BYTES = 3000;

  private static final int SHORT_BLOCK = 15;

  private final CodeMachine machine;
  private final Symbolic.Part root;
  private final InstructionMethods methods;
  private final Profile profile;
  private final BitSet addresses;

  /** The addresses that several ways lead to. A block ends in front of them. */
  private final BitSet junctions;

  /** Where blocks begin, and those of them that are still to be planned. */
  private final BitSet heads = new BitSet();

  private final Queue<Integer> waiting = new ArrayDeque<>();

  /** The block that is being planned. */
  private BitSet inBlock = new BitSet();

  private Plan plan = new Plan();
  private List<Edge> exits = new ArrayList<>();

  Planner(CodeMachine machine, InstructionMethods methods, Profile profile, BitSet addresses) {
    this.machine = machine;
    this.root = new Symbolic.Part(machine, null, null);
    this.methods = methods;
    this.profile = profile;
    this.addresses = addresses;
    this.junctions = profile.junctions(addresses);
  }

  /** The blocks that begin at the entries, and as many more as are needed for all instructions. */
  List<Block> blocks(BitSet entries) {
    entries.stream().forEach(this::addHead);
    List<Block> blocks = new ArrayList<>();
    BitSet left = (BitSet) addresses.clone();
    while (!waiting.isEmpty() || !left.isEmpty()) {
      Interrupt.check();
      if (waiting.isEmpty()) {
        addHead(left.nextSetBit(0));
      }
      blocks.add(block(waiting.remove()));
      left.andNot(inBlock);
    }
    return blocks;
  }

  private void addHead(int address) {
    if (addresses.get(address) && !heads.get(address)) {
      heads.set(address);
      junctions.set(address);
      waiting.add(address);
    }
  }

  private Block block(int head) {
    inBlock = new BitSet();
    exits = new ArrayList<>();
    Path path = new Path(Symbolic.of(head), new SymbolicState(machine.keepsPromises()));
    plan = path.plan;
    extend(path, head);
    return new Block(head, inBlock, Pruner.pruned(plan), exits);
  }

  private void extend(Path path, int address) {
    List<Path> paths = step(path, address);
    if (isChoice(paths) && flow(address) == Flow.NEXT && isTest(address + 1)) {
      // Each outcome of a comparison decides the jump behind it.
      paths = paths.stream().flatMap(each -> step(each, address + 1).stream()).toList();
    } else {
      paths = joined(paths, Symbolic.of(address + 1), path.plan);
    }
    for (Path each : paths) {
      List<Edge> ways = each.ways;
      if (ways.size() == 1 && isAlone(each, paths) && mayFollow(each, ways.get(0))) {
        int next = ways.get(0).to();
        if (!(each.pc instanceof Symbolic.Constant)) {
          each.insist(new Condition(IFEQ, each.pc, Symbolic.of(next)));
        }
        extend(each, next);
      } else {
        ways.forEach(way -> addHead(way.to()));
        exits.addAll(ways);
        each.commit();
        each.plan.add(new Plan.Jump(each.last, each.pc, ways));
      }
    }
  }

  /** Whether several paths change the same places, and so differ only in a result. */
  private static boolean isChoice(List<Path> paths) {
    return paths.size() > 1
        && paths.stream().map(path -> path.state.changes().keySet()).distinct().count() == 1;
  }

  /** Makes one of the paths that go on at the next instruction. It comes last. */
  private static List<Path> joined(List<Path> paths, Symbolic next, Plan plan) {
    List<Path> meeting = paths.stream().filter(path -> path.pc.equals(next)).toList();
    if (meeting.size() < 2) {
      return paths;
    }
    List<Path> all = new ArrayList<>(paths);
    all.removeAll(meeting);
    all.add(Join.of(meeting, plan));
    return all;
  }

  /**
   * Where a path leads. If only the run tells, these are the targets in the profile that no other
   * path through its instruction accounts for.
   */
  private List<Edge> ways(Path path, List<Path> others) {
    if (path.pc instanceof Symbolic.Constant next) {
      int to = (int) next.number();
      return to < 0 || to >= profile.size() ? List.of() : List.of(profile.edge(path.last, to));
    }
    List<Edge> edges = profile.edges(path.last);
    if (!others.isEmpty() && flow(path.last) == Flow.BRANCH) {
      edges.removeIf(edge -> edge.to() == path.last + 1);
    }
    if (path.pc == Plan.Call.PC) {
      others.forEach(other -> edges.removeIf(edge -> other.pc.equals(Symbolic.of(edge.to()))));
    }
    return edges;
  }

  private static boolean isAlone(Path path, List<Path> paths) {
    return paths.size() == 1
        || paths.stream().filter(other -> other.ways.equals(path.ways)).count() == 1;
  }

  private boolean mayFollow(Path path, Edge way) {
    return path.pc != Plan.Call.PC
        && inBlock.cardinality() < MAX_BLOCK
        && isInner(way.to())
        && (inBlock.cardinality() < SHORT_BLOCK || plan.size() < MAX_BYTES);
  }

  private boolean isTest(int address) {
    return isInner(address) && (flow(address) == Flow.BRANCH || flow(address) == Flow.JUMP);
  }

  private boolean isInner(int address) {
    return addresses.get(address) && !junctions.get(address) && !inBlock.get(address);
  }

  /** Extends a path by an instruction, and gives the paths on which that may end. */
  private List<Path> step(Path path, int address) {
    inBlock.set(address);
    if (!profile.isUnusual(address)) {
      try {
        return specialize(path, address);
      } catch (Obstacle.Signal signal) {
        if (signal.obstacle == Obstacle.STALE && path.steps > 0) {
          path.commit();
          return step(path, address);
        }
      }
    }
    path.commit();
    path.plan.add(new Plan.Call(address));
    path.state = path.state.blank();
    path.last = address;
    path.pc = flow(address) == Flow.NEXT ? Symbolic.of(address + 1) : Plan.Call.PC;
    path.ways = ways(path, List.of());
    return List.of(path);
  }

  private List<Path> specialize(Path path, int address) {
    Path trial = path.copy();
    Plan start = trial.plan;
    if (path.steps == 0) {
      start.add(new Plan.Begin(address));
    }
    if (path.state.isBlank()) {
      profile.distance(address).ifPresent(known -> Specializer.expectDistance(root, known, trial));
    }
    trial.pc = Symbolic.of(address + 1);
    trial.last = address;
    trial.steps++;
    List<Path> paths = new ArrayList<>();
    List<Path> ends =
        Specializer.run(
            root, methods.at(address).orElseThrow(), machine.argumentsAt(address), trial);
    for (Path each : ends) {
      each.ways = ways(each, ends);
      if (wasTaken(each)) {
        each.state.dropPopped();
        each.completeTransfer();
        paths.add(each);
      } else {
        each.plan.add(new Plan.Refuse());
      }
    }
    path.plan.actions().addAll(start.actions());
    for (Path each : paths) {
      each.plan = each.plan == start ? path.plan : each.plan;
    }
    return paths;
  }

  /** Whether the interpreter has seen the instruction end like this. */
  private boolean wasTaken(Path path) {
    boolean decides = flow(path.last) == Flow.BRANCH || flow(path.last) == Flow.JUMP;
    return !decides
        || profile.isCrowded(path.last)
        || path.ways.stream().anyMatch(way -> way.count() > 0);
  }

  private Flow flow(int address) {
    return machine.flowAt(address);
  }
}
