package stackbook.cma;

import static stackbook.code.Flow.STOP;
import static stackbook.code.Opcode.Kind.COUNT;

import stackbook.code.Flow;
import stackbook.code.Opcode;

/** The instructions of the threaded CMa: frames without EP, a heap that grows upwards, threads. */
public enum ThreadOp implements Opcode {
  NEW(
      "new",
      Flow.NEXT,
      "n = S[SP]; if (NP + n > MAX) S[SP] = 0; else { S[SP] = NP; NP += n }",
      CmaOp.NEW.row().help()),
  MARK(
      "mark",
      Flow.NEXT,
      "S[SP+2] = FP; SP += 3",
      "Makes room for the result and the organizational cells, and saves FP."),
  CALL(FrameOp.CALL.row()),
  RETURN(
      "return", Flow.PAUSE, "PC = S[FP]; SP = FP - 2; FP = S[SP+1]", FrameOp.RETURN.row().help()),
  SELF("self", Flow.NEXT, "SP++; S[SP] = CT", "Pushes the tid of the current thread."),
  YIELD(
      "yield",
      Flow.PAUSE,
      "ct = dequeue(RQ); if (ct >= 0) { save(); enqueue(RQ, CT); CT = ct; restore() }",
      "Lets the next ready thread run, if there is one."),
  NEXT(
      "next",
      STOP,
      "ct = dequeue(RQ); if (ct < 0) idle(); else { save(); CT = ct; restore() }",
      "Switches to the next ready thread. The current one does not enter the ready queue."),
  INIT_STACK(
      "initStack",
      Flow.NEXT,
      "s = newStack(); S[s+1] = -1; S[s+2] = threadEnd; S[s+3] = S[SP]; S[SP] = s + 3",
      "Makes a stack with a frame for the argument on top, and leaves its top address or -1."),
  INIT_THREAD(
      "initThread",
      Flow.NEXT,
      "tid = newThread(S[SP-1], S[SP]); S[--SP] = tid; enqueue(RQ, tid)",
      "Makes a ready thread from the function and the stack on top, and leaves its tid."),
  EXIT(
      "exit",
      Flow.NEXT,
      "result = S[SP]; while (FP != -1) { SP = FP - 2; FP = S[FP-1] } S[SP] = result",
      "Gives up all frames of the thread and keeps the top value as its result."),
  TERM(
      "term",
      Flow.NEXT,
      "JTab[CT]->result = S[SP]; TTab[CT]->PC = -1;"
          + " while ((tid = dequeue(JTab[CT]->waiting)) >= 0) enqueue(RQ, tid)",
      "Ends the thread, keeps its result and wakes the threads that wait for it."),
  JOIN(
      "join",
      STOP,
      "if (TTab[S[SP]]->PC >= 0) { enqueue(JTab[S[SP]]->waiting, CT); next }",
      "Waits until the thread whose tid is on top has ended."),
  FINALIZE(
      "finalize",
      Flow.NEXT,
      "S[SP] = JTab[S[SP]]->result",
      "Replaces the tid on top by the result of that thread."),
  NEW_MUTEX(
      "newMutex", Flow.NEXT, "SP++; S[SP] = new (Mutex)", "Pushes the address of a new mutex."),
  LOCK(
      "lock",
      STOP,
      "if (S[S[SP]] < 0) S[S[SP--]] = CT; else { enqueue(S[SP--] + 1, CT); next }",
      "Pops a mutex and takes it, or waits in its queue."),
  UNLOCK(
      "unlock",
      Flow.NEXT,
      "if (S[S[SP]] != CT) error \"illegal unlock\"; tid = dequeue(S[SP] + 1); S[S[SP--]] = tid;"
          + " if (tid >= 0) enqueue(RQ, tid)",
      "Pops a mutex and releases it, or hands it to the first thread in its queue."),
  NEW_COND_VAR(
      "newCondVar",
      Flow.NEXT,
      "SP++; S[SP] = new (CondVar)",
      "Pushes the address of a new condition variable."),
  WAIT(
      "wait",
      Flow.NEXT,
      "if (S[S[SP-1]] != CT) error \"illegal wait\"; enqueue(S[SP], CT); SP--",
      "Pops a condition variable and enters its queue. The thread must own the mutex below."),
  SIGNAL(
      "signal",
      Flow.NEXT,
      "tid = dequeue(S[SP]); if (tid >= 0) enqueue(RQ, tid); SP--",
      "Pops a condition variable and wakes the first thread in its queue."),
  BROADCAST(
      "broadcast",
      Flow.NEXT,
      "while ((tid = dequeue(S[SP])) >= 0) enqueue(RQ, tid); SP--",
      "Pops a condition variable and wakes all threads in its queue."),
  TRYLOCK(
      Row.of(
              "trylock",
              Flow.NEXT,
              "if (S[S[SP]] < 0) { S[S[SP]] = CT; S[SP] = 1 } else S[SP] = 0",
              "Takes the mutex on top if it is free, and replaces it by 1 if so, else by 0.")
          .asExtension()),
  MUTEX_AT(
      Row.of(
              "mutexAt",
              Flow.NEXT,
              "if (S[S[SP]] == 0) S[S[SP]] = new mutex; S[SP] = S[S[SP]]",
              "Replaces the address of a cell by the mutex in it, which is made if there is none yet.")
          .asExtension()),
  COND_VAR_AT(
      Row.of(
              "condVarAt",
              Flow.NEXT,
              "if (S[S[SP]] == 0) S[S[SP]] = new condition variable; S[SP] = S[S[SP]]",
              "The same as mutexAt for a condition variable.")
          .asExtension()),
  SLEEP(
      Row.of(
              "sleep",
              Flow.STOP,
              "wait until the clock has gone on by S[SP--]; next",
              "Pops a number of microseconds, and lets the other threads run for that long.")
          .asExtension()),
  GLOBALS(
      Row.of(
              "globals k",
              Flow.NEXT,
              "NP = k + 1",
              "Reserves the cells 1 to {k}, at the bottom of the heap, for the globals.",
              COUNT)
          .asExtension());

  // A row holds only unmodifiable lists.
  @SuppressWarnings("ImmutableEnumChecker")
  private final Row row;

  ThreadOp(String form, Flow flow, String effect, String help) {
    this(Row.of(form, flow, effect, help));
  }

  ThreadOp(Row row) {
    this.row = row;
  }

  @Override
  public Row row() {
    return row;
  }
}
