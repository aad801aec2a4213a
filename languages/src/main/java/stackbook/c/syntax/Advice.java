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
              "sqrt pow floor ceil fabs round log log2 log10 exp sin cos tan atof strtod",
              "It needs floating point, which is not supported. Compute with integers."),
          new Topic(
              "fopen fclose fread fwrite fseek ftell rewind",
              "There are no files. Read from `stdin`, which `--input TEXT` fills."),
          new Topic(
              "va_list va_start va_arg va_end",
              "Variadic functions (with `...`) are not supported. Pass an array and its length."),
          new Topic(
              "create join self yield lock unlock wait signal broadcast newMutex newCondVar Mutex"
                  + " CondVar",
              "It belongs to ThreadedC: begin the cell with `%%threadedc`."),
          new Topic(
              "pthread_t pthread_create pthread_join fork",
              "Under `%%threadedc`, write `int t = create(f, argument);` and `join(t)`."),
          new Topic(
              "pthread_mutex_t pthread_mutex_lock pthread_mutex_unlock pthread_cond_t",
              "Under `%%threadedc`, write `Mutex *m = newMutex();`, `lock(m)` and `unlock(m)`."),
          new Topic("sleep usleep", "There is no clock. A thread lets others run by `yield()`."),
          new Topic("gets", "It is no longer part of C. Write `fgets(line, sizeof line, stdin)`."),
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
