package stackbook.cli;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import stackbook.debug.Debugger;
import stackbook.host.Frontend;
import stackbook.jvm.Jvm;
import stackbook.protocol.Kernel;
import stackbook.protocol.Lasting;

/** The process that Jupyter starts, with the path of a connection file as its argument. */
public final class KernelMain {
  private static final long WATCH_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  private KernelMain() {}

  public static void main(String[] arguments) {
    if (arguments.length == 0) {
      System.err.println("usage: stackbook kernel CONNECTION_FILE");
      System.exit(2);
    }
    try {
      // Another core loads the classes of a first cell, while the client connects.
      CompletableFuture<Debugger> debugger = CompletableFuture.supplyAsync(KernelMain::warmUp);
      Kernel kernel = Kernel.open(Path.of(arguments[0]), debugger::join);
      Thread watcher =
          new Thread(
              () -> {
                onControlC(kernel::interrupt);
                Lasting.run(KernelMain::exitWithParent);
              },
              "watcher");
      watcher.setDaemon(true);
      watcher.start();
      kernel.serve();
      System.exit(0);
    } catch (IOException e) {
      System.err.println("stackbook: " + e.getMessage());
      System.exit(1);
    }
  }

  /** Runs a cell in one notebook, and gives a fresh one. */
  private static Debugger warmUp() {
    // ZeroMQ asks for random numbers before it binds.
    new SecureRandom().nextInt();
    Frontend nobody =
        new ShellFrontend(
            InputStream.nullInputStream(), new PrintStream(OutputStream.nullOutputStream()), false);
    new Debugger(Jvm.host())
        .notebook()
        .execute("%%puf\nletrec f = fn n => n in f 1", 0, null, nobody);
    return new Debugger(Jvm.host());
  }

  /** The JDK's only way to catch a signal is {@code sun.misc.Signal}, which a runtime may lack. */
  private static void onControlC(Runnable action) {
    InvocationHandler call =
        (proxy, method, parameters) -> {
          action.run();
          return null;
        };
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      signal
          .getMethod("handle", signal, handler)
          .invoke(
              null,
              signal.getConstructor(String.class).newInstance("INT"),
              Proxy.newProxyInstance(handler.getClassLoader(), new Class<?>[] {handler}, call));
    } catch (ReflectiveOperationException e) {
      System.err.println("stackbook: this Java cannot catch SIGINT; interrupt by message instead");
    }
  }

  /** Jupyter names itself in {@code JPY_PARENT_PID} unless the kernel is meant to outlive it. */
  private static void exitWithParent() {
    String named = System.getenv().getOrDefault("JPY_PARENT_PID", "");
    Optional<ProcessHandle> parent = ProcessHandle.current().parent();
    if (!named.matches("\\d{1,18}") || parent.isEmpty()) {
      return;
    }
    // Behind ssh or in a container Jupyter is no ancestor, and the direct parent stands in for it.
    // But if that is init, Jupyter has died already.
    long jupyter = Long.parseLong(named);
    long watched = isAncestor(jupyter) || parent.get().pid() == 1 ? jupyter : parent.get().pid();
    while (isAncestor(watched)) {
      LockSupport.parkNanos(WATCH_NANOS);
    }
    System.exit(0);
  }

  /** Unlike {@link ProcessHandle#isAlive}, this is false of a dead process not yet reaped. */
  private static boolean isAncestor(long pid) {
    Optional<ProcessHandle> ancestor = ProcessHandle.current().parent();
    while (ancestor.isPresent() && ancestor.get().pid() != pid) {
      ancestor = ancestor.get().parent();
    }
    return ancestor.isPresent();
  }
}
