package stackbook.protocol;

import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object. It is built with {@link #with}, and read by accessors that throw {@link Malformed}
 * if a field is missing or of the wrong type.
 */
final class Json {
  private final Map<String, @Nullable Object> fields;

  Json() {
    this(new LinkedHashMap<>());
  }

  private Json(Map<String, @Nullable Object> fields) {
    this.fields = fields;
  }

  /** The start of a reply that reports success. */
  static Json ok() {
    return new Json().with("status", "ok");
  }

  static Json parse(byte[] utf8) {
    return new Json(JsonText.parseObject(new String(utf8, StandardCharsets.UTF_8)));
  }

  Map<String, @Nullable Object> fields() {
    return fields;
  }

  byte[] bytes() {
    return JsonText.of(this).getBytes(StandardCharsets.UTF_8);
  }

  /** Adds a text, a number, a truth value, an object, or a list or map of these. */
  Json with(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  String text(String name) {
    if (fields.get(name) instanceof String text) {
      return text;
    }
    throw new Malformed("`" + name + "` must be a string");
  }

  String text(String name, String otherwise) {
    return has(name) ? text(name) : otherwise;
  }

  /** The field, if it is a text that is not empty. */
  Optional<String> someText(String name) {
    return fields.get(name) instanceof String text && !text.isEmpty()
        ? Optional.of(text)
        : Optional.empty();
  }

  int number(String name) {
    if (fields.get(name) instanceof Number number) {
      return (int) number.doubleValue();
    }
    throw new Malformed("`" + name + "` must be a number");
  }

  int number(String name, int otherwise) {
    return has(name) ? number(name) : otherwise;
  }

  boolean flag(String name, boolean otherwise) {
    if (!has(name)) {
      return otherwise;
    }
    if (fields.get(name) instanceof Boolean truth) {
      return truth;
    }
    throw new Malformed("`" + name + "` must be true or false");
  }

  /** The names in a field that is itself an object. */
  List<String> namesIn(String name) {
    return fields.get(name) instanceof Map<?, ?> object
        ? object.keySet().stream().map(Object::toString).toList()
        : List.of();
  }

  boolean has(String name) {
    return fields.get(name) != null;
  }
}
