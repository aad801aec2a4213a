package stackbook.code;

/** Code is a sequence of labels and instructions. */
public sealed interface Line extends Derivation.Part permits Label, Instruction {}
