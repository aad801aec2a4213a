package stackbook.cma.library;

/** The number of the last error, with Linux's numbers and glibc's words. */
final class Errno {
  static final int NO_FILE = 2;
  static final int NO_MEMORY = 12;
  static final int EXISTS = 17;
  static final int INVALID = 22;
  static final int TOO_MANY_FILES = 24;
  static final int NO_SEEK = 29;
  static final int DOMAIN = 33;
  static final int RANGE = 34;

  private final Host host;

  /** It stands here unless the program names {@code errno}, which then has a cell. */
  int last;

  Errno(Host host) {
    this.host = host;
  }

  /** Sets it, and gives the result of the function that has failed. */
  long fail(int number, long result) {
    last = number;
    host.setErrno(number);
    return result;
  }

  String text() {
    return text(host.errno(last));
  }

  static String text(int number) {
    return switch (number) {
      case 0 -> "Success";
      case 1 -> "Operation not permitted";
      case NO_FILE -> "No such file or directory";
      case 3 -> "No such process";
      case 4 -> "Interrupted system call";
      case 5 -> "Input/output error";
      case 9 -> "Bad file descriptor";
      case 11 -> "Resource temporarily unavailable";
      case NO_MEMORY -> "Cannot allocate memory";
      case 13 -> "Permission denied";
      case 16 -> "Device or resource busy";
      case EXISTS -> "File exists";
      case INVALID -> "Invalid argument";
      case TOO_MANY_FILES -> "Too many open files";
      case NO_SEEK -> "Illegal seek";
      case DOMAIN -> "Numerical argument out of domain";
      case RANGE -> "Numerical result out of range";
      case 110 -> "Connection timed out";
      default -> "Unknown error " + number;
    };
  }
}
