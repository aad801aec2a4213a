package stackbook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import stackbook.host.Frontend;
import stackbook.html.Html;

/** Shows a run in a shell, and keeps all that it shows as HTML for {@code --html}. */
final class ShellFrontend implements Frontend {
  private final BufferedReader in;
  private final PrintStream out;
  private final boolean printsViews;
  private final List<String> fragments = new ArrayList<>();
  private final StringBuilder printed = new StringBuilder();

  ShellFrontend(InputStream in, PrintStream out, boolean printsViews) {
    this.in = new BufferedReader(new InputStreamReader(in, UTF_8));
    this.out = out;
    this.printsViews = printsViews;
  }

  @Override
  public void print(String text) {
    out.print(text);
    printed.append(text);
  }

  @Override
  public void display(String view, Map<String, String> data) {
    endOutput();
    String text = data.getOrDefault("text/plain", "");
    if (printsViews) {
      out.print(text + "\n\n");
    }
    fragments.add(data.getOrDefault("text/html", Html.preformatted(text)));
  }

  @Override
  public void result(String text) {
    record(text);
    out.print(text + "\n");
  }

  /** Adds text to the page alone. */
  void record(String text) {
    endOutput();
    fragments.add(Html.preformatted(text));
  }

  @Override
  public void progress(String text) {
    // A shell shows that a command is running, and its output may go to a file.
  }

  @Override
  public @Nullable String readLine() {
    try {
      return in.readLine();
    } catch (IOException e) {
      return null;
    }
  }

  List<String> fragments() {
    endOutput();
    return fragments;
  }

  private void endOutput() {
    if (!printed.isEmpty()) {
      out.print(printed.charAt(printed.length() - 1) == '\n' ? "" : "\n");
      fragments.add(Html.preformatted(printed.toString()));
      printed.setLength(0);
    }
  }
}
