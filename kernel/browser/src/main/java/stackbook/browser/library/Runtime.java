package stackbook.browser.library;

@SuppressWarnings("JavaLangClash") // It takes the place of that class.
public final class Runtime {
  private Runtime() {}

  public static Runtime getRuntime() {
    return new Runtime();
  }

  /** A browser does not say. This is about the most that it gives to one array. */
  public long maxMemory() {
    return 1L << 30;
  }
}
