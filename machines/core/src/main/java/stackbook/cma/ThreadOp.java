package stackbook.cma;

import static stackbook.code.Flow.STOP;
import static stackbook.code.Opcode.Kind.COUNT;
import static stackbook.code.Opcode.Row.extra;
import static stackbook.code.Opcode.Row.form;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/** The instructions of the threaded CMa: frames without EP, a heap that grows upwards, threads. */
public enum ThreadOp implements Opcode {
  NEW(
      form("new", "1 → 1"),
      "n = S[SP]; if (NP + n > MAX) S[SP] = 0; else { S[SP] = NP; NP += n }",
      CmaOp.NEW.row().help()),
  MARK(
      form("mark", "0 → 3"),
      "S[SP+2] = FP; SP += 3",
      "Makes room for the result and the organizational cells, and saves FP."),
  CALL(FrameOp.CALL.row().withStack("n+4 → 1")),
  RETURN(
      form("return", Flow.PAUSE, "?"),
      "PC = S[FP]; SP = FP - 2; FP = S[SP+1]",
      FrameOp.RETURN.row().help()),
  SELF(form("self", "0 → 1"), "SP++; S[SP] = CT", "Pushes the tid of the current thread."),
  YIELD(
      form("yield", Flow.PAUSE, "0 → 0"),
      "ct = dequeue(RQ); if (ct >= 0) { save(); enqueue(RQ, CT); CT = ct; restore() }",
      "Lets the next ready thread run, if there is one."),
  NEXT(
      form("next", STOP, "0 → 0"),
      "ct = dequeue(RQ); if (ct < 0) idle(); else { save(); CT = ct; restore() }",
      "Switches to the next ready thread. The current one does not enter the ready queue."),
  INIT_STACK(
      form("initStack", "2 → 2"),
      "s = newStack(); S[s+1] = -1; S[s+2] = threadEnd; S[s+3] = S[SP]; S[SP] = s + 3",
      "Makes a stack with a frame for the argument on top, and leaves its top address or -1."),
  INIT_THREAD(
      form("initThread", "2 → 1"),
      "tid = newThread(S[SP-1], S[SP]); S[--SP] = tid; enqueue(RQ, tid)",
      "Makes a ready thread from the function and the stack on top, and leaves its tid."),
  EXIT(
      form("exit", "1 → 1"),
      "result = S[SP]; while (FP != -1) { SP = FP - 2; FP = S[FP-1] } S[SP] = result",
      "Gives up all frames of the thread and keeps the top value as its result."),
  TERM(
      form("term", "1 → 1"),
      "JTab[CT]->result = S[SP]; TTab[CT]->PC = -1;"
          + " while ((tid = dequeue(JTab[CT]->waiting)) >= 0) enqueue(RQ, tid)",
      "Ends the thread, keeps its result and wakes the threads that wait for it."),
  JOIN(
      form("join", STOP, "1 → 1"),
      "if (TTab[S[SP]]->PC >= 0) { enqueue(JTab[S[SP]]->waiting, CT); next }",
      "Waits until the thread whose tid is on top has ended."),
  FINALIZE(
      form("finalize", "1 → 1"),
      "S[SP] = JTab[S[SP]]->result",
      "Replaces the tid on top by the result of that thread."),
  NEW_MUTEX(
      form("newMutex", "0 → 1"), "SP++; S[SP] = new (Mutex)", "Pushes the address of a new mutex."),
  LOCK(
      form("lock", STOP, "1 → 0"),
      "if (S[S[SP]] < 0) S[S[SP--]] = CT; else { enqueue(S[SP--] + 1, CT); next }",
      "Pops a mutex and takes it, or waits in its queue."),
  UNLOCK(
      form("unlock", "1 → 0"),
      "if (S[S[SP]] != CT) error \"illegal unlock\"; tid = dequeue(S[SP] + 1); S[S[SP--]] = tid;"
          + " if (tid >= 0) enqueue(RQ, tid)",
      "Pops a mutex and releases it, or hands it to the first thread in its queue."),
  NEW_COND_VAR(
      form("newCondVar", "0 → 1"),
      "SP++; S[SP] = new (CondVar)",
      "Pushes the address of a new condition variable."),
  WAIT(
      form("wait", "2 → 1"),
      "if (S[S[SP-1]] != CT) error \"illegal wait\"; enqueue(S[SP], CT); SP--",
      "Pops a condition variable and enters its queue. The thread must own the mutex below."),
  SIGNAL(
      form("signal", "1 → 0"),
      "tid = dequeue(S[SP]); if (tid >= 0) enqueue(RQ, tid); SP--",
      "Pops a condition variable and wakes the first thread in its queue."),
  BROADCAST(
      form("broadcast", "1 → 0"),
      "while ((tid = dequeue(S[SP])) >= 0) enqueue(RQ, tid); SP--",
      "Pops a condition variable and wakes all threads in its queue."),
  TRYLOCK(
      extra("trylock", "1 → 1"),
      "if (S[S[SP]] < 0) { S[S[SP]] = CT; S[SP] = 1 } else S[SP] = 0",
      "Takes the mutex on top if it is free, and replaces it by 1 if so, else by 0."),
  MUTEX_AT(
      extra("mutexAt", "1 → 1"),
      "if (S[S[SP]] == 0) S[S[SP]] = new mutex; S[SP] = S[S[SP]]",
      "Replaces the address of a cell by the mutex in it, which is made if there is none yet."),
  COND_VAR_AT(
      extra("condVarAt", "1 → 1"),
      "if (S[S[SP]] == 0) S[S[SP]] = new condition variable; S[SP] = S[S[SP]]",
      "The same as mutexAt for a condition variable."),
  SLEEP(
      form("sleep", Flow.STOP, "1 → 0").asExtension(),
      "wait until the clock has gone on by S[SP--]; next",
      "Pops a number of microseconds, and lets the other threads run for that long."),
  GLOBALS(
      extra("globals k", "0 → 0", COUNT),
      "NP = k + 1",
      "Reserves the cells 1 to {k}, at the bottom of the heap, for the globals.");

  @SuppressWarnings("ImmutableEnumChecker") // A row's lists cannot be modified.
  private final Row row;

  ThreadOp(Row head, String effect, String help) {
    this.row = head.doing(effect, help);
  }

  ThreadOp(Row row) {
    this.row = row;
  }

  @Override
  public Row row() {
    return row;
  }
}
