package stackbook.browser.library;

public final class StringJoiner {
  private final String delimiter;
  private final String prefix;
  private final String suffix;
  private final StringBuilder joined = new StringBuilder();
  private String ifEmpty;
  private boolean isEmpty = true;

  public StringJoiner(CharSequence delimiter) {
    this(delimiter, "", "");
  }

  public StringJoiner(CharSequence delimiter, CharSequence prefix, CharSequence suffix) {
    this.delimiter = delimiter.toString();
    this.prefix = prefix.toString();
    this.suffix = suffix.toString();
    this.ifEmpty = this.prefix + suffix;
  }

  public StringJoiner setEmptyValue(CharSequence text) {
    ifEmpty = text.toString();
    return this;
  }

  public StringJoiner add(CharSequence part) {
    joined.append(isEmpty ? "" : delimiter).append(part);
    isEmpty = false;
    return this;
  }

  public int length() {
    return isEmpty ? ifEmpty.length() : prefix.length() + joined.length() + suffix.length();
  }

  @Override
  public String toString() {
    return isEmpty ? ifEmpty : prefix + joined + suffix;
  }
}
