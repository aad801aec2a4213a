package stackbook.wim.builtin;

/** What the name of a stream stands for. */
sealed interface Stream permits ReadStream, WriteStream {}
