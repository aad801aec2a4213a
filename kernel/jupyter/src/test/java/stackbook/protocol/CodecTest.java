package stackbook.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CodecTest {
  @ParameterizedTest
  @CsvSource({"md5, 32", "sha1, 40", "sha224, 56", "sha256, 64", "sha384, 96", "SHA512, 128"})
  void signsByTheSchemeOfTheConnectionFile(String hash, int digits) {
    String scheme = "hmac-" + hash;
    List<byte[]> frames = new Codec(scheme, "key").encode(List.of(), "hi", new Json(), new Json());
    assertThat(new String(frames.get(1), UTF_8)).hasSize(digits);
    assertThat(new Codec(scheme, "key").decode(Channel.SHELL, frames).type()).isEqualTo("hi");
    assertThatThrownBy(() -> new Codec(scheme, "other").decode(Channel.SHELL, frames))
        .hasMessage("its signature is wrong");
  }

  @ParameterizedTest
  @ValueSource(strings = {"hmac-none", "sha256", ""})
  void namesASchemeThatItDoesNotKnow(String scheme) {
    assertThatThrownBy(() -> new Codec(scheme, "key"))
        .hasMessage("the signature scheme `" + scheme + "` is unknown");
  }
}
