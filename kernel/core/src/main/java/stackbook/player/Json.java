package stackbook.player;

import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.svg.Box;

/** Writes a JSON object for player.js. Gson needs reflection, which a browser does not have. */
final class Json {
  private final StringBuilder fields = new StringBuilder();

  /** Adds a text, a number, a truth value, a box, an object or a list. Null is left out. */
  Json with(String name, @Nullable Object value) {
    if (value != null) {
      fields.append(fields.isEmpty() ? "" : ",").append(quoted(name) + ":").append(text(value));
    }
    return this;
  }

  private static String text(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Json::text).collect(Collectors.joining(",", "[", "]"));
    } else if (value instanceof Box box) {
      Json corner = new Json().with("x", box.x()).with("y", box.y());
      return corner.with("width", box.width()).with("height", box.height()).toString();
    }
    return value instanceof String text ? quoted(text) : value.toString();
  }

  private static String quoted(String text) {
    StringBuilder quoted = new StringBuilder("\"");
    for (int at = 0; at < text.length(); at++) {
      char c = text.charAt(at);
      int escape = "\"\\\b\f\n\r\t".indexOf(c);
      if (escape >= 0) {
        quoted.append('\\').append("\"\\bfnrt".charAt(escape));
      } else if (c < ' ' || c == 0x2028 || c == 0x2029) {
        quoted.append("\\u%04x".formatted((int) c));
      } else {
        quoted.append(c);
      }
    }
    return quoted.append('"').toString();
  }

  @Override
  public String toString() {
    return "{" + fields + "}";
  }
}
