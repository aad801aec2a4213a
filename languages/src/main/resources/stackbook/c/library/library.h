// The library that every C cell knows, with or without #include. A function without a body is
// carried out by the machine. A cell may define any of these names for itself, so the library
// calls `__strcmp`, which is the machine's `strcmp` whatever the cell does.

#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __STDC_HOSTED__ 1
#define __GNUC__ 12
#define __GNUC_MINOR__ 2
#define __GNUC_PATCHLEVEL__ 0
#define __VERSION__ "12.2.0"
#define __linux__ 1
#define __unix__ 1
#define __LP64__ 1
#define __DATE__ "Apr  1 2002"
#define __TIME__ "00:00:00"
#define __FUNCTION__ __func__
#define __PRETTY_FUNCTION__ __func__
#define __extension__
#define __attribute __attribute__
#define __typeof __typeof__
#define __restrict__ restrict
#define __volatile__ volatile
#define __const const
#define __signed__ signed
#define __alignof__ _Alignof
#define _Alignas(alignment)
#define __CHAR_BIT__ 8
#define __SCHAR_MAX__ SCHAR_MAX
#define __SHRT_MAX__ SHRT_MAX
#define __INT_MAX__ INT_MAX
#define __INT8_MAX__ INT8_MAX
#define __INT16_MAX__ INT16_MAX
#define __INT32_MAX__ INT32_MAX
#define __INT64_MAX__ INT64_MAX
#define __UINT8_MAX__ UINT8_MAX
#define __UINT16_MAX__ UINT16_MAX
#define __UINT32_MAX__ UINT32_MAX
#define __UINT64_MAX__ UINT64_MAX
#define __SIZE_MAX__ SIZE_MAX
#define __INTMAX_MAX__ INTMAX_MAX
#define __LONG_MAX__ LONG_MAX
#define __LONG_LONG_MAX__ LLONG_MAX
#define __SIZE_TYPE__ unsigned long
#define __PTRDIFF_TYPE__ long
#define __builtin_unreachable() abort()
#define __bool_true_false_are_defined 1
#define NULL ((void *) 0)
#define EOF (-1)
#define BUFSIZ 8192
#define EXIT_SUCCESS 0
#define EXIT_FAILURE 1
#define RAND_MAX 2147483647
#define CLOCKS_PER_SEC 1000000L
#define stdin ((FILE *) 1)
#define stdout ((FILE *) 2)
#define stderr ((FILE *) 3)
#define offsetof(type, field) ((unsigned long) &((type *) 0)->field)
#define static_assert _Static_assert
#define __builtin_expect(value, expected) (value)

#define CHAR_BIT 8
#define CHAR_MIN (-128)
#define CHAR_MAX 127
#define SCHAR_MIN (-128)
#define SCHAR_MAX 127
#define UCHAR_MAX 255
#define SHRT_MIN (-32768)
#define SHRT_MAX 32767
#define USHRT_MAX 65535
#define INT_MIN (-2147483647 - 1)
#define INT_MAX 2147483647
#define UINT_MAX 4294967295U
#define LONG_MIN (-9223372036854775807L - 1)
#define LONG_MAX 9223372036854775807L
#define ULONG_MAX 18446744073709551615UL
#define LLONG_MIN (-9223372036854775807LL - 1)
#define LLONG_MAX 9223372036854775807LL
#define ULLONG_MAX 18446744073709551615ULL
#define INT8_MIN SCHAR_MIN
#define INT8_MAX SCHAR_MAX
#define UINT8_MAX UCHAR_MAX
#define INT16_MIN SHRT_MIN
#define INT16_MAX SHRT_MAX
#define UINT16_MAX USHRT_MAX
#define INT32_MIN INT_MIN
#define INT32_MAX INT_MAX
#define UINT32_MAX UINT_MAX
#define INT64_MIN LONG_MIN
#define INT64_MAX LONG_MAX
#define UINT64_MAX ULONG_MAX
#define INTMAX_MIN LONG_MIN
#define INTMAX_MAX LONG_MAX
#define UINTMAX_MAX ULONG_MAX
#define PTRDIFF_MAX LONG_MAX
#define SIZE_MAX ULONG_MAX
#define INT32_C(n) n
#define UINT32_C(n) n##U
#define INT64_C(n) n##L
#define UINT64_C(n) n##UL
#define PRId8 "d"
#define PRIu8 "u"
#define PRIx8 "x"
#define PRIi8 "i"
#define PRIi16 "i"
#define PRIuPTR "lu"
#define PRIxPTR "lx"
#define PRIdMAX "ld"
#define PRIuMAX "lu"
#define PRId16 "d"
#define PRIu16 "u"
#define PRIx16 "x"
#define PRId32 "d"
#define PRIi32 "i"
#define PRIu32 "u"
#define PRIx32 "x"
#define PRIX32 "X"
#define PRId64 "ld"
#define PRIi64 "li"
#define PRIu64 "lu"
#define PRIx64 "lx"
#define PRIX64 "lX"
#define SCNd32 "d"
#define SCNu32 "u"
#define SCNd64 "ld"
#define SCNu64 "lu"

typedef _Bool bool;
enum { false, true };
typedef signed char int8_t;
typedef unsigned char uint8_t;
typedef short int16_t;
typedef unsigned short uint16_t;
typedef int int32_t, wchar_t;
typedef unsigned uint32_t;
typedef long int64_t, intptr_t, intmax_t, ptrdiff_t, ssize_t, time_t, clock_t;
typedef unsigned long uint64_t, uintptr_t, uintmax_t, size_t;
typedef struct _IO_FILE FILE;
typedef int8_t int_least8_t, int_fast8_t;
typedef uint8_t uint_least8_t, uint_fast8_t;
typedef int16_t int_least16_t;
typedef uint16_t uint_least16_t;
typedef int32_t int_least32_t;
typedef uint32_t uint_least32_t;
typedef long int_least64_t, int_fast16_t, int_fast32_t, int_fast64_t;
typedef unsigned long uint_least64_t, uint_fast16_t, uint_fast32_t, uint_fast64_t;

// A variadic function gets the address of its further arguments, as the parameter __rest.
typedef long *va_list;
#define va_start(list, ...) ((void) ((list) = __rest))
#define va_arg(list, type) (*(__typeof__(type) *) (((list) += sizeof(type)) - sizeof(type)))
#define va_copy(copy, list) ((void) ((copy) = (list)))
#define va_end(list) ((void) 0)

int errno;
enum { EPERM = 1, ENOENT, ESRCH, EINTR, EIO, EBADF = 9, EAGAIN = 11, ENOMEM, EACCES, EBUSY = 16 };
enum { EEXIST = 17, EINVAL = 22, EMFILE = 24, EDOM = 33, ERANGE, EDEADLK, EILSEQ = 84, ETIMEDOUT = 110 };

unsigned long strlen(const char *s), strnlen(const char *s, unsigned long n);
char *strcpy(char *target, const char *s), *strncpy(char *target, const char *s, unsigned long n);
char *strcat(char *target, const char *s), *strncat(char *target, const char *s, unsigned long n);
int strcmp(const char *a, const char *b), strncmp(const char *a, const char *b, unsigned long n);
int strcasecmp(const char *a, const char *b);
int strncasecmp(const char *a, const char *b, unsigned long n);
char *strchr(const char *s, int c), *strrchr(const char *s, int c);
char *strstr(const char *s, const char *part), *strpbrk(const char *s, const char *set);
char *strdup(const char *s), *strndup(const char *s, unsigned long n);
char *strtok(char *s, const char *separators), *strtok_r(char *s, const char *separators, char **rest);
int __strcmp(const char *a, const char *b), __strerror_r(int number, char *target, unsigned long size);
int strcoll(const char *a, const char *b) { return __strcmp(a, b); }
int __snprintf(char *target, unsigned long size, const char *format, ...);
unsigned long strxfrm(char *target, const char *s, unsigned long n) { return __snprintf(target, n, "%s", s); }
char *strerror(int number) { static char text[40]; __strerror_r(number, text, sizeof text); return text; }
unsigned long strspn(const char *s, const char *set), strcspn(const char *s, const char *set);
void *memset(void *target, long value, unsigned long n);
void *memcpy(void *target, const void *from, unsigned long n);
void *memmove(void *target, const void *from, unsigned long n);
void *memchr(const void *block, int c, unsigned long n);
int memcmp(const void *a, const void *b, unsigned long n);

int isalnum(int c), isalpha(int c), isblank(int c), iscntrl(int c), isdigit(int c);
int isgraph(int c), islower(int c), isprint(int c), ispunct(int c), isspace(int c);
int isupper(int c), isxdigit(int c), tolower(int c), toupper(int c);

int isascii(int c) { return c >= 0 && c < 128; }

// There is only the locale "C".
enum { LC_CTYPE, LC_NUMERIC, LC_TIME, LC_COLLATE, LC_MONETARY, LC_MESSAGES, LC_ALL };
struct lconv { char *decimal_point, *thousands_sep, *grouping, *int_curr_symbol, *currency_symbol; };
struct lconv *localeconv(void) { static struct lconv c = {".", "", "", "", ""}; return &c; }
char *setlocale(int category, const char *name) {
  return !name || !*name || !__strcmp(name, "C") || !__strcmp(name, "POSIX") ? "C" : NULL;
}

// What main gets, if it has parameters.
char *__argv[] = {"main", 0};
