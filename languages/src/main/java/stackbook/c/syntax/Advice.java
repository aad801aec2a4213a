package stackbook.c.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What to say about names that people expect from real C, or from other languages. */
public final class Advice {
  /** The names are regular expressions, with blanks between them. */
  private record Topic(String names, String advice) {}

  private static final List<Topic> TOPICS =
      List.of(
          new Topic(
              "setjmp longjmp jmp_buf", "setjmp.h is not supported. Return an error code instead."),
          new Topic(
              "complex _Complex creal cimag",
              "complex.h is not supported. Use a struct of two numbers."),
          new Topic(
              "wprintf wscanf wcs.* wint_t isw[a-z]+ tow(upper|lower)",
              "Wide characters are not supported. A plain string may hold any letters."),
          new Topic(
              "fork pipe exec[lv]p? waitpid getpid kill raise sigaction SIG[A-Z_]+ socket sockaddr.*"
                  + " mmap shm(get|at) msg(get|snd|rcv) ftok key_t opendir DIR getopt",
              "There is no operating system. For threads, use `%%threadedc`."),
          new Topic(
              "getch getche clrscr",
              "It belongs to DOS, and not to C. `getchar()` reads a character."),
          new Topic(
              "create join self yield lock unlock wait signal broadcast newMutex newCondVar Mutex"
                  + " CondVar pthread_(t|create|join|exit|self|(mutex|cond|attr|barrier|rwlock)_(t|init|lock|unlock))"
                  + " sem_(t|init|wait|post) sched_yield",
              "It belongs to ThreadedC: begin the cell with `%%threadedc`."),
          new Topic(
              "(thrd|mtx|cnd|atomic|omp)_.*",
              "Of the libraries for threads, `%%threadedc` has pthread.h and semaphore.h."),
          new Topic("string String", "A string is a `char *` or an array of `char`."),
          new Topic(
              "class virtual cin endl std using",
              "It belongs to C++: begin the cell with `%%cpp`."),
          new Topic("print println cout", "C prints with `printf(\"%d\\n\", x)`."),
          new Topic("new", "C allocates with `malloc(sizeof(T))`."),
          new Topic("null nullptr None", "The null pointer is written `NULL`."));

  private Advice() {}

  public static @Nullable String about(String name) {
    return TOPICS.stream()
        .filter(topic -> name.matches(topic.names.replace(' ', '|')))
        .map(Topic::advice)
        .findFirst()
        .orElse(null);
  }
}
