package stackbook.machine;

/**
 * A file in the memory of a run.
 *
 * @param content its text, or if it holds other cells than characters, their values
 */
public record WrittenFile(int cells, boolean isText, String content) {}
