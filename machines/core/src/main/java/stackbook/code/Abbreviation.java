package stackbook.code;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A short form and the instructions that it stands for, both as a slide writes them. In the form, a
 * number stands for itself and any other operand is a parameter. If no instruction has that form,
 * it is a macro, which the assembler expands.
 *
 * @param body instructions with semicolons between them. Its labels are its own.
 */
public record Abbreviation(String form, String body) {
  /** An instruction of the body, with its label or the empty text. */
  record Part(String label, String mnemonic, List<String> operands) {}

  public String mnemonic() {
    return form.split(" ")[0];
  }

  List<String> parameters() {
    return Stream.of(form.split(" ")).skip(1).toList();
  }

  /** Whether this instruction, with its operands as text, has the form. */
  boolean fits(String mnemonic, List<String> operands) {
    List<String> parameters = parameters();
    IntPredicate fits =
        i ->
            !Character.isDigit(parameters.get(i).charAt(0))
                || parameters.get(i).equals(operands.get(i));
    return mnemonic.equalsIgnoreCase(mnemonic())
        && operands.size() == parameters.size()
        && IntStream.range(0, operands.size()).allMatch(fits);
  }

  List<Part> parts() {
    List<Part> parts = new ArrayList<>();
    for (String line : body.split("; ")) {
      List<String> words = new ArrayList<>(List.of(line.split(" ")));
      String label = words.get(0).endsWith(":") ? words.remove(0).replace(":", "") : "";
      parts.add(new Part(label, words.remove(0), words));
    }
    return parts;
  }
}
