package stackbook.protocol;

/** Why a message or a connection file cannot be accepted. */
final class Malformed extends RuntimeException {
  private static final long serialVersionUID = 1L;

  Malformed(String reason) {
    super(reason, null, false, false);
  }
}
