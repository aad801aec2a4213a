package stackbook.protocol;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Signs with a key as RFC 2104 says, by one of Java's hash functions. {@code javax.crypto.Mac} does
 * the same, but its providers and policies take so long to load that a first result has to wait.
 */
final class Hmac {
  private static final List<String> SCHEMES =
      List.of("hmac-md5", "hmac-sha1", "hmac-sha224", "hmac-sha256", "hmac-sha384", "hmac-sha512");

  private final MessageDigest hash;
  private final byte[] innerPad;
  private final byte[] outerPad;

  /** The scheme is spelt as in a connection file: {@code hmac-sha256}. */
  Hmac(String scheme, byte[] key) {
    hash = hash(scheme);
    int block = hash.getDigestLength() > 32 ? 128 : 64;
    innerPad = Arrays.copyOf(key.length > block ? hash.digest(key) : key, block);
    outerPad = innerPad.clone();
    for (int i = 0; i < block; i++) {
      innerPad[i] ^= 0x36;
      outerPad[i] ^= 0x5c;
    }
  }

  private static MessageDigest hash(String scheme) {
    String name = scheme.toLowerCase(Locale.ROOT);
    if (!SCHEMES.contains(name)) {
      throw new Malformed("the signature scheme `" + scheme + "` is unknown");
    }
    try {
      return MessageDigest.getInstance(name.replace("hmac-", "").replace("sha", "sha-"));
    } catch (NoSuchAlgorithmException e) {
      throw new Malformed("this Java lacks the hash function of `" + scheme + "`");
    }
  }

  /** The signature of the parts, one behind the other. */
  byte[] sign(List<byte[]> parts) {
    hash.update(innerPad);
    for (byte[] part : parts) {
      hash.update(part);
    }
    byte[] inner = hash.digest();
    hash.update(outerPad);
    return hash.digest(inner);
  }
}
