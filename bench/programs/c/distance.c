// Dynamic programming over characters: the edit distance of two texts.
#define N 3000
char a[N + 1], b[N + 1];
int rows[2][N + 1];
int least(int x, int y) { return x < y ? x : y; }
int main() {
  for (int i = 0; i < N; i++) { a[i] = 'a' + i * i % 23; b[i] = 'a' + i * 7 % 19; }
  for (int j = 0; j <= N; j++) rows[0][j] = j;
  for (int i = 1; i <= N; i++) {
    int *above = rows[(i - 1) % 2], *row = rows[i % 2];
    row[0] = i;
    for (int j = 1; j <= N; j++)
      row[j] = least(least(above[j], row[j - 1]) + 1, above[j - 1] + (a[i - 1] != b[j - 1]));
  }
  printf("%d\n", rows[N % 2][N]);
}
