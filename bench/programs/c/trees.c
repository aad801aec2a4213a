// Recursion over the heap: a search tree that keeps its balance.
typedef struct node { int key, height; struct node *left, *right; } Node;
int height(Node *n) { return n ? n->height : 0; }
Node *measured(Node *n) {
  int l = height(n->left), r = height(n->right);
  n->height = 1 + (l > r ? l : r);
  return n;
}
Node *turnRight(Node *n) { Node *l = n->left; n->left = l->right; l->right = measured(n); return measured(l); }
Node *turnLeft(Node *n) { Node *r = n->right; n->right = r->left; r->left = measured(n); return measured(r); }
Node *insert(Node *n, int key) {
  if (!n) { n = calloc(1, sizeof(Node)); n->key = key; }
  else if (key < n->key) n->left = insert(n->left, key);
  else if (key > n->key) n->right = insert(n->right, key);
  int tilt = height(n->left) - height(n->right);
  if (tilt > 1) { if (key > n->left->key) n->left = turnLeft(n->left); return turnRight(n); }
  if (tilt < -1) { if (key < n->right->key) n->right = turnRight(n->right); return turnLeft(n); }
  return measured(n);
}
int main() {
  Node *root = NULL;
  long x = 1;
  for (int i = 0; i < 150000; i++) { x = x * 48271 % 2147483647; root = insert(root, x % 30011); }
  printf("%d\n", 100 * root->key + root->height);
}
