package stackbook.c;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import stackbook.c.library.Library;
import stackbook.cma.Edition;
import stackbook.cmacode.CmaOptions;
import stackbook.code.InstructionSet;
import stackbook.language.Option;
import stackbook.language.Options;

/** {@code %%threadedc}: {@link C} with the threads of §39–49, compiled to the threaded CMa. */
public final class ThreadedC extends C {
  public ThreadedC() {
    super(Library.THREADED_C, "threadedc", "ThreadedC, C with threads, on the threaded CMa", "tc");
  }

  @Override
  public String help() {
    return """
        All of %%c, and threads that take turns at each call and each round of a loop.

            %%threadedc
            int twice(int n) { return 2 * n; }
            int main() { int t = create(twice, 21); return join(t); }

        Threads      t = create(f, argument)   join(t)   exit(result)   self()   yield()
        Mutexes      Mutex *m = newMutex()     lock(m)   unlock(m)
        Conditions   CondVar *c = newCondVar()   wait(c, m)   signal(c)   broadcast(c)

        pthread.h, semaphore.h and sleep work too. --explore tries all schedules.""";
  }

  @Override
  public Options forMachineCode(Options options) {
    return CmaOptions.withThreads(super.forMachineCode(options));
  }

  @Override
  public List<Option> options() {
    return withFragments(CmaOptions.THREADED);
  }

  @Override
  public InstructionSet instructionSet() {
    return Edition.THREADED.instructionSet();
  }

  @Override
  public Map<String, InstructionSet> variants() {
    return Map.of("--edition 2010", Edition.THREADED_BOOK.instructionSet());
  }

  @Override
  public Optional<Idle> idleBeside(Options options) {
    return Optional.of(CmaOptions.idleBeside(options));
  }
}
