package stackbook.protocol;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * A JSON object. It is built with {@link #with}, and read by accessors that throw {@link Malformed}
 * if a field is missing or of the wrong type.
 */
final class Json {
  /** Made when it is first needed, so that the ports open without waiting for it. */
  private static final class Writing {
    static final Gson GSON =
        new GsonBuilder()
            .disableHtmlEscaping()
            .serializeNulls()
            .registerTypeAdapter(
                Json.class, (JsonSerializer<Json>) (json, type, gson) -> json.fields)
            .create();
  }

  private final JsonObject fields;

  Json() {
    this(new JsonObject());
  }

  private Json(JsonObject fields) {
    this.fields = fields;
  }

  static Json of(Map<String, ?> fields) {
    return new Json(Writing.GSON.toJsonTree(fields).getAsJsonObject());
  }

  /** The start of a reply that reports success. */
  static Json ok() {
    return new Json().with("status", "ok");
  }

  static Json parse(byte[] utf8) {
    try {
      if (JsonParser.parseString(new String(utf8, UTF_8)) instanceof JsonObject fields) {
        return new Json(fields);
      }
      throw new Malformed(utf8.length == 0 ? "it is not JSON" : "it is not a JSON object");
    } catch (JsonParseException e) {
      // Gson blames the text for a full heap too. But then it is right to try again.
      if (e.getCause() instanceof OutOfMemoryError shortage) {
        throw shortage;
      }
      throw new Malformed("it is not JSON");
    }
  }

  byte[] bytes() {
    return Writing.GSON.toJson(fields).getBytes(UTF_8);
  }

  /** Adds a text, a number, a truth value, an object, or a list or map of these. */
  Json with(String name, Object value) {
    fields.add(name, Writing.GSON.toJsonTree(value));
    return this;
  }

  String text(String name) {
    return required(name, JsonPrimitive::isString, "a string").getAsString();
  }

  String text(String name, String otherwise) {
    return has(name) ? text(name) : otherwise;
  }

  /** The field, if it is a text that is not empty. */
  Optional<String> someText(String name) {
    return field(name, JsonPrimitive::isString)
        .map(JsonPrimitive::getAsString)
        .filter(text -> !text.isEmpty());
  }

  int number(String name) {
    return (int) required(name, JsonPrimitive::isNumber, "a number").getAsDouble();
  }

  int number(String name, int otherwise) {
    return has(name) ? number(name) : otherwise;
  }

  boolean flag(String name, boolean otherwise) {
    return has(name)
        ? required(name, JsonPrimitive::isBoolean, "true or false").getAsBoolean()
        : otherwise;
  }

  /** A field that is itself an object. If it is missing, it counts as empty. */
  Json object(String name) {
    return has(name) ? asObject(fields.get(name), "`" + name + "` must be an object") : new Json();
  }

  /** A field that is a list of objects. If it is missing, it counts as empty. */
  List<Json> objects(String name) {
    String rule = "`" + name + "` must be a list of objects";
    if (has(name) && !fields.get(name).isJsonArray()) {
      throw new Malformed(rule);
    }
    return has(name)
        ? fields.getAsJsonArray(name).asList().stream().map(each -> asObject(each, rule)).toList()
        : List.of();
  }

  private static Json asObject(JsonElement value, String rule) {
    if (value instanceof JsonObject object) {
      return new Json(object);
    }
    throw new Malformed(rule);
  }

  /** The texts in a field that is a list. */
  List<String> textsIn(String name) {
    return fields.get(name) instanceof JsonArray list
        ? list.asList().stream()
            .filter(JsonElement::isJsonPrimitive)
            .map(JsonElement::getAsString)
            .toList()
        : List.of();
  }

  /** The names in a field that is itself an object. */
  List<String> namesIn(String name) {
    return fields.get(name) instanceof JsonObject object ? List.copyOf(object.keySet()) : List.of();
  }

  boolean has(String name) {
    JsonElement value = fields.get(name);
    return value != null && !value.isJsonNull();
  }

  private JsonPrimitive required(String name, Predicate<JsonPrimitive> fits, String kind) {
    return field(name, fits).orElseThrow(() -> new Malformed("`" + name + "` must be " + kind));
  }

  private Optional<JsonPrimitive> field(String name, Predicate<JsonPrimitive> fits) {
    return fields.get(name) instanceof JsonPrimitive value
        ? Optional.of(value).filter(fits)
        : Optional.empty();
  }
}
