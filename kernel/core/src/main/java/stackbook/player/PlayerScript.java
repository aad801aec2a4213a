package stackbook.player;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.Collectors;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import stackbook.execution.Run;
import stackbook.svg.Colour;
import stackbook.svg.Svg;
import stackbook.text.Resources;
import stackbook.text.Texts;

/**
 * Packs the player and its data into one script element.
 *
 * <p>Both travel as deflated JSON in {@link Base85}. That keeps notebooks small, and no text of a
 * user can end the script or be taken for markup on the way.
 */
public final class PlayerScript {
  /** The modules but the first, which unpacks them. They become one script with one scope. */
  private static final List<String> MODULES =
      List.of(
          "dom",
          "listing",
          "registers",
          "arrow",
          "picture",
          "camera",
          "origins",
          "quiz",
          "slides",
          "room",
          "surroundings",
          "controls",
          "player");

  private static final String START = module("start");
  private static final String CODE =
      MODULES.stream()
          .map(PlayerScript::module)
          .collect(
              Collectors.joining(
                  "\n", "(() => {\n", "\nnew Player(document.currentScript);\n})();"));
  private static final String PAGE =
      "<style>"
          + (".player{" + Colour.variables(false) + "}" + Svg.lightRules(""))
          + (".dark{" + Colour.variables(true) + "}" + Svg.darkRules(".dark "))
          + resource("player.css")
          + "</style>"
          + resource("player.html");

  private PlayerScript() {}

  /** A script that turns the element around it into the player. */
  public static String of(Run run, Recording recording) {
    Json data =
        new Json()
            .with("code", CODE)
            .with("page", PAGE)
            .with("data", PlayerData.of(run, recording));
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_COMPRESSION);
    try (OutputStream out = new DeflaterOutputStream(packed, deflater)) {
      out.write(data.toString().getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    String parcel = Base85.of(packed.toByteArray());
    return "<script>(() => {\n"
        + START
        + "\nstart(document.currentScript.parentElement, \""
        + (Base85.DIGITS + "\", \"" + parcel)
        + "\");\n})();</script>";
  }

  private static String module(String name) {
    return Texts.lines(resource(name + ".js"))
        .filter(line -> !line.startsWith("import "))
        .map(line -> line.startsWith("export ") ? line.substring("export ".length()) : line)
        .collect(Collectors.joining("\n"));
  }

  /** A file beside this class, without its indentation and the lines that are comments. */
  private static String resource(String name) {
    return Texts.lines(Resources.text(PlayerScript.class, name))
        .map(String::strip)
        .filter(line -> !line.isEmpty() && !line.startsWith("//") && !line.startsWith("/*"))
        .collect(Collectors.joining("\n"));
  }
}
