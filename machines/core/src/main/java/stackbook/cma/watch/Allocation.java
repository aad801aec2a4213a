package stackbook.cma.watch;

import org.jspecify.annotations.Nullable;
import stackbook.text.Span;

/** An object of C while it lives, and afterwards for the pointers that outlive it. */
final class Allocation {
  enum Kind {
    GLOBAL,
    LITERAL,
    LOCAL,
    VARIABLE_ARRAY,
    BLOCK
  }

  final Kind kind;

  /** That of the variable, or of the function that has made the block. */
  final String name;

  final Tag.Bounds whole;

  /** Where a block was made. */
  final @Nullable Span born;

  final @Nullable Declared variable;
  final @Nullable Frame frame;

  /** What {@code new} has made in this block. */
  Intent.@Nullable Creates content;

  /** What has ended a block, such as {@code free}, and where. */
  @Nullable String endedBy;

  @Nullable Span ended;

  Allocation(Declared variable, long address, @Nullable Frame frame) {
    this.kind =
        frame != null ? Kind.LOCAL : variable.name.startsWith("\"") ? Kind.LITERAL : Kind.GLOBAL;
    this.name = variable.name;
    this.whole = new Tag.Bounds(this, address, address + variable.cells, null, null);
    this.born = null;
    this.variable = variable;
    this.frame = frame;
  }

  Allocation(Kind kind, String name, long address, long cells, @Nullable Span born) {
    this.kind = kind;
    this.name = name;
    this.whole = new Tag.Bounds(this, address, address + cells, null, null);
    this.born = born;
    this.variable = null;
    this.frame = null;
  }

  boolean isAlive() {
    if (frame == null || variable == null) {
      return endedBy == null;
    }
    return !frame.hasReturned && variable.livesAt(frame.at);
  }

  /** As a message names it. */
  String title() {
    return switch (kind) {
      case BLOCK -> "the block from `" + name + "`" + inLine(born);
      case LITERAL -> "the literal " + name;
      default -> "`" + name + "`";
    };
  }

  /** The same for a block that has ended. */
  String titleWithEnd() {
    return title() + ", which `" + endedBy + "` gave back" + inLine(ended);
  }

  private static String inLine(@Nullable Span span) {
    return span == null ? "" : " in line " + span.line();
  }
}
