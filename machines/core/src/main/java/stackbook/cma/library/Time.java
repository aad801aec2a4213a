package stackbook.cma.library;

import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import stackbook.text.Regex;
import stackbook.text.UnknownNode;

/** The functions of time.h. The clock is counted in steps, and the zone is UTC. */
final class Time {
  /** Each run begins at the start of the summer term of 2002. */
  private static final long START = 1_017_619_200;

  private static final long MICROSECONDS = 1_000_000;
  private static final long LONGEST = 1L << 60;

  private final Host host;
  private final Strings strings;

  /** The microseconds in which all threads have slept. */
  long slept;

  Time(Host host, Strings strings) {
    this.host = host;
    this.strings = strings;
  }

  /** Microseconds since 1970. */
  long now() {
    return START * MICROSECONDS + host.busyMicroseconds() + slept;
  }

  long after(long microseconds) {
    return Math.min(LONGEST, now() + Math.max(0, Math.min(LONGEST, microseconds)));
  }

  long skipTo(long time) {
    slept += Math.max(0, time - now());
    return 0;
  }

  long call(Routine routine, long[] a) {
    try {
      return switch (routine) {
        case CLOCK -> host.steps();
        case NOW -> now();
        case USLEEP -> skipTo(after(a[0]));
        case TIME -> a[0] == 0 ? now() / MICROSECONDS : strings.set(a[0], now() / MICROSECONDS);
        case GMTIME_R ->
            store(a[1], LocalDateTime.ofEpochSecond(strings.get(a[0], 0), 0, ZoneOffset.UTC));
        case MKTIME -> {
          LocalDateTime time = load(a[0]);
          store(a[0], time);
          yield time.toEpochSecond(ZoneOffset.UTC);
        }
        case STRFTIME ->
            strftime(
                a[0], Library.size(a[1]), format(strings.text(a[2], Long.MAX_VALUE), load(a[3])));
        default -> throw new UnknownNode(routine);
      };
    } catch (DateTimeException | ArithmeticException e) {
      return routine == Routine.MKTIME ? -1 : 0;
    }
  }

  /** A {@code struct tm} begins with its second, minute, hour, day, month and year. */
  private LocalDateTime load(long tm) {
    long[] field = LongStream.range(0, 6).map(i -> host.read(tm, i, false)).toArray();
    return LocalDateTime.of(1900, 1, 1, 0, 0)
        .plusYears(field[5])
        .plusMonths(field[4])
        .plusDays(field[3] - 1)
        .plusHours(field[2])
        .plusMinutes(field[1])
        .plusSeconds(field[0]);
  }

  private long store(long tm, LocalDateTime t) {
    int[] fields = {
      t.getSecond(),
      t.getMinute(),
      t.getHour(),
      t.getDayOfMonth(),
      t.getMonthValue() - 1,
      t.getYear() - 1900,
      weekday(t),
      t.getDayOfYear() - 1,
      0
    };
    for (int i = 0; i < fields.length; i++) {
      strings.set(tm, i, fields[i]);
    }
    return tm;
  }

  private static int weekday(LocalDateTime t) {
    return t.getDayOfWeek().getValue() % 7;
  }

  private long strftime(long target, long size, String text) {
    return text.length() < size ? strings.put(target, text, size) : 0;
  }

  private static String format(String format, LocalDateTime t) {
    return Regex.replace(
        Pattern.compile("%(-?)[EO]?(.)"),
        format,
        it -> {
          String text = convert(it.group(2).charAt(0), t);
          return it.group(1).isEmpty() ? text : text.replaceFirst("^[0 ]+(?=.)", "");
        });
  }

  private static String convert(char letter, LocalDateTime t) {
    return switch (letter) {
      case 'a' -> name(t.getDayOfWeek()).substring(0, 3);
      case 'A' -> name(t.getDayOfWeek());
      case 'b', 'h' -> name(t.getMonth()).substring(0, 3);
      case 'B' -> name(t.getMonth());
      case 'd' -> twoDigits(t.getDayOfMonth());
      case 'e' -> String.format(Locale.ROOT, "%2d", t.getDayOfMonth());
      case 'H' -> twoDigits(t.getHour());
      case 'I' -> twoDigits(clockHour(t));
      case 'k' -> String.format(Locale.ROOT, "%2d", t.getHour());
      case 'l' -> String.format(Locale.ROOT, "%2d", clockHour(t));
      case 'j' -> String.format(Locale.ROOT, "%03d", t.getDayOfYear());
      case 'm' -> twoDigits(t.getMonthValue());
      case 'M' -> twoDigits(t.getMinute());
      case 'p' -> t.getHour() < 12 ? "AM" : "PM";
      case 'S' -> twoDigits(t.getSecond());
      case 'y' -> twoDigits(Math.floorMod(t.getYear(), 100));
      case 'Y' -> Integer.toString(t.getYear());
      case 'c' -> format("%a %b %e %T %Y", t);
      case 'D', 'x' -> format("%m/%d/%y", t);
      case 'F' -> format("%Y-%m-%d", t);
      case 'r' -> format("%I:%M:%S %p", t);
      case 'R' -> format("%H:%M", t);
      case 'T', 'X' -> format("%H:%M:%S", t);
      case 'C' -> twoDigits(t.getYear() / 100);
      case 'G' -> Integer.toString(t.get(IsoFields.WEEK_BASED_YEAR));
      case 'g' -> twoDigits(t.get(IsoFields.WEEK_BASED_YEAR) % 100);
      case 'V' -> twoDigits(t.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR));
      case 'U' -> twoDigits((t.getDayOfYear() + 6 - weekday(t)) / 7);
      case 'W' -> twoDigits((t.getDayOfYear() + 7 - t.getDayOfWeek().getValue()) / 7);
      case 'u' -> Integer.toString(t.getDayOfWeek().getValue());
      case 'w' -> Integer.toString(weekday(t));
      case 's' -> Long.toString(t.toEpochSecond(ZoneOffset.UTC));
      case 'z' -> "+0000";
      case 'Z' -> "UTC";
      case 'n' -> "\n";
      case 't' -> "\t";
      case '%' -> "%";
      default -> "%" + letter;
    };
  }

  private static String name(Enum<?> dayOrMonth) {
    return dayOrMonth.name().charAt(0) + dayOrMonth.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static int clockHour(LocalDateTime t) {
    return (t.getHour() + 11) % 12 + 1;
  }

  private static String twoDigits(int n) {
    return (n < 10 ? "0" : "") + n;
  }
}
