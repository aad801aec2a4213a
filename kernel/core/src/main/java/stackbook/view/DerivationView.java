package stackbook.view;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import stackbook.code.Derivation;
import stackbook.code.Instruction;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.execution.Run;
import stackbook.html.Display;
import stackbook.html.Html;
import stackbook.text.Typography;

/**
 * {@code --show derivation}: the schemes as the compiler applied them, unfolded one by one. Text
 * and HTML are written at once. Environments are numbered, and spelt out where first used.
 */
final class DerivationView {

  private static final int MAX_LINES = 1500;
  private static final int MAX_DEPTH = 50;
  private static final int MAX_TEXT = 200;

  private final Program program;
  private final StringBuilder text = new StringBuilder();
  private final StringBuilder html = new StringBuilder();
  private final Map<String, Integer> environments = new HashMap<>();
  private int lines;
  private boolean cut;

  private DerivationView(Program program) {
    this.program = program;
  }

  static Display render(Run run) {
    List<Derivation> derivations = run.compilation().derivations();
    if (derivations.isEmpty() || !(run.compilation().code() instanceof Program program)) {
      return Display.plain(
          "The `derivation` view needs code that was made by translation schemes: a cell in PuF,"
              + " Proll, C or ThreadedC.");
    }
    DerivationView board = new DerivationView(program);
    derivations.forEach(derivation -> board.unfold(derivation, 0));
    return board.display();
  }

  void unfold(Derivation scheme, int depth) {
    if (!hasRoom(depth)) {
      return;
    }
    String[] name = scheme.scheme().split("_", 2);
    String subject = Typography.shorten(scheme.subject().get(), MAX_TEXT);
    subject = subject.matches("[^\\s]*") ? subject : "(" + subject + ")";
    String environment = Typography.shorten(scheme.environment().get(), MAX_TEXT);
    boolean isNew = !environments.containsKey(environment);
    String rho = environment.isEmpty() ? "" : " " + nameOf(environment);
    String where = isNew && !environment.isEmpty() ? "  where" + rho + " = " + environment : "";
    String rest = rho + (scheme.sd() == Instruction.NO_DISTANCE ? "" : " " + scheme.sd()) + " =";
    write(depth, scheme.scheme() + " " + subject + rest + where);
    html.append("<details open><summary><i>").append(Html.escape(name[0]));
    html.append(name.length > 1 ? "<sub>" + Html.escape(name[1]) + "</sub>" : "");
    html.append("</i> <span style=\"background:" + Html.BLUE + "\">").append(Html.escape(subject));
    html.append("</span>").append(Html.escape(rest)).append(Html.muted(where));
    html.append("</summary><div style=\"margin-left:4px;padding-left:16px;");
    html.append("border-left:1px solid rgba(128,136,150,0.4)\">");
    for (Derivation.Part part : scheme.parts()) {
      if (part instanceof Derivation.Nested nested) {
        unfold(nested.derivation(), depth + 1);
      } else if (hasRoom(depth)) {
        String line =
            part instanceof Label label
                ? program.name(label) + ":"
                : Typography.shorten(program.text((Instruction) part), MAX_TEXT);
        write(depth + 1, line);
        html.append("<div>").append(Html.bold(line)).append("</div>");
      }
    }
    html.append("</div></details>");
  }

  /** ρ, ρ₁, ρ₂, … in the order of their first use. */
  private String nameOf(String environment) {
    environments.putIfAbsent(environment, environments.size());
    return "ρ" + Typography.subscript(environments.getOrDefault(environment, 0));
  }

  private boolean hasRoom(int depth) {
    boolean room = lines < MAX_LINES && depth < MAX_DEPTH;
    if (!room && lines < MAX_LINES) {
      write(depth, "…");
      html.append("<div>…</div>");
    }
    cut |= !room;
    return room;
  }

  private void write(int depth, String line) {
    lines++;
    text.append("  ".repeat(depth)).append(line).append('\n');
  }

  Display display() {
    String note = cut ? "The derivation is cut short. --scheme derives a fragment alone." : "";
    String style =
        "font-size:13px;line-height:1.5;white-space:pre-wrap;max-height:640px;overflow:auto";
    String block = "<div style=\"" + Html.MONOSPACE + style + "\">" + html + "</div>";
    return Display.of((text + note).strip(), block + (cut ? Html.caption(note) : ""));
  }
}
