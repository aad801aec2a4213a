// A larger program with strings, structs and floats: a spreadsheet. Its formulas are written out as
// text, parsed into trees, simplified, sorted by their dependencies, and recomputed many times.
enum { ROWS = 20, COLUMNS = 12, CELLS = ROWS * COLUMNS };
enum kind { NUMBER, REFERENCE, PLUS, MINUS, TIMES, OVER, SUM, LEAST, GREATEST };

struct node {
  enum kind kind;
  double number;
  int from, to;
  struct node *left, *right;
};

struct cell {
  char text[200];
  struct node *formula;
  double value;
  int mark;
} sheet[CELLS];

long seed = 7;
int order[CELLS], ordered;

int draw(int n) {
  seed = seed * 48271 % 2147483647;
  return seed % n;
}

// Writing

char *name(char *at, int cell) {
  return at + sprintf(at, "%c%d", 'A' + cell % COLUMNS, cell / COLUMNS);
}

char *invent(char *at, int cell, int depth) {
  int choice = depth == 0 ? draw(2) : 2 + draw(5);
  if (choice == 0)
    return at + sprintf(at, "%d", draw(5));
  if (choice == 1)
    return name(at, draw(cell));
  if (choice == 2) {
    int from = draw(cell), to = from + draw(6);
    *at++ = "slg"[draw(3)];
    *at++ = '(';
    at = name(at, from);
    *at++ = ':';
    at = name(at, to < cell ? to : cell - 1);
  } else {
    *at++ = '(';
    at = invent(at, cell, depth - 1);
    *at++ = "+-*/"[choice - 3];
    at = invent(at, cell, depth - 1);
  }
  *at++ = ')';
  *at = 0;
  return at;
}

// Parsing

char *next;

struct node *make(enum kind kind, struct node *left, struct node *right) {
  struct node *n = malloc(sizeof *n);
  n->kind = kind;
  n->number = 0;
  n->from = n->to = 0;
  n->left = left;
  n->right = right;
  return n;
}

int digits(void) {
  int n = 0;
  while (isdigit(*next))
    n = 10 * n + *next++ - '0';
  return n;
}

int address(void) {
  int column = *next++ - 'A';
  return digits() * COLUMNS + column;
}

struct node *expression(void);

struct node *factor(void) {
  struct node *n;
  if (isdigit(*next)) {
    n = make(NUMBER, NULL, NULL);
    n->number = digits();
  } else if (isupper(*next)) {
    n = make(REFERENCE, NULL, NULL);
    n->from = n->to = address();
  } else if (*next == '(') {
    next++;
    n = expression();
    next++;
  } else {
    n = make(*next == 's' ? SUM : *next == 'l' ? LEAST : GREATEST, NULL, NULL);
    next += 2;
    n->from = address();
    next++;
    n->to = address();
    next++;
  }
  return n;
}

struct node *term(void) {
  struct node *n = factor();
  while (*next == '*' || *next == '/') {
    enum kind kind = *next++ == '*' ? TIMES : OVER;
    n = make(kind, n, factor());
  }
  return n;
}

struct node *expression(void) {
  struct node *n = term();
  while (*next == '+' || *next == '-') {
    enum kind kind = *next++ == '+' ? PLUS : MINUS;
    n = make(kind, n, term());
  }
  return n;
}

// Computing

double range(struct node *n) {
  double result = sheet[n->from].value;
  for (int i = n->from + 1; i <= n->to; i++) {
    double v = sheet[i].value;
    if (n->kind == SUM)
      result += v;
    else if (n->kind == LEAST ? v < result : v > result)
      result = v;
  }
  return result;
}

double value(struct node *n) {
  switch (n->kind) {
  case NUMBER:
    return n->number;
  case REFERENCE:
    return sheet[n->from].value;
  case PLUS:
    return value(n->left) + value(n->right);
  case MINUS:
    return value(n->left) - value(n->right);
  case TIMES:
    return value(n->left) * value(n->right);
  case OVER: {
    double divisor = value(n->right);
    return divisor == 0 ? 0 : value(n->left) / divisor;
  }
  default:
    return range(n);
  }
}

int is(struct node *n, double number) {
  return n->kind == NUMBER && n->number == number;
}

struct node *simplified(struct node *n) {
  if (!n->left)
    return n;
  n->left = simplified(n->left);
  n->right = simplified(n->right);
  if (n->left->kind == NUMBER && n->right->kind == NUMBER) {
    struct node *constant = make(NUMBER, NULL, NULL);
    constant->number = value(n);
    return constant;
  }
  if (is(n->right, n->kind == PLUS || n->kind == MINUS ? 0 : 1))
    return n->left;
  return n;
}

// Ordering

void visit(int cell);

void needs(struct node *n) {
  if (n->left) {
    needs(n->left);
    needs(n->right);
  } else if (n->kind != NUMBER) {
    for (int i = n->from; i <= n->to; i++)
      visit(i);
  }
}

void visit(int cell) {
  if (sheet[cell].mark || cell < COLUMNS)
    return;
  sheet[cell].mark = 1;
  needs(sheet[cell].formula);
  order[ordered++] = cell;
}

void load(void) {
  ordered = 0;
  for (int i = COLUMNS; i < CELLS; i++) {
    invent(sheet[i].text, i, 3);
    next = sheet[i].text;
    sheet[i].formula = simplified(expression());
    sheet[i].mark = 0;
  }
  for (int i = CELLS - 1; i >= 0; i--)
    visit(i);
}

int recompute(void) {
  int positive = 0;
  for (int i = 0; i < COLUMNS; i++)
    sheet[i].value = draw(100) / 8.0;
  for (int i = 0; i < ordered; i++) {
    struct cell *c = &sheet[order[i]];
    double v = value(c->formula);
    c->value = v > 1000 ? 1000 : v < -1000 ? -1000 : v;
    positive += v > 0;
  }
  return positive;
}

int main() {
  long total = 0;
  for (int round = 0; round < 10; round++) {
    load();
    for (int i = 0; i < 200; i++)
      total += recompute();
  }
  printf("%ld\n", total);
}
