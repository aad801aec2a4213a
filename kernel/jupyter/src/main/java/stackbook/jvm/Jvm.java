package stackbook.jvm;

import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import stackbook.host.Host;
import stackbook.host.SpareCore;
import stackbook.text.Grading;
import stackbook.translator.JvmTranslator;

/** This process as a notebook's host. nbgrader and stackbook.grading speak by its environment. */
public final class Jvm {
  private static final class PooledCore implements SpareCore {
    private CompletableFuture<?> done = CompletableFuture.completedFuture(null);

    @Override
    public void add(Runnable work) {
      done = done.thenRunAsync(work);
    }

    @Override
    public void await() {
      done.join();
    }
  }

  private Jvm() {}

  /**
   * @param directory where the notebook's files are
   */
  public static Host host(Path directory) {
    Grading grading =
        switch (setting("NBGRADER_EXECUTION")) {
          case "autograde" -> Grading.AUTOGRADE;
          case "validate" -> Grading.VALIDATE;
          default -> Grading.NONE;
        };
    String seconds = setting("STACKBOOK_LINE_SECONDS");
    // On a hub, all users may have one account.
    Stream<String> user = Stream.of("JUPYTERHUB_USER", "USER", "USERNAME", "HOME");
    return new Host(
        new DiskDirectory(directory, grading),
        grading,
        seconds.matches("[1-9][0-9]{0,8}") ? Long.parseLong(seconds) : 0,
        user.map(Jvm::setting).collect(Collectors.joining(" ")),
        HeapReserve::new,
        PooledCore::new,
        Runnable::run,
        new JvmTranslator());
  }

  public static Host host() {
    return host(Path.of(""));
  }

  private static String setting(String name) {
    return String.valueOf(System.getenv(name));
  }
}
