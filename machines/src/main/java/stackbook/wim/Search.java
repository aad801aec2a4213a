package stackbook.wim;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import stackbook.code.Instruction;
import stackbook.code.Opcode;
import stackbook.snapshot.Tree;
import stackbook.snapshot.Tree.Kind;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Writer;

/**
 * Watches the machine step by step and grows the search tree. A node is a goal with the bindings of
 * that moment; below it stands what came next, for each way of solving it. What the library does
 * within its own predicates stays hidden.
 */
final class Search {
  private static final int MAX_TERM = 40;
  private static final int MAX_ALTERNATIVES = 8;

  private static final class Node {
    final String label;
    final String edge;
    final List<Node> children = new ArrayList<>();
    Kind kind;

    Node(String label, String edge, Kind kind) {
      this.label = label;
      this.edge = edge;
      this.kind = kind;
    }
  }

  /** A backtrack point, the node that it returns to, and where its alternatives begin. */
  private static final class Point {
    final int frame;
    final Node node;
    int negCont = -1;

    Point(int frame, Node node) {
      this.frame = frame;
      this.node = node;
    }
  }

  private final Wim machine;
  private final Node root = new Node("?-", "", Kind.PLAIN);
  private final Deque<Point> points = new ArrayDeque<>();

  /** What the unbound variables are called, by their addresses. */
  private final Map<Integer, String> names = new HashMap<>();

  private final Map<String, Integer> nameCounts = new HashMap<>();
  private int room;
  private Node current = root;
  private String edge = "";
  private int address;
  private long backtracks;
  private long collections;
  private Locals.@Nullable Goal goal;
  private String goalText = "";

  /** Whether the goal in hand has no node, so that its failure needs a leaf. */
  private boolean silent;

  Search(Wim machine, int maxNodes) {
    this.machine = machine;
    this.room = maxNodes - 1;
  }

  boolean isFull() {
    return room < 0;
  }

  void before(int pc) {
    if (machine.backtracks != backtracks) {
      retry(); // more solutions were asked for
    }
    address = pc;
    Instruction instruction = machine.instruction(address);
    Locals locals = Locals.of(instruction);
    Locals.Goal next = locals == null || locals.inLibrary() ? null : locals.goal();
    if (next != null && !next.equals(goal)) {
      goalText = next.text(this::value);
      silent = next.isUnification();
      if (!silent) {
        descend(goalText);
      }
    }
    goal = next;
  }

  void after() {
    Instruction instruction = machine.instruction(address);
    if (instruction == null) {
      return;
    }
    if (machine.collections() != collections) {
      collections = machine.collections();
      names.clear();
    }
    // Of an invented instruction, only what it has done to the machine is noticed.
    Op op = instruction.opcode() instanceof Op builtIn ? builtIn : Op.POP;
    Locals locals = Locals.of(instruction);
    boolean visible = locals == null || !locals.inLibrary();
    switch (op) {
      case PUTVAR -> name(locals, (int) Linker.number(machine.program, instruction, 0));
      case PUTANON -> names.put(machine.top(), "_");
      case SETBTP, CHOICE -> points.push(new Point(machine.bp, current));
      case DELBTP, DELCHOICE -> points.poll();
      case HALT -> add(machine.answers().last(), Kind.SUCCESS);
      default -> {}
    }
    if (machine.backtracks == backtracks) {
      prune(op == Op.COMMIT);
      entered(instruction, visible);
    } else {
      if (op != Op.HALT) {
        failed(visible);
      }
      retry();
    }
    if (!points.isEmpty()) {
      points.element().negCont = machine.saved(points.element().frame, Memory.NEG_CONT);
    }
  }

  /** Notices that control has come to a predicate or to a clause. */
  private void entered(Instruction from, boolean visible) {
    Opcode op = from.opcode();
    int target = machine.position();
    Locals callee = Locals.of(machine.instruction(target));
    boolean transfers = op == Op.CALL || op == Op.LASTCALL || op == Op.JUMP || op == Op.DISPATCH;
    Functor predicate = transfers ? Linker.predicateAt(machine.program, target) : null;
    boolean intoProgram = callee == null || !callee.inLibrary();
    if (predicate != null) {
      if ((visible || intoProgram) && !predicate.name().startsWith("$")) {
        descend(call(predicate));
      }
    } else if (visible && (op == Op.TRY || op == Op.JUMP) && isClause(target)) {
      edge = alternative(target);
    } else if (visible && op == Op.JUMPZ && target != address + 1) {
      Node test = current;
      add("false", Kind.FAILURE);
      current = test;
      edge = "else";
    } else if (visible && op == Op.DELCHOICE) {
      edge = "else";
    }
  }

  private boolean isClause(int target) {
    Instruction first = machine.instruction(target);
    Instruction from = machine.instruction(address);
    Locals locals = Locals.of(from);
    return first != null
        && first.opcode() == Op.PUSHENV
        && (locals == null || locals.clause() == 0);
  }

  private void failed(boolean visible) {
    if (visible && goal != null && silent) {
      add(goalText, Kind.FAILURE);
    } else if (goal != null && current.children.isEmpty()) {
      current.kind = Kind.FAILURE;
    } else if (visible) {
      add("fail", Kind.FAILURE);
    } else if (current.children.isEmpty()
        && (points.isEmpty() || points.element().node != current)) {
      add("fail", Kind.FAILURE);
    }
  }

  private void retry() {
    backtracks = machine.backtracks;
    while (!points.isEmpty() && points.element().frame > machine.bp) {
      points.pop(); // an exception has passed them
    }
    current = points.isEmpty() ? root : points.element().node;
    edge = "";
    goal = null;
  }

  /** Shows the alternatives of the backtrack points that have just been cut away. */
  private void prune(boolean byCondition) {
    while (!points.isEmpty() && points.element().frame > machine.bp) {
      Point point = points.pop();
      boolean own = byCondition && (points.isEmpty() || points.element().frame <= machine.bp);
      if (!own || point.node != current) {
        alternatives(point, "cut", Kind.PRUNED).forEach(leaf -> attach(point.node, leaf));
      }
    }
  }

  /** A leaf for each clause that the backtrack point has yet to try. */
  private List<Node> alternatives(Point point, String label, Kind kind) {
    Instruction next = machine.instruction(point.negCont);
    Locals locals = Locals.of(next);
    if (next == null || (locals != null && locals.inLibrary())) {
      return point.node.children.isEmpty() ? List.of() : List.of(new Node(label, "", kind));
    } else if (next.opcode() == Op.DELCHOICE) {
      return List.of(new Node(label, "else", kind));
    }
    List<Node> leaves = new ArrayList<>();
    for (int at = point.negCont; next != null; next = machine.instruction(++at)) {
      if (leaves.size() == MAX_ALTERNATIVES) {
        leaves.add(new Node("…", "", Kind.OMITTED));
        break;
      } else if (next.opcode() == Op.TRY || next.opcode() == Op.JUMP) {
        int clause = (int) Linker.number(machine.program, next, 0);
        leaves.add(new Node(label, alternative(clause), kind));
      }
      if (next.opcode() != Op.TRY && next.opcode() != Op.DELBTP) {
        break;
      }
    }
    return leaves;
  }

  private String alternative(int target) {
    Locals locals = Locals.of(machine.instruction(target));
    return locals == null ? machine.program.describe(target) : "clause " + locals.clause();
  }

  private void descend(String label) {
    current = add(label, Kind.PLAIN);
  }

  private Node add(String label, Kind kind) {
    Node node = new Node(label, edge, kind);
    attach(current, node);
    edge = "";
    return node;
  }

  private void attach(Node parent, Node child) {
    if (room >= 0) {
      parent.children.add(room-- == 0 ? new Node("…", child.edge, Kind.OMITTED) : child);
    }
  }

  /** Variables of the same name in different frames are told apart by a number. */
  private void name(@Nullable Locals locals, int i) {
    String name = locals == null ? "X" + i : locals.name(i);
    if (locals != null && locals.inLibrary()) {
      names.remove(machine.top());
    } else {
      int count = nameCounts.merge(name, 1, Integer::sum);
      names.put(machine.top(), count == 1 ? name : name + "_" + count);
    }
  }

  private String call(Functor predicate) {
    StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (int i = 1; i <= predicate.arity() && arguments.length() < 3 * MAX_TERM; i++) {
      arguments.add(writer().excerpt(machine.variable(i), Operators.ARGUMENT, MAX_TERM));
    }
    return Names.quotedIfNeeded(predicate.name()) + arguments;
  }

  private @Nullable String value(int i) {
    LiveCells live = machine.liveness().at(address);
    boolean initialized = live != null && live.terms().get(i);
    return initialized ? writer().excerpt(machine.variable(i), Operators.SIDE, MAX_TERM) : null;
  }

  private Writer writer() {
    return new Writer(machine.heap, machine.engine.operators, Writer.Style.ANSWER, names::get);
  }

  Tree tree() {
    Map<Node, List<Node>> untried = new HashMap<>();
    for (Point point : isFull() ? List.<Point>of() : points) {
      untried
          .computeIfAbsent(point.node, node -> new ArrayList<>())
          .addAll(alternatives(point, "not tried", Kind.OPEN));
    }
    boolean oneGoal = root.children.size() == 1 && !untried.containsKey(root);
    return tree(oneGoal ? root.children.get(0) : root, untried);
  }

  private static Tree tree(Node node, Map<Node, List<Node>> untried) {
    List<Tree> children = new ArrayList<>();
    node.children.forEach(child -> children.add(tree(child, untried)));
    untried.getOrDefault(node, List.of()).forEach(leaf -> children.add(tree(leaf, untried)));
    // A cut is recorded before what follows it in its own clause, but removes later clauses.
    children.sort(Comparator.comparing(child -> child.kind() == Kind.PRUNED));
    return new Tree(node.label, node.edge, node.kind, children);
  }
}
