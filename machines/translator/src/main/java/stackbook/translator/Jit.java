package stackbook.translator;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;
import stackbook.code.Flow;
import stackbook.machine.CodeMachine;
import stackbook.text.Interrupt;

/**
 * Decides what of a running program is translated to JVM bytecode and when, and runs it.
 *
 * <p>The interpreter reports each step that it makes. Once there are enough, the hot instructions
 * and those that they lead to are translated: {@link Planner} divides them into blocks, {@link
 * Specializer} works their methods into the blocks' plans, {@link Clusters} groups the blocks, and
 * {@link RegionWriter} makes a class of each group. The rest stays with the interpreter, and is
 * translated in a later round if it becomes hot.
 */
public final class Jit {
  /** The most instructions in a region, and so the most steps by which it overruns a pause. */
  public static final int OVERRUN = 200;

  /** An instruction is hot if it has at least this share of the interpreted steps. */
  private static final int HOT_SHARE = 2000;

  /** What has run less often than this share of the first round would not repay translation. */
  private static final int COLD_SHARE = 10_000;

  /** HotSpot is to compile a region at once if it has at least this share. */
  private static final int URGENT_SHARE = 1000;

  private static final int MAX_INSTRUCTIONS_A_ROUND = 3000;

  /** Rounds get longer by the first one's length whenever so many instructions are translated. */
  private static final int DOUBLING = 1000;

  /** HotSpot compiles no method with more than 8,000 bytes. Larger blocks stay interpreted. */
  private static final int MAX_SIZE = 7900;

  /**
   * @param exits where it expects other regions to take over
   */
  private record Translated(Region region, BitSet addresses, BitSet exits) {}

  private final CodeMachine machine;
  private final InstructionMethods methods;
  private final Profile profile;
  private final Pace pace = new Pace();

  /** For each address, the region that can be entered there. */
  private final @Nullable Region[] regions;

  private final List<Translated> translated = new ArrayList<>();

  /** How often the interpreter ran each instruction in this round. */
  private final int[] heat;

  private final long patience;
  private long instructionsSoFar;
  private long roundLength;
  private long interpreted;
  private long translatedSteps;

  /**
   * @param patience how many steps to watch before the first translation
   */
  Jit(CodeMachine machine, long patience) {
    int codeSize = machine.program.instructions().size();
    this.machine = machine;
    this.methods = new InstructionMethods(machine);
    this.profile = new Profile(codeSize);
    this.regions = new Region[codeSize];
    this.heat = new int[codeSize];
    this.patience = patience;
    this.roundLength = patience;
  }

  /**
   * Runs translated code until the machine has made {@code pause} steps, or the next step is one
   * for the interpreter.
   */
  void run(long pause) {
    int pc = machine.pc;
    Region region = regionAt(pc);
    if (region == null) {
      return;
    }
    long before = machine.steps();
    int fuel = (int) (pause - before);
    try {
      while (true) {
        pc = region.run(machine, pc, fuel);
        fuel = region.fuel;
        Region next = regionAt(pc);
        if (next == null || fuel <= 0 || region.last == Region.STOPPED) {
          break;
        }
        region = next;
      }
    } catch (RuntimeException | VirtualMachineError fault) {
      machine.catchUp(region.last, pause - region.fuel);
      if (machine.flowAt(region.last) == Flow.NEXT) {
        machine.pc = region.last + 1;
      }
      throw fault;
    } finally {
      translatedSteps += pause - region.fuel - before;
    }
    machine.pc = pc;
    machine.catchUp(region.last == Region.STOPPED ? pc : region.last, pause - fuel);
    profile.recordDistance(pc, machine.stackDistance());
    if (region.last != Region.STOPPED && fuel > 0) {
      profile.record(region.last, pc);
    }
  }

  /** How many of the machine's steps translated code has made. */
  long translatedSteps() {
    return translatedSteps;
  }

  /** How many steps to make until the next pause. */
  int quantum() {
    return pace.next(machine.steps(), System.nanoTime());
  }

  private @Nullable Region regionAt(int address) {
    return address >= 0 && address < regions.length ? regions[address] : null;
  }

  /** Notes that the interpreter has run an instruction and come to {@code next}. */
  void observe(int address, int next, boolean unusual) {
    profile.record(address, next);
    profile.recordDistance(next, machine.stackDistance());
    if (unusual) {
      profile.recordUnusual(address);
    }
    heat[address]++;
    if (++interpreted >= roundLength) {
      BitSet addresses = choose();
      if (!addresses.isEmpty()) {
        translate(addresses);
        pace.renew(machine.steps());
        instructionsSoFar += addresses.cardinality();
        roundLength = patience / 4 + patience * instructionsSoFar / DOUBLING;
      }
      Arrays.fill(heat, 0);
      interpreted = 0;
    }
  }

  /**
   * The hot instructions of which the profile has news, with the regions that have them in an
   * outdated form, and with the untranslated instructions that they lead to.
   */
  private BitSet choose() {
    BitSet seeds = new BitSet();
    profile.news().stream().filter(a -> heat[a] > interpreted / HOT_SHARE).forEach(seeds::set);
    BitSet kept = new BitSet();
    BitSet outdated = new BitSet();
    for (Translated each : List.copyOf(translated)) {
      if (each.addresses.intersects(seeds)) {
        outdated.or(each.addresses);
        retire(each);
      } else {
        kept.or(each.addresses);
      }
    }
    kept.andNot(outdated);
    Queue<Integer> waiting = new ArrayDeque<>();
    outdated.stream().forEach(waiting::add);
    seeds.stream().forEach(waiting::add);
    BitSet chosen = new BitSet();
    for (int count = 0; count < MAX_INSTRUCTIONS_A_ROUND && !waiting.isEmpty(); ) {
      int address = waiting.remove();
      if (!chosen.get(address) && !kept.get(address) && isTranslatable(address)) {
        chosen.set(address);
        profile.edges(address).forEach(edge -> waiting.add(edge.to()));
        count++;
      }
    }
    return chosen;
  }

  private void retire(Translated old) {
    translated.remove(old);
    old.addresses.stream()
        .filter(address -> old.region.equals(regions[address]))
        .forEach(address -> regions[address] = null);
  }

  /** An instruction that has not run yet is never linked here, since linking may fail. */
  private boolean isTranslatable(int address) {
    return profile.runs(address) > patience / COLD_SHARE
        && !(machine.flowAt(address) == Flow.PAUSE && profile.isUnusual(address))
        && methods.at(address).isPresent();
  }

  private void translate(BitSet addresses) {
    profile.news().andNot(addresses);
    BitSet entries = profile.entries(addresses);
    translated.forEach(older -> entries.or(older.exits));
    List<Block> blocks = new Planner(machine, methods, profile, addresses).blocks(entries);
    List<List<Block>> clusters = new ArrayList<>(Clusters.of(blocks));
    clusters.sort(Comparator.comparingLong(cluster -> -stepsIn(cluster)));
    clusters.forEach(cluster -> entries.or(exits(cluster)));
    for (List<Block> cluster : clusters) {
      Interrupt.check();
      install(new RegionWriter(machine, methods, cluster, entries), cluster);
    }
  }

  private void install(RegionWriter writer, List<Block> cluster) {
    if (writer.size() <= MAX_SIZE) {
      BitSet addresses = new BitSet();
      cluster.forEach(block -> addresses.or(block.addresses()));
      Translated made = new Translated(writer.load(), addresses, exits(cluster));
      writer.entries().stream().forEach(entry -> regions[entry] = made.region);
      translated.add(made);
      if (stepsIn(cluster) > interpreted / URGENT_SHARE) {
        made.region.announce(machine);
      }
    }
  }

  /** About how many steps of this round the blocks would have made. */
  private long stepsIn(List<Block> blocks) {
    long steps = 0;
    for (Block block : blocks) {
      steps += (long) heat[block.head()] * block.addresses().cardinality();
    }
    return steps;
  }

  private static BitSet exits(List<Block> cluster) {
    BitSet exits = new BitSet();
    for (Block block : cluster) {
      block.exits().forEach(way -> exits.set(way.to()));
    }
    cluster.forEach(block -> exits.clear(block.head()));
    return exits;
  }
}
