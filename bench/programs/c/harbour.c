// A larger program with structs, strings and floats: a harbour is simulated event by event. Ships
// wait for berths, cranes stack their boxes in a yard, lorries take them to towns by the shortest
// roads, and the books are kept by customer and sorted at the end.
enum { BERTHS = 6, STACKS = 40, HEIGHT = 8, TOWNS = 30, LORRIES = 25, BUCKETS = 61, FAR = 1000000 };
enum kind { ARRIVAL, UNLOADED, COLLECTION, RETURNED, TIDE };

struct account {
  char name[8];
  int boxes, late;
  double owed;
  struct account *next;
} *accounts[BUCKETS];

struct box {
  int town, weight, stack;
  double due;
  struct account *owner;
  struct box *next;
};

struct ship {
  int draught, boxes;
  double arrived;
  struct ship *next;
} *waiting;

struct berth {
  int depth, place;
  struct ship *ship;
} berths[BERTHS];

struct stack {
  int height;
  struct box *boxes[HEIGHT];
} yard[STACKS];

struct event {
  double time;
  enum kind kind;
  int berth;
  struct box *box;
} agenda[1000];

struct tally {
  int count;
  double mean, squares;
} waits, trips;

struct box *firstReady, *lastReady;
int events, stored, idle = LORRIES, tide, shuffles, turnedAway;
int road[TOWNS][TOWNS], distance[TOWNS];
double now;
long seed = 11;

int draw(int n) {
  seed = seed * 48271 % 2147483647;
  return seed % n;
}

double around(double mean) {
  int first = draw(1000);
  return mean * (first + draw(1000) + 1) / 1000.0;
}

void observe(struct tally *t, double x) {
  double step = x - t->mean;
  t->count++;
  t->mean += step / t->count;
  t->squares += step * (x - t->mean);
}

double deviation(struct tally *t) {
  double variance = t->squares / t->count, root = variance + 1;
  for (int i = 0; i < 40; i++) root = (root + variance / root) / 2;
  return root;
}

// The agenda is a binary heap.

void schedule(double delay, enum kind kind, int berth, struct box *box) {
  struct event e = {now + delay, kind, berth, box};
  int at = events++;
  while (at > 0 && agenda[(at - 1) / 2].time > e.time) {
    agenda[at] = agenda[(at - 1) / 2];
    at = (at - 1) / 2;
  }
  agenda[at] = e;
}

struct event earliest(void) {
  struct event first = agenda[0], last = agenda[--events];
  int at = 0;
  while (2 * at + 1 < events) {
    int child = 2 * at + 1;
    if (child + 1 < events && agenda[child + 1].time < agenda[child].time) child++;
    if (agenda[child].time >= last.time) break;
    agenda[at] = agenda[child];
    at = child;
  }
  agenda[at] = last;
  return first;
}

// Roads

void survey(void) {
  int done[TOWNS];
  for (int t = 0; t < TOWNS; t++) {
    distance[t] = t == 0 ? 0 : FAR;
    done[t] = 0;
  }
  for (int round = 0; round < TOWNS; round++) {
    int near = -1;
    for (int t = 0; t < TOWNS; t++)
      if (!done[t] && (near < 0 || distance[t] < distance[near])) near = t;
    done[near] = 1;
    for (int t = 0; t < TOWNS; t++)
      if (road[near][t] > 0 && distance[near] + road[near][t] < distance[t])
        distance[t] = distance[near] + road[near][t];
  }
}

void pave(int a, int b) {
  road[a][b] = road[b][a] = 5 + draw(30);
}

void repair(void) {
  int a = draw(TOWNS);
  pave(a, (a + 1 + draw(4)) % TOWNS);
  survey();
}

// Accounts

struct account *account(char *name) {
  int hash = 0;
  for (char *c = name; *c; c++) hash = (hash * 31 + *c) % BUCKETS;
  for (struct account *a = accounts[hash]; a; a = a->next)
    if (strcmp(a->name, name) == 0) return a;
  struct account *made = malloc(sizeof(struct account));
  strcpy(made->name, name);
  made->boxes = made->late = 0;
  made->owed = 0;
  made->next = accounts[hash];
  return accounts[hash] = made;
}

struct account *customer(void) {
  char name[8];
  int number = draw(200);
  for (int i = 0; i < 4; i++) {
    name[i] = 'A' + (number + 7 * i) % 26;
    number /= 3;
  }
  name[4] = 0;
  return account(name);
}

void charge(struct box *b, double arrival) {
  double price = 40 + 0.25 * b->weight * distance[b->town];
  if (arrival > b->due) {
    price *= 0.75;
    b->owner->late++;
  }
  b->owner->boxes++;
  b->owner->owed += price;
}

// The yard. A box should not bury one that is due sooner.

double burden(struct stack *s, struct box *b) {
  double cost = s->height;
  for (int i = 0; i < s->height; i++) {
    if (s->boxes[i]->due < b->due) cost += 5;
    if (s->boxes[i]->weight < b->weight) cost += 0.5;
  }
  return cost;
}

void put(struct box *b, int from, int avoided) {
  int best = -1;
  double least = FAR;
  for (int s = 0; s < STACKS; s++) {
    if (s == avoided || yard[s].height == HEIGHT) continue;
    double cost = burden(&yard[s], b) + 0.125 * abs(s - from);
    if (cost < least) {
      least = cost;
      best = s;
    }
  }
  b->stack = best;
  yard[best].boxes[yard[best].height++] = b;
}

void dig(struct box *b) {
  struct stack *s = &yard[b->stack];
  while (s->boxes[--s->height] != b) {
    put(s->boxes[s->height], b->stack, b->stack);
    shuffles++;
  }
  stored--;
}

// Lorries

void dispatch(void) {
  while (idle > 0 && firstReady) {
    struct box *b = firstReady;
    firstReady = b->next;
    idle--;
    dig(b);
    double way = 0.25 + distance[b->town] / (70.0 - b->weight);
    charge(b, now + way);
    observe(&trips, way);
    schedule(2 * way, RETURNED, 0, NULL);
    free(b);
  }
}

void collect(struct box *b) {
  b->next = NULL;
  if (firstReady) lastReady->next = b;
  else firstReady = b;
  lastReady = b;
  dispatch();
}

// Ships

int berthFor(struct ship *s) {
  int best = -1;
  for (int i = 0; i < BERTHS; i++)
    if (!berths[i].ship && berths[i].depth + tide >= s->draught)
      if (best < 0 || berths[i].depth < berths[best].depth) best = i;
  return best;
}

void admit(void) {
  struct ship **link = &waiting;
  while (*link) {
    struct ship *s = *link;
    int berth = berthFor(s);
    if (berth < 0) {
      link = &s->next;
    } else {
      *link = s->next;
      berths[berth].ship = s;
      observe(&waits, now - s->arrived);
      schedule(1, UNLOADED, berth, NULL);
    }
  }
}

void arrive(void) {
  struct ship **link = &waiting;
  int queued = 0;
  for (; *link; link = &(*link)->next) queued++;
  if (queued > 8) {
    turnedAway++;
  } else {
    struct ship *s = *link = malloc(sizeof(struct ship));
    s->draught = 6 + draw(8);
    s->boxes = 10 + draw(40);
    s->arrived = now;
    s->next = NULL;
    admit();
  }
  schedule(around(4), ARRIVAL, 0, NULL);
}

void unload(int berth) {
  struct ship *s = berths[berth].ship;
  if (stored < (STACKS - 2) * HEIGHT) {
    struct box *b = malloc(sizeof(struct box));
    double stay = around(20);
    b->town = 1 + draw(TOWNS - 1);
    b->weight = 2 + draw(28);
    b->due = now + stay + 2;
    b->owner = customer();
    put(b, berths[berth].place, -1);
    stored++;
    s->boxes--;
    schedule(stay, COLLECTION, 0, b);
  }
  if (s->boxes > 0) {
    schedule(around(0.5), UNLOADED, berth, NULL);
  } else {
    free(s);
    berths[berth].ship = NULL;
    admit();
  }
}

void handle(struct event e) {
  now = e.time;
  switch (e.kind) {
    case ARRIVAL: arrive(); break;
    case UNLOADED: unload(e.berth); break;
    case COLLECTION: collect(e.box); break;
    case RETURNED:
      idle++;
      dispatch();
      break;
    case TIDE:
      tide = 2 - tide;
      repair();
      admit();
      schedule(6.25, TIDE, 0, NULL);
  }
}

// The books

int before(struct account *a, struct account *b) {
  return a->boxes != b->boxes ? a->boxes > b->boxes : strcmp(a->name, b->name) < 0;
}

long audit(void) {
  struct account *all[200];
  int n = 0;
  for (int i = 0; i < BUCKETS; i++)
    for (struct account *a = accounts[i]; a; a = a->next) {
      int at = n++;
      for (; at > 0 && before(a, all[at - 1]); at--) all[at] = all[at - 1];
      all[at] = a;
    }
  long sum = 0;
  for (int i = 0; i < n; i++) sum = (sum * 31 + (long) all[i]->owed + all[i]->late) % 1000000007;
  return sum;
}

int main(void) {
  for (int t = 0; t < TOWNS; t++) pave(t, (t + 1) % TOWNS);
  for (int i = 0; i < BERTHS; i++) {
    berths[i].depth = 7 + i;
    berths[i].place = 3 + 7 * i;
  }
  schedule(0, TIDE, 0, NULL);
  schedule(0.5, ARRIVAL, 0, NULL);
  while (now < 3000) handle(earliest());
  long spread = (long) (1000 * (deviation(&waits) + deviation(&trips)));
  printf("%ld\n", audit() + spread + shuffles + turnedAway);
  return 0;
}
