package stackbook.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;

/** What the kernel says: replies to one client, and broadcasts to all. Any thread may use it. */
final class Outbox {
  /** How many broadcasts wait for the first subscriber. */
  private static final int MOST_HELD = 1000;

  private static final byte SUBSCRIBE = 1;

  private final Codec codec;
  private final BiConsumer<Channel, List<byte[]>> sockets;
  private final List<List<byte[]>> held = new ArrayList<>();
  private boolean subscribed;

  Outbox(Codec codec, BiConsumer<Channel, List<byte[]>> sockets) {
    this.codec = codec;
    this.sockets = sockets;
  }

  void reply(Message request, Json content) {
    reply(request, new Json(), content);
  }

  void reply(Message request, Json metadata, Json content) {
    String type = request.type().replace("_request", "_reply");
    Lasting.retry(
        () ->
            sockets.accept(
                request.channel(),
                codec.encode(request.route(), type, request.header(), metadata, content)));
  }

  /** Sends a message to the client that made the request. */
  void send(Channel channel, Message request, String type, Json content) {
    sockets.accept(channel, codec.encode(request.route(), type, request.header(), content));
  }

  /** Does the work for a request between the two states that clients wait for. */
  void whileBusy(Message request, Runnable work) {
    status(request.header(), "busy");
    try {
      work.run();
    } finally {
      status(request.header(), "idle");
    }
  }

  void status(Json parent, String state) {
    Lasting.retry(() -> publish(parent, "status", new Json().with("execution_state", state)));
  }

  /**
   * Broadcasts a message. A client's sockets connect in any order, so its first request may come
   * before its subscription: until then, broadcasts are held back.
   */
  synchronized void publish(Json parent, String type, Json content) {
    List<byte[]> frames = codec.encode(List.of(type.getBytes(UTF_8)), type, parent, content);
    if (subscribed) {
      sockets.accept(Channel.IOPUB, frames);
    } else if (held.size() < MOST_HELD) {
      held.add(frames);
    }
  }

  /** Greets a subscriber. The event is one byte, 1 or 0 for coming or going, and then the topic. */
  synchronized void subscription(byte[] event) {
    if (event.length == 0 || event[0] != SUBSCRIBE) {
      return;
    }
    byte[] topic = Arrays.copyOfRange(event, 1, event.length);
    Json content = new Json().with("subscription", new String(topic, UTF_8));
    sockets.accept(
        Channel.IOPUB, codec.encode(List.of(topic), "iopub_welcome", new Json(), content));
    subscribed = true;
    for (List<byte[]> frames : held) {
      sockets.accept(Channel.IOPUB, frames);
    }
    held.clear();
  }
}
