package stackbook.cma.library;

import java.util.List;
import java.util.Locale;
import stackbook.text.Problem;
import stackbook.text.Typography;

/** The functions of C's library that {@code lib} can call, with the number of their arguments. */
public enum Routine {
  PRINTF(Header.STDIO, 1, true),
  FPRINTF(Header.STDIO, 2, true),
  SPRINTF(Header.STDIO, 2, true),
  SNPRINTF(Header.STDIO, 3, true),
  SCANF(Header.STDIO, 1, true),
  FSCANF(Header.STDIO, 2, true),
  SSCANF(Header.STDIO, 2, true),
  PUTS(Header.STDIO, 1),
  FPUTS(Header.STDIO, 2),
  PUTCHAR(Header.STDIO, 1),
  PUTC(Header.STDIO, 2),
  FPUTC(Header.STDIO, 2),
  PERROR(Header.STDIO, 1),
  GETCHAR(Header.STDIO, 0),
  GETC(Header.STDIO, 1),
  FGETC(Header.STDIO, 1),
  UNGETC(Header.STDIO, 2),
  FGETS(Header.STDIO, 3),
  FFLUSH(Header.STDIO, 1),
  FEOF(Header.STDIO, 1),

  MALLOC(Header.OTHER, 1),
  CALLOC(Header.OTHER, 2),
  REALLOC(Header.OTHER, 2),
  FREE(Header.OTHER, 1),
  EXIT(Header.OTHER, 1),
  ABORT(Header.OTHER, 0),
  ASSERT(Header.OTHER, 2),
  CHECK_CAST(Header.OTHER, 1),
  ABS(Header.OTHER, 1),
  LABS(Header.OTHER, 1),
  LLABS(Header.OTHER, 1),
  ATOI(Header.OTHER, 1),
  ATOL(Header.OTHER, 1),
  ATOLL(Header.OTHER, 1),
  STRTOL(Header.OTHER, 3),
  STRTOLL(Header.OTHER, 3),
  STRTOUL(Header.OTHER, 3),
  STRTOULL(Header.OTHER, 3),
  RAND(Header.OTHER, 0),
  SRAND(Header.OTHER, 1),
  TIME(Header.TIME, 1),
  CLOCK(Header.TIME, 0),

  STRLEN(Header.OTHER, 1),
  STRNLEN(Header.OTHER, 2),
  STRCPY(Header.OTHER, 2),
  STRNCPY(Header.OTHER, 3),
  STRCAT(Header.OTHER, 2),
  STRNCAT(Header.OTHER, 3),
  STRCMP(Header.OTHER, 2),
  STRNCMP(Header.OTHER, 3),
  STRCASECMP(Header.OTHER, 2),
  STRNCASECMP(Header.OTHER, 3),
  STRCHR(Header.OTHER, 2),
  STRRCHR(Header.OTHER, 2),
  STRSTR(Header.OTHER, 2),
  STRDUP(Header.OTHER, 1),
  STRNDUP(Header.OTHER, 2),
  STRTOK(Header.OTHER, 2),
  STRSPN(Header.OTHER, 2),
  STRCSPN(Header.OTHER, 2),
  STRPBRK(Header.OTHER, 2),
  MEMSET(Header.OTHER, 3),
  MEMCPY(Header.OTHER, 3),
  MEMMOVE(Header.OTHER, 3),
  MEMCMP(Header.OTHER, 3),
  MEMCHR(Header.OTHER, 3),

  ISALNUM(Header.OTHER, 1),
  ISALPHA(Header.OTHER, 1),
  ISBLANK(Header.OTHER, 1),
  ISCNTRL(Header.OTHER, 1),
  ISDIGIT(Header.OTHER, 1),
  ISGRAPH(Header.OTHER, 1),
  ISLOWER(Header.OTHER, 1),
  ISPRINT(Header.OTHER, 1),
  ISPUNCT(Header.OTHER, 1),
  ISSPACE(Header.OTHER, 1),
  ISUPPER(Header.OTHER, 1),
  ISXDIGIT(Header.OTHER, 1),
  TOLOWER(Header.OTHER, 1),
  TOUPPER(Header.OTHER, 1),
  VPRINTF(Header.STDIO, 2),
  VFPRINTF(Header.STDIO, 3),
  VSPRINTF(Header.STDIO, 3),
  VSNPRINTF(Header.STDIO, 4),
  VSCANF(Header.STDIO, 2),
  VFSCANF(Header.STDIO, 3),
  VSSCANF(Header.STDIO, 3),
  GETS(Header.STDIO, 1),
  FREAD(Header.STDIO, 4),
  FWRITE(Header.STDIO, 4),
  FOPEN(Header.STDIO, 2),
  FREOPEN(Header.STDIO, 3),
  TMPFILE(Header.STDIO, 0),
  FCLOSE(Header.STDIO, 1),
  FERROR(Header.STDIO, 1),
  CLEARERR(Header.STDIO, 1),
  FSEEK(Header.STDIO, 3),
  FTELL(Header.STDIO, 1),
  REMOVE(Header.STDIO, 1),
  RENAME(Header.STDIO, 2),
  ATOF(Header.OTHER, 1),
  STRTOD(Header.OTHER, 2),
  STRTOF(Header.OTHER, 2),
  STRTOK_R(Header.OTHER, 3),
  STRERROR_R(Header.OTHER, 3),
  NOW(Header.TIME, 0),
  USLEEP(Header.TIME, 1),
  GMTIME_R(Header.TIME, 2),
  MKTIME(Header.TIME, 1),
  STRFTIME(Header.TIME, 4),
  SIN(Header.MATH, 1),
  COS(Header.MATH, 1),
  TAN(Header.MATH, 1),
  ASIN(Header.MATH, 1),
  ACOS(Header.MATH, 1),
  ATAN(Header.MATH, 1),
  SINH(Header.MATH, 1),
  COSH(Header.MATH, 1),
  TANH(Header.MATH, 1),
  EXP(Header.MATH, 1),
  EXPM1(Header.MATH, 1),
  LOG(Header.MATH, 1),
  LOG10(Header.MATH, 1),
  LOG1P(Header.MATH, 1),
  SQRT(Header.MATH, 1),
  CBRT(Header.MATH, 1),
  CEIL(Header.MATH, 1),
  FLOOR(Header.MATH, 1),
  RINT(Header.MATH, 1),
  ASINH(Header.MATH, 1),
  ACOSH(Header.MATH, 1),
  ATANH(Header.MATH, 1),
  EXP2(Header.MATH, 1),
  LOG2(Header.MATH, 1),
  LOGB(Header.MATH, 1),
  FABS(Header.MATH, 1),
  TRUNC(Header.MATH, 1),
  ROUND(Header.MATH, 1),
  NEARBYINT(Header.MATH, 1),
  ERF(Header.MATH, 1),
  ERFC(Header.MATH, 1),
  TGAMMA(Header.MATH, 1),
  LGAMMA(Header.MATH, 1),
  LROUND(Header.MATH, 1),
  LLROUND(Header.MATH, 1),
  LRINT(Header.MATH, 1),
  LLRINT(Header.MATH, 1),
  ILOGB(Header.MATH, 1),
  SIGNBIT(Header.MATH, 1),
  FPCLASSIFY(Header.MATH, 1),
  ISNAN(Header.MATH, 1),
  ISINF(Header.MATH, 1),
  ISFINITE(Header.MATH, 1),
  POW(Header.MATH, 2),
  ATAN2(Header.MATH, 2),
  HYPOT(Header.MATH, 2),
  FMOD(Header.MATH, 2),
  REMAINDER(Header.MATH, 2),
  FMIN(Header.MATH, 2),
  FMAX(Header.MATH, 2),
  FDIM(Header.MATH, 2),
  COPYSIGN(Header.MATH, 2),
  NEXTAFTER(Header.MATH, 2),
  LDEXP(Header.MATH, 2),
  SCALBN(Header.MATH, 2),
  FREXP(Header.MATH, 2),
  MODF(Header.MATH, 2),
  FMA(Header.MATH, 3);

  /** Who carries it out. */
  enum Header {
    STDIO,
    MATH,
    TIME,
    OTHER
  }

  public static final List<Routine> ALL = List.of(values());

  final Header header;
  private final int arguments;
  private final boolean takesMore;

  Routine(Header header, int arguments) {
    this(header, arguments, false);
  }

  Routine(Header header, int arguments, boolean takesMore) {
    this.header = header;
    this.arguments = arguments;
    this.takesMore = takesMore;
  }

  /** Whether the library has a function of just this name. */
  public static boolean exists(String name) {
    return ALL.stream().anyMatch(routine -> routine.name().equalsIgnoreCase(name));
  }

  public String cName() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** Whether it neither ends the program nor looks at the count of steps. */
  public boolean isPlain() {
    return this != EXIT && header != Header.TIME;
  }

  /** The index in {@link #ALL} of the function that {@code lib name n} calls. */
  public static int number(String name, long n) {
    for (Routine routine : ALL) {
      if (routine.name().equalsIgnoreCase(name)) {
        routine.require(n);
        return routine.ordinal();
      }
    }
    throw Problem.name("the library has no function `" + name + "`")
        .suggest(name, ALL.stream().map(Routine::cName).toList())
        .hint("A function of your own is called with `mark`, `loadc` and `call`.");
  }

  private void require(long n) {
    if (n < arguments || (n > arguments && !takesMore)) {
      String least = takesMore ? "at least " : "";
      throw Problem.machine(
              "`%s` takes %s%s, not %s"
                  .formatted(cName(), least, Typography.counted(arguments, "argument"), n))
          .hint("Push the arguments and write `lib " + cName() + " " + arguments + "`.");
    }
  }
}
