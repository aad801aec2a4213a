package stackbook.player;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.machine.Step;
import stackbook.player.Recording.Moment;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.Register;
import stackbook.snapshot.Snapshot;

/**
 * What "Ask me" asks before a step. It is read off the states before and after that step, and asks
 * only for what is short to type and doesn't depend on where the heap has room.
 *
 * @param answers the right one as the picture writes it, and then other ways to say it
 */
record Question(String text, List<String> answers) {
  private static final int MAX_ANSWER = 12;
  private static final String PC = "PC";

  Json json() {
    return new Json().with("text", text).with("answers", answers);
  }

  /** Null if the step does nothing that can be asked for, or if the scheduler has a hand in it. */
  static @Nullable Question of(Moment from, Moment to, Writes writes) {
    if (!to.interruption().isEmpty()) {
      return null;
    }
    for (int i = writes.places.size() - 1; i >= 0 && from.thread() == to.thread(); i--) {
      Question question = onRow(writes.places.get(i), to.state());
      if (question != null) {
        return question;
      }
    }
    return onRegister(from, to);
  }

  private static @Nullable Question onRow(Place place, Snapshot state) {
    Cell cell = place.inHeap() ? null : Writes.row(state, place);
    if (cell == null || (cell.role() != Cell.Role.DATA && cell.role() != Cell.Role.IN_PLACE)) {
      return null;
    }
    List<Cell> cells = Area.cellsOf(state.areas(), place.area());
    boolean isTop =
        cell.equals(cells.get(cells.size() - 1))
            && state.registers().stream().anyMatch(register -> place.equals(register.target()));
    if (!isTop && (cell.name().isEmpty() || !holdsValue(state, place))) {
      return null;
    }
    String subject = isTop ? "the top of the stack" : cell.name();
    Place target = cell.target();
    if (target == null || (!target.inHeap() && cell.role() == Cell.Role.DATA)) {
      return asking("What will " + subject + " hold?", cell.text());
    } else if (cell.role() == Cell.Role.IN_PLACE) {
      return asking("Which value will " + subject + " point to?", cell.text());
    }
    HeapObject object = Writes.holder(state, target);
    if (object == null) {
      return null;
    }
    List<Cell> fields = object.fields();
    boolean isNumber =
        fields.size() == 1
            && fields.get(0).target() == null
            && fields.get(0).text().matches("-?[0-9]+");
    return isNumber
        ? asking("Which number will " + subject + " point to?", fields.get(0).text())
        : asking("What is the tag of the object that " + subject + " will point to?", object.tag());
  }

  /** The rows of a table, such as that of the threads, hold words of ours and no values. */
  private static boolean holdsValue(Snapshot state, Place place) {
    Cell cell = Writes.row(state, place);
    return (cell != null && cell.text().matches("-?[0-9.]+"))
        || state.areas().stream()
            .anyMatch(area -> area.name().equals(place.area()) && !area.frames().isEmpty());
  }

  /**
   * A jump, taken or not, is asked for PC. Otherwise the later registers are those that change
   * seldom.
   */
  private static @Nullable Question onRegister(Moment from, Moment to) {
    Step done = from.next();
    Step next = to.next();
    boolean jumps = done != null && next != null && next.row() >= 0 && next.row() != done.row() + 1;
    Question question = null;
    for (Register register : to.state().registers()) {
      String text = "What will " + register.name() + " be?";
      Place target = register.target();
      if (register.name().equals(PC)) {
        if ((jumps || from.intention().decides()) && next != null && from.thread() == to.thread()) {
          return new Question(text, List.of(register.value(), Integer.toString(next.row())));
        }
      } else if (!holds(from.state(), register) && (target == null || !target.inHeap())) {
        boolean isFirstOrPoints = question == null || target != null;
        Question asked = isFirstOrPoints ? asking(text, register.value()) : null;
        question = asked == null ? question : asked;
      }
    }
    return question;
  }

  private static boolean holds(Snapshot state, Register register) {
    return state.registers().stream()
        .anyMatch(it -> it.name().equals(register.name()) && it.value().equals(register.value()));
  }

  private static @Nullable Question asking(String text, String answer) {
    if (answer.isEmpty() || answer.length() > MAX_ANSWER || answer.contains("…")) {
      return null;
    }
    boolean isCharacter = answer.length() == 3 && answer.startsWith("'") && answer.endsWith("'");
    return new Question(
        text,
        isCharacter
            ? List.of(answer, answer.substring(1, 2), Integer.toString(answer.charAt(1)))
            : answer.equals("NULL") ? List.of(answer, "0") : List.of(answer));
  }
}
