package stackbook.browser.library;

import org.jspecify.annotations.Nullable;
import stackbook.browser.BrowserKernel;

/** The names are fetched when an error first needs one. A line has a code point and its name. */
public final class CharacterNames {
  public static final String FILE = "character-names.txt";

  private static @Nullable String table;

  private CharacterNames() {}

  public static @Nullable String of(int c) {
    if (table == null) {
      table = BrowserKernel.worker().resource(FILE);
    }
    String key = "\n" + c + " ";
    int at = table == null ? -1 : table.indexOf(key);
    return table == null || at < 0
        ? null
        : table.substring(at + key.length(), table.indexOf('\n', at + 1));
  }
}
