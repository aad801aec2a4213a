package stackbook.check;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Terminal;
import stackbook.magic.RunOptions;
import stackbook.text.Source;
import stackbook.text.Typography;
import stackbook.value.Remarks;

/**
 * What a check expects of a run, or a student predicts.
 *
 * <pre>claim = [RESULT | "error"] ["prints" STRING]</pre>
 *
 * @param result the text with all but the result blanked
 * @param bare the result without comments
 * @param output what the program prints, or null if nothing is said of that
 */
record Claim(Source result, String bare, @Nullable String output) {
  private static final Pattern PRINTS =
      Pattern.compile("(?<![^\\s>,])prints\\s*+\"((?:[^\"\\\\]++|\\\\.)*+)\"[\\s.,;]*+$");

  static Claim of(Source text, String operators) {
    String plain = Typography.plain(Remarks.withoutComments(text.text(), operators));
    Matcher prints = PRINTS.matcher(plain);
    if (!prints.find()) {
      return new Claim(text, plain.strip(), null);
    }
    return new Claim(
        text.part(text.text().substring(0, prints.start()), text.firstLine()),
        plain.substring(0, prints.start()).strip(),
        RunOptions.unescape(text.text().substring(prints.start(1), prints.end(1))));
  }

  boolean isError() {
    return bare.matches("(?:error|(?:an? )?MachineError)[.,]?");
  }

  boolean hasValue() {
    return !bare.isEmpty() && !isError();
  }

  /** Under {@code --explore}, the output may also be named as a part of each outcome. */
  Terminal.Purpose purposeOfOutput() {
    if (bare.matches("(?s).*printed\\s*[\"_].*")) {
      return Terminal.Purpose.SHOWN;
    }
    return output == null ? Terminal.Purpose.IGNORED : Terminal.Purpose.COMPARED;
  }
}
