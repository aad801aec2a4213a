package stackbook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import stackbook.text.Problem;

/**
 * Makes PDF and PNG of a picture with librsvg's {@code rsvg-convert}, which knows the system's
 * fonts.
 */
final class SvgConverter {
  private SvgConverter() {}

  static byte[] pdf(String svg) {
    return convert(svg, "pdf", "1");
  }

  /** At three times the size, which is sharp on a projector. */
  static byte[] png(String svg) {
    return convert(svg, "png", "3");
  }

  private static byte[] convert(String svg, String format, String zoom) {
    Process converter;
    try {
      converter =
          new ProcessBuilder("rsvg-convert", "--format", format, "--zoom", zoom)
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
    } catch (IOException e) {
      throw Problem.usage("--" + format + " needs the program `rsvg-convert`")
          .hint("Debian, Ubuntu: sudo apt install librsvg2-bin; macOS: brew install librsvg");
    }
    Problem failed =
        Problem.usage("`rsvg-convert` could not convert the picture")
            .hint("`--svg` writes it as it is.");
    try {
      try (OutputStream in = converter.getOutputStream()) {
        in.write(svg.getBytes(UTF_8));
      }
      byte[] converted = converter.getInputStream().readAllBytes();
      if (converter.onExit().join().exitValue() != 0) {
        throw failed;
      }
      return converted;
    } catch (IOException e) {
      throw failed;
    }
  }
}
