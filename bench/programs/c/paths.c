// Shortest paths in a sparse graph, with a binary heap of structs.
#define N 20000
struct item { int cost, node; } queue[8 * N];
int size, best[N];
void put(int cost, int node) {
  int i = ++size;
  for (; i > 1 && queue[i / 2].cost > cost; i /= 2) queue[i] = queue[i / 2];
  queue[i] = (struct item){cost, node};
}
struct item take() {
  struct item top = queue[1], last = queue[size--];
  int i = 1;
  for (int child = 2; child <= size; i = child, child *= 2) {
    if (child < size && queue[child + 1].cost < queue[child].cost) child++;
    if (queue[child].cost >= last.cost) break;
    queue[i] = queue[child];
  }
  queue[i] = last;
  return top;
}
int main() {
  long sum = 0;
  for (int start = 0; start < 12; start++) {
    for (int v = 0; v < N; v++) best[v] = 1000000000;
    put(best[start] = 0, start);
    while (size > 0) {
      struct item at = take();
      if (at.cost > best[at.node]) continue;
      sum += at.cost;
      for (int k = 1; k <= 6; k++) {
        int to = (at.node * (k + 1) + k * k) % N, cost = at.cost + 1 + (at.node + k * 17) % 50;
        if (cost < best[to]) put(best[to] = cost, to);
      }
    }
  }
  printf("%ld\n", sum);
}
