package stackbook.wim;

import java.util.List;
import stackbook.code.Exit;

/**
 * The WiM has no stack distances, since backtrack points keep frames alive. But within one term or
 * goal the references on top can be counted, and a call counts as taking its frame away.
 */
final class Heights {
  private Heights() {}

  static List<Exit> exits(Op op, long[] operands) {
    return op.row().withStack(effect(op)).stack().exits(operands);
  }

  private static String effect(Op op) {
    return switch (op) {
      case PUTATOM, PUTVAR, PUTANON, PUTREF, SON, LOADC -> "0 → 1";
      case PUTSTRUCT, ARITH, TEST -> "n → 1";
      case UATOM, UVAR, UREF, POP, FAILZ -> "1 → 0";
      case UNIFY, BIND -> "2 → 0";
      case ADD, SUB, MUL, EQ, NEQ, LE, LEQ, GR, GEQ -> "2 → 1";
      case CHECK, PRUNE, GETINT, MKINT, GET_NODE -> "0 → 0";
      case USTRUCT -> "1 → 1, A: 1 → 1";
      case UP -> "B: 1 → 0";
      case JUMP -> "A: 0 → 0";
      case JUMPZ -> "1 → 0, A: 1 → 0";
      case MARK -> "0 → 6, B: 0 → 0";
      case CALL -> "n+6 → 0";
      case BUILTIN -> "n → 0";
      default -> "?";
    };
  }
}
