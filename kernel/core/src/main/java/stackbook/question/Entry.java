package stackbook.question;

import stackbook.text.Span;

/**
 * A cell, a register or an object of a reply.
 *
 * @param name what the reply calls an object; empty for a cell
 */
record Entry(String name, Sketch content, Span span) {
  /** A cell whose address a reply has skipped. */
  static Entry skipped(Span near) {
    return new Entry("", Sketch.word("?"), near.source().span(near.start(), near.start()));
  }

  String shown() {
    return span.excerpt(200);
  }
}
