package stackbook.protocol;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Executor;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import stackbook.debug.Debugger;
import stackbook.host.Interpreter;

/**
 * A kernel that speaks Jupyter's messaging protocol for any {@link Interpreter}.
 *
 * <p>One thread serves the {@link Sockets}. It answers heartbeats and control requests itself, and
 * hands everything that may take time to the {@link Shell}, so it is never held up by a cell.
 */
public final class Kernel {
  private final Sockets sockets;
  private final Codec codec;
  private final Outbox outbox;
  private final Shell shell;
  private final Supplier<Debugger> debugger;

  /** A request to the debugger may take time, and may come while a cell runs. */
  private final Executor debugging =
      new ThreadPoolExecutor(
          0,
          1,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> new Thread(null, work, "debugger", Interpreter.STACK_BYTES));

  private @Nullable DebugAdapter debugAdapter;

  private Kernel(Json connection, Supplier<Debugger> debugger) throws IOException {
    // Clients retry only now and then, so the ports are opened before anything else is loaded.
    sockets = new Sockets(connection);
    codec = new Codec(connection.text("signature_scheme", "hmac-sha256"), connection.text("key"));
    outbox = new Outbox(codec, sockets::send);
    shell = new Shell(outbox, () -> debugger.get().notebook(), this::debugAdapter);
    this.debugger = debugger;
  }

  /**
   * Listens where the connection file says. The debugger and its notebook may still be in the
   * making.
   */
  public static Kernel open(Path connectionFile, Supplier<Debugger> debugger) throws IOException {
    if (!Files.isRegularFile(connectionFile)) {
      throw new IOException("there is no connection file " + connectionFile);
    }
    try {
      return new Kernel(Json.parse(Files.readAllBytes(connectionFile)), debugger);
    } catch (Malformed e) {
      throw new IOException("cannot use " + connectionFile + ": " + e.getMessage(), e);
    }
  }

  /** Answers clients until one of them asks for a shutdown. */
  public void serve() throws IOException {

    sockets.serve((channel, frames) -> guarded(() -> receive(channel, frames)));
  }

  /** Ends the cell that is running, if any. Any thread may call this. */
  public void interrupt() {
    shell.interrupt();
    sockets.withdraw(Channel.STDIN);
  }

  private void receive(Channel channel, List<byte[]> frames) {
    switch (channel) {
      case HEARTBEAT -> sockets.send(channel, frames);
      case IOPUB -> outbox.subscription(frames.get(0));
      case STDIN, CONTROL, SHELL -> {
        Message message = Lasting.retried(() -> codec.decode(channel, frames));
        Lasting.retry(() -> dispatch(message));
      }
    }
  }

  private void dispatch(Message message) {
    Channel channel = message.channel();
    String type = message.type();
    if (channel == Channel.STDIN && type.equals("input_reply")) {
      shell.answer(message);
    } else if (channel != Channel.STDIN && type.equals("shutdown_request")) {
      // Older clients send this one on the shell channel.
      outbox.whileBusy(message, () -> shutDown(message));
    } else if (channel == Channel.CONTROL && type.equals("interrupt_request")) {
      interrupt();
      outbox.whileBusy(message, () -> outbox.reply(message, Json.ok()));
    } else if (channel == Channel.CONTROL && type.equals("kernel_info_request")) {
      outbox.whileBusy(message, () -> outbox.reply(message, shell.kernelInfo()));
    } else if (channel == Channel.CONTROL && type.equals("debug_request")) {
      debugging.execute(() -> guarded(() -> debugAdapter().handle(message)));
    } else if (channel == Channel.SHELL) {
      shell.accept(message);
    } else {
      throw new Malformed("its type is unknown");
    }
  }

  private synchronized DebugAdapter debugAdapter() {
    if (debugAdapter == null) {
      debugAdapter = new DebugAdapter(outbox, debugger.get(), this::interrupt);
    }
    return debugAdapter;
  }

  private void shutDown(Message request) {
    outbox.reply(request, Json.ok().with("restart", request.content().flag("restart", false)));
    interrupt();
    sockets.stop();
  }

  /** Handles a message. If that fails, a line goes to the server's log and the kernel lives on. */
  static void guarded(Runnable handling) {
    try {
      handling.run();
    } catch (Malformed e) {
      System.err.println("stackbook: dropped a message: " + e.getMessage());
    } catch (RuntimeException | VirtualMachineError | LinkageError e) {
      System.err.println("stackbook: could not answer a message: " + e);
    }
  }
}
