package stackbook.task;

import java.util.List;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import stackbook.judge.Judge;
import stackbook.judge.Marking;
import stackbook.machine.Machine;
import stackbook.machine.Step;
import stackbook.text.Problem;
import stackbook.text.Regex;

/** Asks what some instructions of the CMa leave on the stack. */
final class StackTask {
  private static final Pattern NUMBER = Pattern.compile("(-?\\d{1,18})");
  private static final String FORM = "Write the cells from address 0 upwards, as in `[4, 0, 17]`.";

  private final Cell cell;
  private final List<Long> stack;

  private StackTask(Cell cell) {
    this.cell = cell;
    this.stack = cells(cell.result());
  }

  /** Three cells serve as variables, and the code behind them leaves two more. */
  static Task draw(Dice dice, int level) {
    List<String> variables = dice.words(3, "0 1 2");
    UnaryOperator<String> parts =
        name ->
            switch (name) {
              case "x", "y", "z" -> variables.get("xyz".indexOf(name));
              case "op" -> dice.word("add sub mul");
              case "test" -> dice.word("le leq gr geq eq neq");
              case "few" -> Integer.toString(dice.between(2, 3));
              default -> Integer.toString(dice.between(2, 9));
            };
    String code =
        "loadc <n>;loadc <n>;loadc <n>;"
            + switch (level) {
              case 1 ->
                  dice.pick(
                      "sub;dup;loadc <n>;<op>;loadc <n>;loadc <n>;<test>",
                      "<op>;loadc <n>;neg;dup;loadc <n>;<op>",
                      "dup;mul;loadc <n>;mod;loadc <n>;loadc <n>;sub",
                      "loadc <n>;<op>;loadc <few>;div;dup;loadc <n>;<test>");
              case 2 ->
                  dice.pick(
                      "loada <x>;loada <y>;<op>;storea <z>;loadc <n>;<op>;loada <z>",
                      "loadc <x>;load;loadc <n>;<op>;loadc <y>;store;pop;loada <y>;loada <z>;sub",
                      "loadc <x>;storea <y>;pop;loadc <n>;loada <y>;store;loada <x>;loada <z>;<op>");
              default ->
                  dice.pick(
                      "loada <x>;loada <y>;<test>;jumpz A;loada <z>;loadc <n>;<op>;jump B;A: loada <y>;neg;B: storea <x>;loada <z>",
                      "loadc <few>;A: dup;jumpz B;loada <x>;loada <y>;<op>;storea <x>;pop;loadc 1;sub;jump A;B: loada <x>;loada <z>;<test>");
            };
    return new StackTask(new Cell("cma", "", dice.form(parts, code).replace(';', '\n'))).task();
  }

  private static List<Long> cells(String text) {
    return Regex.matches(NUMBER, text).map(number -> Long.valueOf(number.group())).toList();
  }

  private Task task() {
    return new Task(
        "The CMa runs this code on an empty stack, whose first cell has the address 0. Give the stack at the end.",
        cell.text(),
        FORM,
        stack.toString(),
        cell.showing("trace"),
        reply -> cell.judge().mark(reply, cell.judge().found(stack.toString()), this::told));
  }

  private Problem told(Judge.Difference first) {
    if (first.mark() == Marking.Mark.MISSING) {
      return Problem.wrong("the answer ends too early")
          .hint("It is right so far. " + lastChange(first.index()));
    } else if (first.mark() == Marking.Mark.EXTRA) {
      return Problem.wrong("the stack ends before this cell")
          .at(first.span())
          .hint("An operator takes its operands off the stack, and `jumpz` its condition.");
    }
    return Problem.wrong("the answer first goes wrong at address " + first.index())
        .at(first.span())
        .hint(lastChange(first.index()));
  }

  /** Names the instruction that gives a cell its last value. */
  private String lastChange(int address) {
    Machine machine = cell.start();
    Step last = Objects.requireNonNull(machine.next());
    List<Long> before = List.of();
    for (Step step = last; step != null && !machine.halted(); step = machine.next()) {
      machine.step();
      List<Long> after = cells(Objects.requireNonNullElse(machine.result(), ""));
      if (address < after.size()
          && (address >= before.size() || !before.get(address).equals(after.get(address)))) {
        last = step;
      }
      before = after;
    }
    return "Cell %d gets its last value from instruction %d, counted from 1. See `%%help %s`."
        .formatted(address, last.row() + 1, last.text().split(" ")[0]);
  }
}
