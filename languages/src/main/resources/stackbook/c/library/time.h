// The clock is counted in steps, a microsecond each, and the zone is UTC.

struct tm { int tm_sec, tm_min, tm_hour, tm_mday, tm_mon, tm_year, tm_wday, tm_yday, tm_isdst; };
struct timespec { long tv_sec, tv_nsec; };
struct timeval { long tv_sec, tv_usec; };
typedef unsigned useconds_t;
enum { CLOCK_REALTIME, CLOCK_MONOTONIC };

long time(long *also), clock(void), mktime(struct tm *t), __now(void);
struct tm *gmtime_r(const long *time, struct tm *t), *__gmtime_r(const long *time, struct tm *t);
unsigned long strftime(char *target, unsigned long size, const char *format, const struct tm *t);
unsigned long __strftime(char *target, unsigned long size, const char *format, const struct tm *t);
int usleep(unsigned long microseconds), __usleep(long microseconds);

struct tm *gmtime(const long *time) { static struct tm t; return __gmtime_r(time, &t); }
struct tm *localtime(const long *time) { static struct tm t; return __gmtime_r(time, &t); }
struct tm *localtime_r(const long *time, struct tm *t) { return __gmtime_r(time, t); }
char *asctime(const struct tm *t) { static char s[32]; __strftime(s, sizeof s, "%c\n", t); return s; }
char *ctime(const long *time) { struct tm t; return asctime(__gmtime_r(time, &t)); }
double difftime(long later, long earlier) { return later - earlier; }

int gettimeofday(struct timeval *t, void *zone) {
  long now = __now();
  t->tv_sec = now / 1000000, t->tv_usec = now % 1000000;
  return 0;
}

int clock_gettime(int which, struct timespec *t) {
  long now = __now();
  t->tv_sec = now / 1000000, t->tv_nsec = now % 1000000 * 1000;
  return 0;
}

unsigned sleep(unsigned seconds) { return __usleep(seconds * 1000000L); }
int nanosleep(const struct timespec *t, struct timespec *left) {
  return __usleep(t->tv_sec * 1000000 + t->tv_nsec / 1000);
}
