package stackbook.wim.builtin;

/**
 * A directive without a solution.
 *
 * @param number its place among the program's directives, or -1 if it was read at run time
 */
public record FailedDirective(int number, String text) {}
