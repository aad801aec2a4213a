package stackbook.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.SelectionKey;
import java.nio.channels.Selector;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.BiConsumer;
import org.zeromq.ZMQ;
import org.zeromq.ZMQException;

/**
 * The five ZeroMQ sockets. A socket may be used by one thread only, so the thread that calls {@link
 * #serve} does all the receiving and sending, and other threads leave their frames in a queue.
 */
final class Sockets {
  /** How many messages a client may fall behind before it misses some. */
  private static final int BACKLOG = 100_000;

  /** A peer that announces a larger frame is disconnected before the frame fills the heap. */
  private static final long LARGEST_FRAME = 64L << 20;

  private static final int LINGER_MILLIS = 200;

  private final ZMQ.Context context = ZMQ.context(1);
  private final Selector selector = Selector.open();
  private final Map<Channel, ZMQ.Socket> sockets = new EnumMap<>(Channel.class);
  private final Map<Channel, Queue<List<byte[]>>> outgoing = new EnumMap<>(Channel.class);
  private volatile boolean stopped;

  /** Binds the addresses that a connection file names. */
  Sockets(Json connection) throws IOException {
    String transport = connection.text("transport", "tcp");
    if (!transport.equals("tcp")) {
      throw new Malformed("the transport is `" + transport + "`, and only `tcp` is supported");
    }
    String host = connection.text("ip");
    context.setThreadFactor(Sockets::thread);
    Optional<byte[]> secretKey = secretKey(connection);
    for (Channel channel : Channel.values()) {
      ZMQ.Socket socket = context.socket(channel.socketType);
      if (secretKey.isPresent()) {
        socket.setCurveServer(true);
        socket.setCurveSecretKey(secretKey.get());
      }
      socket.setSndHWM(BACKLOG);
      socket.setMaxMsgSize(LARGEST_FRAME);
      socket.setLinger(LINGER_MILLIS);
      socket.setIPv6(host.contains(":"));
      if (channel == Channel.IOPUB) {
        // Report each subscriber, and not only the first to a topic.
        socket.setXpubVerbose(true);
      } else {
        // A client that reconnects takes its name over from its old connection.
        socket.setRouterHandover(true);
        socket.setRouterMandatory(channel == Channel.STDIN);
      }
      bind(socket, "tcp://" + host + ":" + connection.number(channel.portField));
      socket.getFD().register(selector, SelectionKey.OP_READ);
      sockets.put(channel, socket);
      outgoing.put(channel, new ConcurrentLinkedQueue<>());
    }
  }

  /** One of ZeroMQ's own threads. */
  private static Thread thread(Runnable loop, String name) {
    Thread thread = new Thread(() -> Lasting.run(loop), name);
    thread.setDaemon(true);
    return thread;
  }

  /** The key for CurveZMQ. A file that asks for encryption by halves must not get plain text. */
  private static Optional<byte[]> secretKey(Json connection) {
    if (!connection.has("curve_secretkey") && !connection.has("curve_publickey")) {
      return Optional.empty();
    }
    key(connection, "curve_publickey");
    return Optional.of(key(connection, "curve_secretkey"));
  }

  private static byte[] key(Json connection, String name) {
    String text = connection.text(name, "");
    if (!text.matches("[-0-9a-zA-Z.:+=^!/*?&<>()\\[\\]{}@%$#]{40}")) {
      throw new Malformed("`" + name + "` must be a key of 40 characters in Z85");
    }
    return ZMQ.Curve.z85Decode(text);
  }

  private static void bind(ZMQ.Socket socket, String address) throws IOException {
    try {
      socket.bind(address);
    } catch (ZMQException | IllegalArgumentException e) {
      throw new IOException("cannot listen on " + address + ": " + e.getMessage(), e);
    }
  }

  /** Queues a message. Any thread may call this. */
  void send(Channel channel, List<byte[]> frames) {
    queue(channel).add(frames);
    selector.wakeup();
  }

  /** Forgets the messages that could not be delivered yet. */
  void withdraw(Channel channel) {
    queue(channel).clear();
  }

  /** Makes {@link #serve} return once the queued messages have gone out. */
  void stop() {
    stopped = true;
    selector.wakeup();
  }

  /** Sends and receives until it is stopped, and then closes the sockets. */
  void serve(BiConsumer<Channel, List<byte[]>> receiver) throws IOException {
    Lasting.run(() -> exchangeUntilStopped(receiver));
    sockets.forEach(
        (channel, socket) -> {
          flush(socket, queue(channel));
          socket.close();
        });
    context.term();
    selector.close();
  }

  private void exchangeUntilStopped(BiConsumer<Channel, List<byte[]>> receiver) {
    try {
      while (!stopped) {
        // A socket signals only changes, so wait only after a round in which nothing has moved.
        if (!exchange(receiver)) {
          selector.select();
          selector.selectedKeys().clear();
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private boolean exchange(BiConsumer<Channel, List<byte[]>> receiver) {
    boolean moved = false;
    for (Map.Entry<Channel, ZMQ.Socket> entry : sockets.entrySet()) {
      ZMQ.Socket socket = entry.getValue();
      moved |= flush(socket, queue(entry.getKey()));
      byte[] first = socket.recv(ZMQ.DONTWAIT);
      if (first != null) {
        List<byte[]> frames = new ArrayList<>(List.of(first));
        while (socket.hasReceiveMore()) {
          frames.add(socket.recv());
        }
        receiver.accept(entry.getKey(), frames);
        moved = true;
      }
    }
    return moved;
  }

  private static boolean flush(ZMQ.Socket socket, Queue<List<byte[]>> queue) {
    boolean moved = false;
    List<byte[]> frames;
    while ((frames = queue.peek()) != null && write(socket, frames)) {
      queue.remove(frames);
      moved = true;
    }
    return moved;
  }

  /** False if the message is a question for a client whose stdin socket is still connecting. */
  private static boolean write(ZMQ.Socket socket, List<byte[]> frames) {
    try {
      for (int i = 0; i < frames.size(); i++) {
        if (!socket.send(frames.get(i), ZMQ.DONTWAIT | (i + 1 < frames.size() ? ZMQ.SNDMORE : 0))) {
          return false;
        }
      }
      return true;
    } catch (ZMQException e) {
      if (e.getErrorCode() == ZMQ.Error.EHOSTUNREACH.getCode()) {
        return false;
      }
      throw e;
    }
  }

  private Queue<List<byte[]>> queue(Channel channel) {
    return Objects.requireNonNull(outgoing.get(channel));
  }
}
