package stackbook.protocol;

import com.google.gson.Strictness;
import com.google.gson.ToNumberPolicy;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Turns JSON into maps, lists, texts, numbers and truth values, and back. It takes only Gson's
 * streams, since Gson's own trees load some sixty classes while the ports are still closed.
 */
final class JsonText {
  private JsonText() {}

  static Map<String, @Nullable Object> parseObject(String text) {
    JsonReader in = new JsonReader(new StringReader(text));
    in.setStrictness(Strictness.LENIENT);
    try {
      if (in.peek() != JsonToken.BEGIN_OBJECT) {
        throw new Malformed("it is not a JSON object");
      }
      Map<String, @Nullable Object> fields = object(in);
      if (in.peek() != JsonToken.END_DOCUMENT) {
        throw new Malformed("it is not JSON");
      }
      return fields;
    } catch (IOException e) {
      throw new Malformed("it is not JSON");
    }
  }

  private static @Nullable Object value(JsonReader in) throws IOException {
    return switch (in.peek()) {
      case BEGIN_OBJECT -> object(in);
      case BEGIN_ARRAY -> array(in);
      case STRING -> in.nextString();
      case NUMBER -> ToNumberPolicy.LAZILY_PARSED_NUMBER.readNumber(in);
      case BOOLEAN -> in.nextBoolean();
      default -> {
        in.nextNull();
        yield null;
      }
    };
  }

  private static Map<String, @Nullable Object> object(JsonReader in) throws IOException {
    Map<String, @Nullable Object> fields = new LinkedHashMap<>();
    in.beginObject();
    while (in.hasNext()) {
      fields.put(in.nextName(), value(in));
    }
    in.endObject();
    return fields;
  }

  private static List<@Nullable Object> array(JsonReader in) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    in.beginArray();
    while (in.hasNext()) {
      items.add(value(in));
    }
    in.endArray();
    return items;
  }

  static String of(Json json) {
    StringWriter text = new StringWriter();
    JsonWriter out = new JsonWriter(text);
    out.setStrictness(Strictness.LENIENT);
    try {
      write(json, out);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(@Nullable Object value, JsonWriter out) throws IOException {
    if (value instanceof String text) {
      out.value(text);
    } else if (value instanceof Number number) {
      out.value(number);
    } else if (value instanceof Boolean truth) {
      out.value(truth);
    } else if (value instanceof Json json) {
      write(json.fields(), out);
    } else if (value instanceof List<?> items) {
      out.beginArray();
      for (Object item : items) {
        write(item, out);
      }
      out.endArray();
    } else if (value instanceof Map<?, ?> entries) {
      out.beginObject();
      for (Map.Entry<?, ?> entry : entries.entrySet()) {
        write(entry.getValue(), out.name(entry.getKey().toString()));
      }
      out.endObject();
    } else {
      out.nullValue();
    }
  }
}
