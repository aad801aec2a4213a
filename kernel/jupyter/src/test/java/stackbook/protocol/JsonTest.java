package stackbook.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonTest {
  @Test
  void givesAHeaderBackAsItCame() {
    String text = "{\"b\":[1,2.50,1e400,123456789012345678901,null],\"a\":{\"→\":true,\"\":null}}";

    assertThat(new String(parse(text).bytes(), UTF_8)).isEqualTo(text);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "{", "{\"a\":", "{\"a\":}", "{\"a\":[}", "{} {}", "{\"a\":\"\\u12\"}"})
  void refusesWhatIsNotJson(String text) {
    assertThatThrownBy(() -> parse(text))
        .isInstanceOf(Malformed.class)
        .hasMessage("it is not JSON");
  }

  @Test
  void refusesOtherValuesAndEndlessNesting() {
    assertThatThrownBy(() -> parse("[1]")).hasMessage("it is not a JSON object");
    assertThatThrownBy(() -> parse("{\"a\":" + "[".repeat(100_000))).isInstanceOf(Malformed.class);
  }

  private static Json parse(String text) {
    return Json.parse(text.getBytes(UTF_8));
  }
}
