// The library that every C cell knows, with or without #include. A function without a body is
// carried out by the machine. A cell may define any of these names for itself.

#define __STDC__ 1
#define __STDC_VERSION__ 201710L
#define __LP64__ 1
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
#define assert(condition) assert(condition, #condition)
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
#define SIZE_MAX ULONG_MAX
#define INT32_C(n) n
#define UINT32_C(n) n##U
#define INT64_C(n) n##L
#define UINT64_C(n) n##UL
#define PRId8 "d"
#define PRIu8 "u"
#define PRIx8 "x"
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
int errno;

int printf(const char *format, ...);
int fprintf(FILE *stream, const char *format, ...);
int sprintf(char *target, const char *format, ...);
int snprintf(char *target, unsigned long size, const char *format, ...);
int scanf(const char *format, ...);
int fscanf(FILE *stream, const char *format, ...);
int sscanf(const char *text, const char *format, ...);
int puts(const char *text), fputs(const char *text, FILE *stream);
int putchar(int c), putc(int c, FILE *stream), fputc(int c, FILE *stream);
int getchar(void), getc(FILE *stream), fgetc(FILE *stream), ungetc(int c, FILE *stream);
char *fgets(char *target, int size, FILE *stream);
int fflush(FILE *stream), feof(FILE *stream);
void perror(const char *text);
void setbuf(FILE *stream, char *buffer) {}

void *malloc(unsigned long size), *calloc(unsigned long count, unsigned long size);
void *realloc(void *block, unsigned long size);
void free(void *block), exit(int status), abort(void);
void (assert)(_Bool holds, const char *text);
int abs(int n), atoi(const char *text), rand(void);
long labs(long n), atol(const char *text), time(long *also), clock(void);
long long llabs(long long n), atoll(const char *text);
long strtol(const char *text, char **end, int base);
long long strtoll(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
unsigned long long strtoull(const char *text, char **end, int base);
void srand(unsigned seed);

unsigned long strlen(const char *s), strnlen(const char *s, unsigned long n);
char *strcpy(char *target, const char *s), *strncpy(char *target, const char *s, unsigned long n);
char *strcat(char *target, const char *s), *strncat(char *target, const char *s, unsigned long n);
int strcmp(const char *a, const char *b), strncmp(const char *a, const char *b, unsigned long n);
int strcasecmp(const char *a, const char *b);
int strncasecmp(const char *a, const char *b, unsigned long n);
char *strchr(const char *s, int c), *strrchr(const char *s, int c);
char *strstr(const char *s, const char *part), *strpbrk(const char *s, const char *set);
char *strdup(const char *s), *strndup(const char *s, unsigned long n);
char *strtok(char *s, const char *separators);
unsigned long strspn(const char *s, const char *set), strcspn(const char *s, const char *set);
void *memset(void *target, long value, unsigned long n);
void *memcpy(void *target, const void *from, unsigned long n);
void *memmove(void *target, const void *from, unsigned long n);
void *memchr(const void *block, int c, unsigned long n);
int memcmp(const void *a, const void *b, unsigned long n);

int isalnum(int c), isalpha(int c), isblank(int c), iscntrl(int c), isdigit(int c);
int isgraph(int c), islower(int c), isprint(int c), ispunct(int c), isspace(int c);
int isupper(int c), isxdigit(int c), tolower(int c), toupper(int c);

// What main gets, if it has parameters.
char *__argv[] = {"main", 0};

// A stable merge sort without a buffer, which merges by rotations. Equal elements keep their order,
// as they do under glibc. Every cell can be moved as a long.
void __reverse(long *from, long *to) {
  for (long cell; from < --to; from++) cell = *from, *from = *to, *to = cell;
}

void __merge(long *a, long left, long right, long size, int (*compare)(const void *, const void *)) {
  if (left == 0 || right == 0) return;
  long *b = a + left * size;
  if (compare(b - size, b) <= 0) return;
  long i = (left + 1) / 2 - 1, j = 0;
  if (left >= right) {
    for (long end = right; j < end;) {
      long middle = (j + end) / 2;
      if (compare(a + i * size, b + middle * size) > 0) j = middle + 1; else end = middle;
    }
  } else {
    i = 0, j = right / 2 + 1;
    for (long end = left; i < end;) {
      long middle = (i + end) / 2;
      if (compare(a + middle * size, b + (j - 1) * size) > 0) end = middle; else i = middle + 1;
    }
  }
  __reverse(a + i * size, b);
  __reverse(b, b + j * size);
  __reverse(a + i * size, b + j * size);
  if (left >= right) {
    __merge(a, i, j, size, compare);
    __merge(a + (i + j + 1) * size, left - i - 1, right - j, size, compare);
  } else {
    __merge(a, i, j - 1, size, compare);
    __merge(a + (i + j) * size, left - i, right - j, size, compare);
  }
}

void qsort(void *base, long count, long size, int (*compare)(const void *, const void *)) {
  if (count < 2) return;
  qsort(base, count / 2, size, compare);
  qsort(base + count / 2 * size, count - count / 2, size, compare);
  __merge(base, count / 2, count - count / 2, size, compare);
}

void *bsearch(const void *key, const void *base, long count, long size,
              int (*compare)(const void *, const void *)) {
  for (long low = 0; low < count;) {
    long middle = (low + count) / 2;
    int order = compare(key, base + middle * size);
    if (order == 0) return (void *) (base + middle * size);
    if (order > 0) low = middle + 1; else count = middle;
  }
  return 0;
}
