// Input and output.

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
int setvbuf(FILE *stream, char *buffer, int mode, unsigned long size) { return 0; }
char *gets(char *target);

int vprintf(const char *format, va_list list), vfprintf(FILE *stream, const char *format, va_list list);
int vsprintf(char *target, const char *format, va_list list);
int vsnprintf(char *target, unsigned long size, const char *format, va_list list);
int vscanf(const char *format, va_list list), vfscanf(FILE *stream, const char *format, va_list list);
int vsscanf(const char *text, const char *format, va_list list);

enum { SEEK_SET, SEEK_CUR, SEEK_END };
enum { _IOFBF, _IOLBF, _IONBF, FOPEN_MAX = 16, FILENAME_MAX = 4096 };
typedef long fpos_t;
FILE *fopen(const char *name, const char *mode), *tmpfile(void);
FILE *freopen(const char *name, const char *mode, FILE *stream);
int fclose(FILE *stream), ferror(FILE *stream);
void clearerr(FILE *stream), __clearerr(FILE *stream);
unsigned long fread(void *target, unsigned long size, unsigned long count, FILE *stream);
unsigned long fwrite(const void *from, unsigned long size, unsigned long count, FILE *stream);
int fseek(FILE *stream, long offset, int origin), __fseek(FILE *stream, long offset, int origin);
long ftell(FILE *stream), __ftell(FILE *stream);
int remove(const char *name), rename(const char *name, const char *new_name);

void rewind(FILE *stream) { __fseek(stream, 0, 0), __clearerr(stream); }
int fgetpos(FILE *stream, long *place) { return (*place = __ftell(stream)) < 0; }
int fsetpos(FILE *stream, const long *place) { return __fseek(stream, *place, 0); }

int __getc(FILE *stream);
void *__realloc(void *block, unsigned long size);
long getline(char **line, unsigned long *size, FILE *stream) {
  long length = 0;
  for (int c = 0; c != '\n';) {
    if (!*line || length + 2 > *size) *line = __realloc(*line, *size = 2 * length + 120);
    if ((c = __getc(stream)) == EOF) break;
    (*line)[length++] = c;
  }
  (*line)[length] = 0;
  return length > 0 ? length : -1;
}
