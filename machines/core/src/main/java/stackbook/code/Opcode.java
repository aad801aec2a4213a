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

  /** Where control goes from it with these operands. */
  default List<Exit> exits(long[] operands) {
    return row().stack().exits(operands);
  }

  /** The same as far as the cells of one scheme can be counted. */
  default List<Exit> exitsInScheme(long[] operands) {
    return exits(operands);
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
    /**
     * The head of a row, as in {@code form("slide k", "k+1 → 1", COUNT)}, which {@link #doing}
     * completes. Without a flow, control goes on with the next instruction.
     */
    public static Row form(String form, Flow flow, String stack, Kind... kinds) {
      List<String> words = List.of(form.split(" "));
      if (words.size() != kinds.length + 1) {
        throw new IllegalArgumentException("each operand needs a kind: " + form);
      }
      List<String> names = words.subList(1, words.size());
      StackEffect effect = StackEffect.parse(stack, names);
      return new Row(words.get(0), names, List.of(kinds), flow, effect, "", "", false);
    }

    public static Row form(String form, String stack, Kind... kinds) {
      return form(form, Flow.NEXT, stack, kinds);
    }

    /** The head of an instruction that the lecture lacks. */
    public static Row extra(String form, String stack, Kind... kinds) {
      return form(form, stack, kinds).asExtension();
    }

    public Row doing(String newEffect, String newHelp) {
      return new Row(mnemonic, parameters, kinds, flow, stack, newEffect, newHelp, beyondLecture);
    }

    /** The row with another {@link StackEffect}, such as {@code "k+1 → 1"}. */
    public Row withStack(String text) {
      StackEffect parsed = StackEffect.parse(text, parameters);
      return new Row(mnemonic, parameters, kinds, flow, parsed, effect, help, beyondLecture);
    }

    public Row asExtension() {
      return new Row(mnemonic, parameters, kinds, flow, stack, effect, help, true);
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
        text = operands.get(i).equals("1") ? Singular.of(text, parameters.get(i)) : text;
        text = text.replace("{" + parameters.get(i) + "}", operands.get(i));
      }
      return text;
    }
  }
}
