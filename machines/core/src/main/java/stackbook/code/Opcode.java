package stackbook.code;

import java.util.List;

/**
 * One row of a machine's instruction table. Each machine has an enum of these, which the assembler,
 * the listing, hover help and the reference pages all use. Rows may share a mnemonic if they differ
 * in the number of their operands.
 */
public interface Opcode {
  /** The name of the enum constant. */
  String name();

  Row row();

  default String mnemonic() {
    return row().mnemonic();
  }

  /** What may stand as an operand. */
  enum Kind {
    /** A number from 0 up that fits an {@code int}. */
    COUNT,
    /** A number of either sign that fits an {@code int}. */
    OFFSET,
    /** A label, or a code address as a number. */
    TARGET,
    /** A 64-bit number, or a label. */
    VALUE,
    /** A word that the machine interprets: an atom, a constructor, a quoted text. */
    SYMBOL;

    /** Whether this number may stand there. */
    public boolean allows(long number) {
      return this == VALUE || (number == (int) number && (number >= 0 || this == OFFSET));
    }
  }

  /**
   * @param parameters the names of the operands
   * @param stack unknown on a machine without stack distances
   * @param effect pseudo-code, as on the slide
   * @param help the effect in words, where {@code {k}} stands for the operand k
   * @param beyondLecture whether this instruction is our extension
   */
  record Row(
      String mnemonic,
      List<String> parameters,
      List<Kind> kinds,
      Flow flow,
      StackEffect stack,
      String effect,
      String help,
      boolean beyondLecture) {
    /** A row such as {@code of("slide k", NEXT, "S[SP-k] = S[SP]; SP -= k", "Drops …", COUNT)}. */
    public static Row of(String form, Flow flow, String effect, String help, Kind... kinds) {
      List<String> words = List.of(form.split(" "));
      if (words.size() != kinds.length + 1) {
        throw new IllegalArgumentException("each operand needs a kind: " + form);
      }
      List<String> parameters = words.subList(1, words.size());
      return new Row(
          words.get(0), parameters, List.of(kinds), flow, StackEffect.UNKNOWN, effect, help, false);
    }

    public Row asExtension() {
      return new Row(mnemonic, parameters, kinds, flow, stack, effect, help, true);
    }

    /** The row with this {@link StackEffect}, such as {@code "k+1 → 1"}. */
    public Row withStack(String text) {
      StackEffect parsed = StackEffect.parse(text, parameters);
      return new Row(mnemonic, parameters, kinds, flow, parsed, effect, help, beyondLecture);
    }

    /** The mnemonic with the names of its operands. */
    public String form() {
      return (mnemonic + " " + String.join(" ", parameters)).strip();
    }

    /** As {@code %%extend} takes it. The effects of the lecture's instructions are such bodies. */
    public String definition() {
      return "instruction " + form() + " { " + effect + (effect.endsWith("}") ? " }" : "; }");
    }

    /** The help text for these operands, or for {@link #parameters} to speak in general. */
    public String meaning(List<String> operands) {
      String text = help;
      for (int i = 0; i < parameters.size(); i++) {
        text = text.replace("{" + parameters.get(i) + "}", operands.get(i));
      }
      return text;
    }
  }
}
