package stackbook.question;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import stackbook.code.Instruction;
import stackbook.code.Program;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.judge.Replies;
import stackbook.judge.UnreadParts;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;

/**
 * Asks for the q of {@code enter q}.
 *
 * @param operands by the names of the functions; each is one share
 */
public record EnterQuestion(Map<String, Long> operands) implements Question {
  /**
   * A number with the name of its function, if any, as in {@code _f: enter 8} or {@code q(f) = 8}.
   */
  private static final Pattern ITEM =
      Pattern.compile(
          "((?:(?:q[_( ]\\s*+)?_?(?!(?:enter|q)\\b)([\\p{L}]\\w*+)\\)?\\s*+(?:[:=↦→]|->)?\\s*+)?"
              + "(?:(?:enter|q)\\b\\s*+=?\\s*+)*+(?:[\\w +]++=\\s*+)*(\\d{1,9})(?!\\w|\\s*+\\+))");

  /** Of the function that begins at an address; or else of all in a text, if it has any. */
  public static EnterQuestion of(Program program, Source source, Optional<Integer> entry) {
    Map<String, Long> operands = new LinkedHashMap<>();
    for (int at = 0; at < program.instructions().size(); at++) {
      Instruction instruction = program.instructions().get(at);
      Span span = instruction.span();
      boolean isOwn = span == null || span.source().name().equals(source.name());
      if (instruction.opcode().mnemonic().equals("enter") && isOwn && entry.orElse(at) == at) {
        String label = program.labelsAt(at).stream().findFirst().orElse("");
        operands.put(label.replaceFirst("^_", ""), program.value(instruction, 0));
      }
    }
    if (operands.isEmpty()) {
      throw Problem.usage("there is no `enter` here whose q could be asked for")
          .hint("It begins each function of C. ThreadedC has none.");
    } else if (operands.size() > 1) {
      operands.remove("");
    }
    return new EnterQuestion(operands);
  }

  @Override
  public String solution() {
    return operands.entrySet().stream()
        .map(it -> (operands.size() == 1 ? "q" : it.getKey()) + " = " + it.getValue())
        .collect(Collectors.joining("\n"));
  }

  @Override
  public Marking mark(Source reply) {
    return UnreadParts.leftOut(reply, this::markAll);
  }

  private Marking markAll(Source reply) {
    String form =
        operands.size() == 1
            ? "Write one number, as in `q = 7`."
            : "Write a line for each function, as in `f = 7`.";
    List<Row> rows = new ArrayList<>();
    List<Problem> failures = new ArrayList<>();
    Map<String, Replies.Item> given = new HashMap<>();
    Deque<String> open = new ArrayDeque<>(operands.keySet());
    for (Replies.Item item : Replies.items(reply, ITEM, "(?!)", form)) {
      String name = item.group(2) != null && operands.size() > 1 ? item.group(2) : open.peek();
      if (name == null || !open.remove(name)) {
        rows.add(new Row(item.span().text(), "", Mark.EXTRA, ""));
        failures.add(
            Problem.wrong("no function is left for this number").at(item.span()).hint(form));
      } else {
        given.put(name, item);
      }
    }
    operands.forEach(
        (name, q) -> {
          Replies.Item item = given.get(name);
          String which = operands.size() == 1 ? "q" : "the q of `" + name + "`";
          Mark mark =
              item == null
                  ? Mark.MISSING
                  : Long.parseLong(item.group(3)) == q ? Mark.RIGHT : Mark.WRONG;
          rows.add(new Row(item == null ? "" : item.span().text(), "enter " + q, mark, name));
          if (item == null) {
            failures.add(Problem.wrong("the prediction says nothing of " + which).hint(form));
          } else if (mark.costs()) {
            failures.add(
                Problem.wrong(which + " is not as predicted")
                    .at(item.span())
                    .hint(
                        "It is the room for the local variables, and for the deepest local stack."));
          }
        });
    return Marking.of(rows, operands.size(), failures.isEmpty() ? null : failures.get(0));
  }
}
