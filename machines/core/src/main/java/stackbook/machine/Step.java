package stackbook.machine;

import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/**
 * What a machine is about to do.
 *
 * @param row the row of the listing that it belongs to, or -1
 * @param text the instruction with its operands, or the name of the rule
 * @param meaning its effect in words
 */
public record Step(int row, String text, String meaning, @Nullable Span span) {}
