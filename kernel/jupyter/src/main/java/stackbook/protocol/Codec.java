package stackbook.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.security.MessageDigest;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.jspecify.annotations.Nullable;
import stackbook.messages.Replies;

/**
 * Turns messages into signed frames and back.
 *
 * <pre>
 * frames = route… "&lt;IDS|MSG&gt;" signature header parent metadata content buffer…
 * </pre>
 */
final class Codec {

  private static final byte[] DELIMITER = "<IDS|MSG>".getBytes(UTF_8);
  private static final int SIGNED_PARTS = 4;

  /** A replay is recognized among this many messages, as in jupyter_client. */
  private static final int REMEMBERED = 1 << 16;

  /** Null if the key is empty, which turns signatures off. */
  private final @Nullable Mac mac;

  private final Set<Long> seen = new LinkedHashSet<>();
  private final String session = UUID.randomUUID().toString();
  private long sent;

  /** The scheme is spelt as in a connection file: {@code hmac-sha256}. */
  Codec(String scheme, String key) {
    mac = key.isEmpty() ? null : mac(scheme, key.getBytes(UTF_8));
  }

  private static Mac mac(String scheme, byte[] key) {
    String algorithm = scheme.replace("-", "");
    try {
      Mac mac = Mac.getInstance(algorithm);
      mac.init(new SecretKeySpec(key, algorithm));
      return mac;
    } catch (GeneralSecurityException e) {
      throw new Malformed("the signature scheme `" + scheme + "` is unknown");
    }
  }

  List<byte[]> encode(List<byte[]> route, String type, Json parent, Json content) {
    return encode(route, type, parent, new Json(), content);
  }

  synchronized List<byte[]> encode(
      List<byte[]> route, String type, Json parent, Json metadata, Json content) {
    Json header =
        new Json()
            .with("msg_id", session + "_" + ++sent)
            .with("session", session)
            .with("username", "stackbook")
            .with("date", Instant.now().truncatedTo(ChronoUnit.MICROS).toString())
            .with("msg_type", type)
            .with("version", Replies.PROTOCOL_VERSION);
    List<byte[]> parts = List.of(header.bytes(), parent.bytes(), metadata.bytes(), content.bytes());
    List<byte[]> frames = new ArrayList<>(route);
    frames.add(DELIMITER);
    frames.add(HexFormat.of().formatHex(digest(parts)).getBytes(UTF_8));
    frames.addAll(parts);
    return frames;
  }

  /** Nothing is parsed before the signature has been found right and new. */
  synchronized Message decode(Channel channel, List<byte[]> frames) {
    int delimiter = 0;
    while (delimiter < frames.size() && !Arrays.equals(frames.get(delimiter), DELIMITER)) {
      delimiter++;
    }
    int first = delimiter + 2;
    if (first + SIGNED_PARTS > frames.size()) {
      throw new Malformed("it lacks frames");
    }
    List<byte[]> parts = frames.subList(first, first + SIGNED_PARTS);
    byte[] digest = digest(parts);
    if (mac != null) {
      authenticate(frames.get(delimiter + 1), digest);
    }
    Json header = Json.parse(parts.get(0));
    List<byte[]> route = List.copyOf(frames.subList(0, delimiter));
    String type = header.text("msg_type");
    Json metadata = metadata(parts.get(2));
    Message message = new Message(channel, route, type, header, metadata, Json.parse(parts.get(3)));
    if (mac != null) {
      remember(digest);
    }
    return message;
  }

  /** Nothing in it is needed, so a client whose metadata is no object is served all the same. */
  private static Json metadata(byte[] frame) {
    try {
      return Json.parse(frame);
    } catch (Malformed e) {
      return new Json();
    }
  }

  private void authenticate(byte[] signature, byte[] digest) {
    if (!MessageDigest.isEqual(signature, HexFormat.of().formatHex(digest).getBytes(UTF_8))) {
      throw new Malformed("its signature is wrong");
    }
    if (seen.contains(ByteBuffer.wrap(digest).getLong())) {
      throw new Malformed("it has been received before");
    }
  }

  /** This comes last, so that a message can be decoded again if memory was short. */
  private void remember(byte[] digest) {
    seen.add(ByteBuffer.wrap(digest).getLong());
    if (seen.size() > REMEMBERED) {
      seen.remove(seen.iterator().next());
    }
  }

  private byte[] digest(List<byte[]> parts) {
    if (mac == null) {
      return new byte[0];
    }
    parts.forEach(mac::update);
    return mac.doFinal();
  }
}
