package stackbook.browser.library;

public final class Normalizer {
  public enum Form {
    NFD,
    NFC,
    NFKD,
    NFKC
  }

  private Normalizer() {}

  public static String normalize(CharSequence text, Form form) {
    return text.chars().allMatch(c -> c < 0x80)
        ? text.toString()
        : JavaScript.normalized(text.toString(), form.name());
  }
}
