// The streams of C++. The compiler knows cout, cerr, endl and <<, and makes calls of stdio of them.

#define __cplusplus 201703L

typedef long streamsize;

int __fputc(int c, FILE *stream), __getc(FILE *stream), __ungetc(int c, FILE *stream);
int __feof(FILE *stream), __scanf(const char *format, ...);

// The address of an ostream is the number of its file.
class ostream {
  ostream(const ostream &other);
public:
  ostream &put(char c) { __fputc(c, (FILE *) this); return *this; }
  ostream &write(const char *text, long n) { for (long i = 0; i < n; i++) put(text[i]); return *this; }
  ostream &flush() { return *this; }
};

class istream {
  bool failed;
  istream(const istream &other);
  // Passes blanks. At the end of the input a variable keeps its value; what is no number makes it 0.
  bool ready() {
    if (!failed) __scanf(" "), failed = peek() == EOF;
    return !failed;
  }
  long whole(long least, long most) {
    long n = 0;
    failed = __scanf("%ld", &n) != 1 || n < least || n > most;
    return n < least ? least : n > most ? most : n;
  }
  double fraction() { double x = 0; failed = __scanf("%lf", &x) != 1; return x; }
  long line(char *text, long size, char end) {
    long n = 0;
    while (!failed && n + 1 < size && peek() != end && peek() != EOF) text[n++] = __getc(stdin);
    text[n] = 0;
    return n;
  }
public:
  istream() = default;
  istream &operator>>(bool &b) { if (ready()) { long n = whole(LONG_MIN, LONG_MAX); b = n; failed |= n != b; } return *this; }
  istream &operator>>(short &n) { if (ready()) n = whole(SHRT_MIN, SHRT_MAX); return *this; }
  istream &operator>>(int &n) { if (ready()) n = whole(INT_MIN, INT_MAX); return *this; }
  istream &operator>>(long &n) { if (ready()) n = whole(LONG_MIN, LONG_MAX); return *this; }
  istream &operator>>(long long &n) { if (ready()) n = whole(LONG_MIN, LONG_MAX); return *this; }
  istream &operator>>(unsigned short &n) { if (ready()) n = whole(-USHRT_MAX, USHRT_MAX); return *this; }
  istream &operator>>(unsigned &n) { if (ready()) n = whole(-(long) UINT_MAX, UINT_MAX); return *this; }
  istream &operator>>(unsigned long &n) { if (ready() && __scanf("%lu", &n) != 1) n = 0, failed = true; return *this; }
  istream &operator>>(unsigned long long &n) { return *this >> (unsigned long &) n; }
  istream &operator>>(float &x) { if (ready()) x = fraction(); return *this; }
  istream &operator>>(double &x) { if (ready()) x = fraction(); return *this; }
  istream &operator>>(long double &x) { if (ready()) x = fraction(); return *this; }
  istream &operator>>(char &c) { if (ready()) c = __getc(stdin); return *this; }
  istream &operator>>(unsigned char &c) { if (ready()) c = __getc(stdin); return *this; }
  istream &operator>>(char *word) { if (ready()) __scanf("%s", word); return *this; }
  int peek() { return failed ? EOF : __ungetc(__getc(stdin), stdin); }
  int get() { int c = failed ? EOF : __getc(stdin); failed = c == EOF; return c; }
  istream &get(char &c) { int next = get(); if (!failed) c = next; return *this; }
  istream &get(char *text, long size, char end = '\n') { failed = line(text, size, end) == 0; return *this; }
  istream &getline(char *text, long size, char end = '\n') {
    long n = line(text, size, end);
    if (peek() == end) __getc(stdin);
    else failed = n == 0 || peek() != EOF;
    return *this;
  }
  istream &ignore(long n = 1, int end = EOF) {
    while (n-- > 0 && peek() != EOF && __getc(stdin) != end) {}
    return *this;
  }
  istream &putback(char c) { __ungetc(c, stdin); return *this; }
  void clear() { failed = false; }
  bool fail() const { return failed; }
  bool eof() const { return __feof(stdin); }
  bool good() const { return !failed && !eof(); }
  explicit operator bool() const { return !failed; }
};

istream cin;
