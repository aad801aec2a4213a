// Storage, conversions, sorting and the end of a program.

void *malloc(unsigned long size), *calloc(unsigned long count, unsigned long size);
void *realloc(void *block, unsigned long size);
void free(void *block), exit(int status), abort(void);
#define assert(condition) assert(condition, #condition)
void (assert)(_Bool holds, const char *text);
int abs(int n), atoi(const char *text), rand(void);
long labs(long n), atol(const char *text);
long long llabs(long long n), atoll(const char *text);
long strtol(const char *text, char **end, int base);
long long strtoll(const char *text, char **end, int base);
unsigned long strtoul(const char *text, char **end, int base);
unsigned long long strtoull(const char *text, char **end, int base);
void srand(unsigned seed);
double atof(const char *text), strtod(const char *text, char **end), __strtod(const char *text, char **end);
float strtof(const char *text, char **end);
long double strtold(const char *text, char **end) { return __strtod(text, end); }
void _Exit(int status), _exit(int status), __srand(unsigned seed);
int __rand(void);
long random(void) { return __rand(); }
void srandom(unsigned seed) { __srand(seed); }

// There is no operating system: no variable is set, and no command can be run.
char *getenv(const char *name) { return NULL; }
int system(const char *command) { return command ? -1 : 0; }

typedef struct { int quot, rem; } div_t;
typedef struct { long quot, rem; } ldiv_t;
typedef struct { long long quot, rem; } lldiv_t;
div_t div(int a, int b) { return (div_t) {a / b, a % b}; }
ldiv_t ldiv(long a, long b) { return (ldiv_t) {a / b, a % b}; }
lldiv_t lldiv(long long a, long long b) { return (lldiv_t) {a / b, a % b}; }

// The compiler lets `exit` and the end of main call this with NULL, which runs the handlers.
int atexit(void (*handler)(void)) {
  static void (*handlers[32])(void);
  static int count;
  if (count == 32 && handler) return -1;
  if (handler) handlers[count++] = handler;
  else while (count > 0) handlers[--count]();
  return 0;
}

int __builtin_popcountll(unsigned long long n) { int count = 0; for (; n; n &= n - 1) count++; return count; }
int __builtin_clzll(unsigned long long n) { int count = 64; for (; n; n >>= 1) count--; return count; }
int __builtin_ctzll(unsigned long long n) { return __builtin_popcountll((n & -n) - 1); }
#define __builtin_popcount(n) __builtin_popcountll((unsigned) (n))
#define __builtin_clz(n) (__builtin_clzll((unsigned) (n)) - 32)
#define __builtin_ctz(n) __builtin_ctzll(n)
#define __builtin_popcountl __builtin_popcountll
#define __builtin_clzl __builtin_clzll
#define __builtin_ctzl __builtin_ctzll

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
