package stackbook.jit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import stackbook.code.Flow;
import stackbook.jit.Plan.Begin;
import stackbook.jit.Plan.Call;
import stackbook.jit.Plan.Jump;
import stackbook.jit.Plan.Refuse;
import stackbook.jit.Profile.Edge;
import stackbook.jit.Value.Constant;
import stackbook.jit.Value.Part;
import stackbook.text.Interrupt;

/**
 * Divides a region into blocks, and plans each.
 *
 * <p>A block first computes and checks, and puts off all changes. So a number that is pushed and
 * popped again never reaches the stack. And if a check fails, nothing has happened yet: the block
 * refuses, and the interpreter does its steps again, with whatever fault or collection they bring.
 */
final class Planner {
  /** The most instructions in a block, roughly. */
  private static final int MAX_BLOCK = 50;

  private final Translatable machine;
  private final Part root;
  private final InstructionMethods methods;
  private final Profile profile;
  private final BitSet addresses;

  /** Where blocks begin. */
  private final BitSet heads;

  /** The instructions of the block that is being planned. */
  private BitSet inBlock = new BitSet();

  Planner(Translatable machine, InstructionMethods methods, Profile profile, BitSet addresses) {
    this.machine = machine;
    this.root = new Part(machine, null, null);
    this.methods = methods;
    this.profile = profile;
    this.addresses = addresses;
    this.heads = profile.junctions(addresses);
    heads.or(profile.entries(addresses));
  }

  /** Planning a block may add heads, but only further on. */
  List<Block> blocks() {
    List<Block> blocks = new ArrayList<>();
    for (int head = heads.nextSetBit(0); head >= 0; head = heads.nextSetBit(head + 1)) {
      Interrupt.check();
      Path path = new Path(Value.of(head));
      inBlock = new BitSet();
      Plan plan = path.plan;
      extend(path, head);
      blocks.add(new Block(head, inBlock, Pruner.pruned(plan)));
    }
    return blocks;
  }

  private void extend(Path path, int address) {
    List<Path> paths = step(path, address);
    if (paths.size() > 1 && isTest(address + 1) && flow(address) == Flow.NEXT) {
      // Each outcome of a comparison decides the jump behind it.
      paths = paths.stream().flatMap(each -> step(each, address + 1).stream()).toList();
    }
    for (Path each : paths) {
      if (each.pc instanceof Constant next && isInner(next, each.last)) {
        if (inBlock.cardinality() < MAX_BLOCK
            && paths.stream().filter(other -> other.pc.equals(next)).count() == 1) {
          extend(each, (int) next.number());
          continue;
        }
        heads.set((int) next.number());
      }
      if (!(each.pc instanceof Constant)) {
        for (Edge edge : profile.edges(each.last)) {
          if (addresses.get(edge.to())) {
            heads.set(edge.to());
          }
        }
      }
      each.commit();
      each.plan.add(new Jump(each.last, each.pc));
    }
  }

  private boolean isTest(int address) {
    return addresses.get(address) && !heads.get(address) && flow(address) == Flow.BRANCH;
  }

  private boolean isInner(Constant next, int last) {
    int address = (int) next.number();
    return address > last && addresses.get(address) && !heads.get(address);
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
    path.plan.add(new Call(address));
    path.knowledge = new Knowledge();
    path.last = address;
    path.pc = flow(address) == Flow.NEXT ? Value.of(address + 1) : Call.PC;
    return List.of(path);
  }

  private List<Path> specialize(Path path, int address) {
    Path trial = path.copy();
    Plan start = trial.plan;
    if (path.steps == 0) {
      start.add(new Begin(address));
    }
    trial.pc = Value.of(address + 1);
    trial.last = address;
    trial.steps++;
    List<Path> paths = new ArrayList<>();
    for (Path each :
        Specializer.run(
            root, methods.at(address).orElseThrow(), machine.argumentsAt(address), trial)) {
      if (wasTaken(each)) {
        each.knowledge.dropPopped();
        paths.add(each);
      } else {
        each.plan.add(new Refuse());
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
    if (flow(path.last) != Flow.BRANCH) {
      return true;
    }
    for (Edge edge : profile.edges(path.last)) {
      if (path.pc instanceof Constant next
          ? edge.to() == next.number()
          : edge.to() != path.last + 1) {
        return true;
      }
    }
    return profile.isCrowded(path.last);
  }

  private Flow flow(int address) {
    return machine.opcodeAt(address).row().flow();
  }
}
