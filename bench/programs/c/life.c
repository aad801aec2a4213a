// A grid with wrapped edges: the game of life.
#define N 64
int now[N][N], then[N][N];
int neighbours(int r, int c) {
  int sum = -now[r][c];
  for (int i = -1; i <= 1; i++)
    for (int j = -1; j <= 1; j++) sum += now[(r + i + N) % N][(c + j + N) % N];
  return sum;
}
int main() {
  int alive = 0;
  for (int r = 0; r < N; r++) for (int c = 0; c < N; c++) now[r][c] = (r * r + c * 5 + r * c) % 7 < 3;
  for (int round = 0; round < 400; round++) {
    for (int r = 0; r < N; r++)
      for (int c = 0; c < N; c++) {
        int n = neighbours(r, c);
        then[r][c] = n == 3 || (n == 2 && now[r][c]);
      }
    for (int r = 0; r < N; r++) for (int c = 0; c < N; c++) alive += now[r][c] = then[r][c];
  }
  printf("%d\n", alive);
}
