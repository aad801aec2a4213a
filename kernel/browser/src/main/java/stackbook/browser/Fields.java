package stackbook.browser;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSBoolean;
import org.teavm.jso.core.JSMapLike;
import org.teavm.jso.core.JSNumber;
import org.teavm.jso.core.JSObjects;
import org.teavm.jso.core.JSString;

/** A message's content or metadata in JavaScript. A field of the wrong type counts as missing. */
public abstract class Fields implements JSObject {
  /** A text, a whole number, a truth value, or a list or map of these. */
  static JSObject of(Object value) {
    if (value instanceof Map<?, ?> map) {
      JSMapLike<JSObject> object = JSObjects.create();
      map.forEach((name, part) -> object.set((String) name, of(part)));
      return object;
    } else if (value instanceof List<?> list) {
      JSArray<JSObject> array = new JSArray<>();
      list.forEach(part -> array.push(of(part)));
      return array;
    } else if (value instanceof Integer number) {
      return JSNumber.valueOf(number.intValue());
    } else if (value instanceof Boolean truth) {
      return JSBoolean.valueOf(truth);
    }
    return JSString.valueOf((String) value);
  }

  /** The field, if it is a text that is not empty. */
  final Optional<String> text(String name) {
    return Optional.ofNullable(textOrNull(name)).filter(text -> !text.isEmpty());
  }

  final Optional<List<String>> texts(String name) {
    String[] texts = textsOrNull(name);
    return texts == null ? Optional.empty() : Optional.of(List.of(texts));
  }

  final List<String> namesIn(String name) {
    return List.of(keys(name));
  }

  @JSBody(
      params = {"name", "otherwise"},
      script = "return typeof this[name] === 'number' ? this[name] : otherwise;")
  final native int number(String name, int otherwise);

  @JSBody(
      params = {"name", "otherwise"},
      script = "return typeof this[name] === 'boolean' ? this[name] : otherwise;")
  final native boolean flag(String name, boolean otherwise);

  @JSBody(params = "name", script = "return typeof this[name] === 'string' ? this[name] : null;")
  private native @Nullable String textOrNull(String name);

  @JSBody(
      params = "name",
      script = "return Array.isArray(this[name]) ? this[name].map(String) : null;")
  private native String @Nullable [] textsOrNull(String name);

  @JSBody(params = "name", script = "return Object.keys(this[name] || {});")
  private native String[] keys(String name);
}
