package stackbook.protocol;

import static org.assertj.core.api.Assertions.assertThat;

import java.security.GeneralSecurityException;
import java.util.List;
import java.util.Random;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HmacTest {
  private final Random random = new Random(2104);

  @ParameterizedTest
  @ValueSource(strings = {"md5", "sha1", "sha224", "sha256", "sha384", "sha512"})
  void signsAsJavaDoesWithKeysOfAnyLength(String hash) throws GeneralSecurityException {
    for (int length = 1; length <= 300; length++) {
      byte[] key = bytes(length);
      Hmac ours = new Hmac("hmac-" + hash, key);
      Mac java = Mac.getInstance("Hmac" + hash);
      java.init(new SecretKeySpec(key, "Hmac" + hash));
      for (int message = 0; message < 2; message++) {
        List<byte[]> parts = List.of(bytes(random.nextInt(200)), bytes(0), bytes(length));
        parts.forEach(java::update);
        assertThat(ours.sign(parts)).isEqualTo(java.doFinal());
      }
    }
  }

  private byte[] bytes(int count) {
    byte[] bytes = new byte[count];
    random.nextBytes(bytes);
    return bytes;
  }
}
