// Floats and structs: bodies that attract each other.
#include <math.h>
#define N 12
struct body { double x, y, vx, vy, mass; } bodies[N];
void pull(struct body *a, struct body *b, double dt) {
  double dx = a->x - b->x, dy = a->y - b->y, square = dx * dx + dy * dy + 0.5;
  double force = dt / (square * sqrt(square));
  a->vx -= dx * b->mass * force; a->vy -= dy * b->mass * force;
  b->vx += dx * a->mass * force; b->vy += dy * a->mass * force;
}
int main() {
  for (int i = 0; i < N; i++) bodies[i] = (struct body){i, i * i % 7, 0, 0, 1 + i % 3};
  for (int step = 0; step < 30000; step++) {
    for (int i = 0; i < N; i++)
      for (int j = i + 1; j < N; j++) pull(&bodies[i], &bodies[j], 0.001);
    for (int i = 0; i < N; i++) { bodies[i].x += 0.001 * bodies[i].vx; bodies[i].y += 0.001 * bodies[i].vy; }
  }
  printf("%.4f\n", bodies[0].x);
}
