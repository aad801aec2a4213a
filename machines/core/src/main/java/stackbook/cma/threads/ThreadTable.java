package stackbook.cma.threads;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;

/** TTab, JTab, RQ and the queues of mutexes and condition variables. */
public final class ThreadTable {
  /** What a thread can wait for. Its subject is a tid or an address. */
  public enum Wait {
    NOTHING,
    THREAD,
    MUTEX,
    SIGNAL,
    /** Its subject is the time at which it wakes. */
    CLOCK
  }

  /** A row of TTab and of JTab. SP is the top of its block. */
  public static final class Entry {
    public final int tid;

    /** The address of its function. */
    final int function;

    Block block;
    int pc;
    int fp;
    int calls;
    public boolean ended;
    public long result;
    Wait wait = Wait.NOTHING;
    long subject;

    Entry(int tid, int function, Block block) {
      this.tid = tid;
      this.function = function;
      this.block = block;
    }
  }

  static final int MAX_THREADS = 100_000;

  public final List<Entry> entries = new ArrayList<>();

  /** RQ, first in, first out. A set, since a schedule may take any thread from it. */
  public final LinkedHashSet<Integer> ready = new LinkedHashSet<>();

  /** The queues that are not empty. That of a thread's joiners has the key {@code -1 - tid}. */
  final TreeMap<Long, Deque<Integer>> queues = new TreeMap<>();

  final Queue<Entry> sleepers =
      new PriorityQueue<>(
          Comparator.<Entry>comparingLong(thread -> thread.subject)
              .thenComparingInt(thread -> thread.tid));

  /**
   * True only if no thread is ready or sleeps. Translated code can test this, unlike the queues.
   */
  public boolean isQuiet;

  /** enqueue(RQ, tid) */
  void offer(int tid) {
    isQuiet = false;
    ready.add(tid);
  }

  void sleep(Entry thread, long until) {
    isQuiet = false;
    thread.wait = Wait.CLOCK;
    thread.subject = until;
    sleepers.add(thread);
  }

  void wakeSleepers(long now) {
    while (!sleepers.isEmpty() && sleepers.element().subject <= now) {
      makeReady(sleepers.remove());
    }
  }

  void makeReady(Entry thread) {
    thread.wait = Wait.NOTHING;
    thread.subject = 0;
    offer(thread.tid);
  }

  Entry get(int tid) {
    return entries.get(tid);
  }

  int count() {
    return entries.size();
  }

  void enqueue(Entry thread, Wait wait, long subject) {
    thread.wait = wait;
    thread.subject = subject;
    queues.computeIfAbsent(key(wait, subject), key -> new ArrayDeque<>()).add(thread.tid);
  }

  /** Moves the first thread of a queue to RQ, and gives its tid; or -1 if the queue is empty. */
  int wake(Wait wait, long subject) {
    int tid = dequeue(wait, subject);
    if (tid >= 0) {
      makeReady(get(tid));
    }
    return tid;
  }

  int dequeue(Wait wait, long subject) {
    Deque<Integer> queue = queues.get(key(wait, subject));
    if (queue == null) {
      return -1;
    }
    Entry thread = get(queue.remove());
    if (queue.isEmpty()) {
      queues.remove(key(wait, subject));
    }
    return thread.tid;
  }

  void wakeAll(Wait wait, long subject) {
    while (queues.containsKey(key(wait, subject))) {
      wake(wait, subject);
    }
  }

  public Collection<Integer> queue(Wait wait, long subject) {
    return queues.getOrDefault(key(wait, subject), new ArrayDeque<>());
  }

  private static long key(Wait wait, long subject) {
    return wait == Wait.THREAD ? -1 - subject : subject;
  }
}
