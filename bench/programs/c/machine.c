// A switch in a loop: a small stack machine that sums up greatest common divisors.
enum { CONST, LOAD, STORE, ADD, MOD, LESS, JUMP, JUMPZ, HALT };
int code[] = {
  LOAD, 0, CONST, 100000, LESS, JUMPZ, 52, LOAD, 0, STORE, 1, CONST, 5040, STORE, 2,
  LOAD, 2, JUMPZ, 34, LOAD, 2, LOAD, 1, LOAD, 2, MOD, STORE, 2, STORE, 1, JUMP, 15, HALT, HALT,
  LOAD, 3, LOAD, 1, ADD, STORE, 3, LOAD, 0, CONST, 1, ADD, STORE, 0, JUMP, 0, HALT, HALT, HALT};
int main() {
  int stack[16], cells[4] = {0}, sp = 0, pc = 0;
  for (;;)
    switch (code[pc++]) {
      case CONST: stack[++sp] = code[pc++]; break;
      case LOAD: stack[++sp] = cells[code[pc++]]; break;
      case STORE: cells[code[pc++]] = stack[sp--]; break;
      case ADD: sp--; stack[sp] += stack[sp + 1]; break;
      case MOD: sp--; stack[sp] %= stack[sp + 1]; break;
      case LESS: sp--; stack[sp] = stack[sp] < stack[sp + 1]; break;
      case JUMP: pc = code[pc]; break;
      case JUMPZ: pc = stack[sp--] ? pc + 1 : code[pc]; break;
      default: printf("%d\n", cells[3]); return 0;
    }
}
