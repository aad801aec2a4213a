// Strings and the library: counting words in a hash table.
struct entry { char word[16]; int count; struct entry *next; } *table[1021];
int different;
void count(char *word) {
  int hash = 0;
  for (char *p = word; *p; p++) hash = (hash * 31 + *p) % 1021;
  struct entry *e = table[hash];
  while (e && strcmp(e->word, word) != 0) e = e->next;
  if (!e) {
    e = malloc(sizeof *e);
    strcpy(e->word, word); e->count = 0; e->next = table[hash]; table[hash] = e;
    different++;
  }
  e->count++;
}
int main() {
  char word[16];
  long x = 1;
  for (int i = 0; i < 500000; i++) {
    x = x * 48271 % 2147483647;
    sprintf(word, "w%ld", x % 3000);
    count(word);
  }
  printf("%d\n", different);
}
