package stackbook.html;

import java.util.List;

/** Displays as a page of their own, for {@code stackbook run --html}. */
public final class Page {
  private Page() {}

  public static String of(String title, List<String> fragments) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width">
        <meta name="color-scheme" content="light dark">
        <title>%s</title>
        <style>
        body { font: 14px Helvetica, Arial, sans-serif; max-width: 1000px; margin: 2em auto }
        section { margin: 1em; overflow-x: auto }
        section img { color-scheme: inherit }
        </style>
        <section>%s</section>
        </html>
        """
        .formatted(Html.escape(title), String.join("</section>\n<section>", fragments));
  }
}
