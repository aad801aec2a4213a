package stackbook.c;

import java.util.List;
import java.util.Optional;
import stackbook.c.library.Library;
import stackbook.c.notebook.CWorkspace;
import stackbook.cma.Edition;
import stackbook.cmacode.CmaOptions;
import stackbook.cmacode.CmaValues;
import stackbook.code.InstructionSet;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.Language;
import stackbook.language.Notation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.text.Source;
import stackbook.value.ValueReader;

/** {@code %%threadedc}: {@link C} with the threads of §39–49, compiled to the threaded CMa. */
public final class ThreadedC implements Language {
  @Override
  public String name() {
    return "threadedc";
  }

  @Override
  public String summary() {
    return "ThreadedC, C with threads, on the threaded CMa";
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
  public List<String> extensions() {
    return List.of("tc");
  }

  @Override
  public List<Option> options() {
    return C.withFragments(CmaOptions.THREADED);
  }

  @Override
  public Optional<String> describe(String name) {
    return Library.THREADED_C.describe(name);
  }

  @Override
  public List<String> words() {
    return Library.THREADED_C.words();
  }

  @Override
  public InstructionSet instructionSet() {
    return Edition.THREADED.instructionSet();
  }

  @Override
  public Workspace newWorkspace() {
    return new CWorkspace(Library.THREADED_C);
  }

  @Override
  public Notation notation() {
    return Library.THREADED_C.notation();
  }

  @Override
  public Additions examine(Extension extension) {
    return new CWorkspace(Library.THREADED_C).examine(extension);
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    return CmaValues.ofC(options);
  }
}
