package stackbook.browser.library;

import org.teavm.jso.JSBody;

/** A class that takes the place of another can have no JavaScript of its own. */
public final class JavaScript {
  private JavaScript() {}

  @JSBody(
      params = {"text", "form"},
      script = "return text.normalize(form);")
  public static native String normalized(String text, String form);

  @JSBody(
      params = {"x", "y"},
      script = "return x % y;")
  public static native double remainder(double x, double y);
}
