package stackbook.cli;

import java.security.SecureRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.notebook.Notebook;
import stackbook.protocol.Frontend;
import stackbook.protocol.Interpreter;

/**
 * Loads on another core what the sockets and a first cell will need, while the kernel opens its
 * ports and the client connects. Then it supplies the kernel's notebook.
 */
final class Warmup implements Runnable, Supplier<Interpreter> {
  private static final String CELL = "%%puf\nletrec f = fn n => if n then f (n - 1) else 0 in f 1";

  private @Nullable Notebook notebook;

  @Override
  public synchronized void run() {
    if (notebook == null) {
      // ZeroMQ asks for random numbers before it binds.
      new SecureRandom().nextInt();
      new Notebook().execute(CELL, 0, Frontend.NONE);
    }
  }

  /** Waits for the warm-up, if that is under way. */
  @Override
  public synchronized Interpreter get() {
    if (notebook == null) {
      notebook = new Notebook();
    }
    return notebook;
  }
}
