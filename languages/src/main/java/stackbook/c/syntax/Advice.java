package stackbook.c.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.release.Internal;

/** What to say about names that people expect from real C, or from other languages. */
@Internal
public final class Advice {
  private record Topic(String names, String advice) {}

  private static final List<Topic> TOPICS =
      List.of(
          new Topic(
              "setjmp longjmp jmp_buf", "setjmp.h is not supported. Return an error code instead."),
          new Topic(
              "complex _Complex creal cimag",
              "complex.h is not supported. Use a struct of two numbers."),
          new Topic(
              "wprintf wcslen wint_t",
              "Wide characters are not supported. A plain string may hold any letters."),
          new Topic(
              "fork pipe execvp waitpid getpid kill",
              "There is no operating system. For threads, use `%%threadedc`."),
          new Topic(
              "getch getche clrscr",
              "It belongs to DOS, and not to C. `getchar()` reads a character."),
          new Topic(
              "create join self yield lock unlock wait signal broadcast newMutex newCondVar Mutex"
                  + " CondVar pthread_t pthread_create pthread_join pthread_mutex_t pthread_mutex_lock"
                  + " pthread_mutex_unlock pthread_cond_t sem_t sem_init sem_wait sem_post sched_yield",
              "It belongs to ThreadedC: begin the cell with `%%threadedc`."),
          new Topic("string String", "A string is a `char *` or an array of `char`."),
          new Topic("print println cout", "C prints with `printf(\"%d\\n\", x)`."),
          new Topic("new", "C allocates with `malloc(sizeof(T))`."),
          new Topic("null nullptr None", "The null pointer is written `NULL`."));

  private Advice() {}

  public static @Nullable String about(String name) {
    return TOPICS.stream()
        .filter(topic -> List.of(topic.names.split(" ")).contains(name))
        .map(Topic::advice)
        .findFirst()
        .orElse(null);
  }
}
