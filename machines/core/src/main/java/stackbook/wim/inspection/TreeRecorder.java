package stackbook.wim.inspection;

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
import stackbook.wim.Locals;
import stackbook.wim.Op;
import stackbook.wim.Wim;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;

/**
 * Grows the search tree. A node is a goal with the bindings of that moment; below it stands what
 * came next, for each way of solving it.
 */
final class TreeRecorder extends Recorder {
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

  private final Node root = new Node("?-", "", Kind.PLAIN);
  private final Deque<Point> points = new ArrayDeque<>();

  /** What the unbound variables are called, by their addresses. */
  private final Map<Integer, String> names = new HashMap<>();

  private final Map<String, Integer> nameCounts = new HashMap<>();
  private int room;
  private Node current = root;
  private String edge = "";
  private long collections;
  private String goalText = "";

  /** Whether the goal in hand has no node, so that its failure needs a leaf. */
  private boolean silent;

  TreeRecorder(Wim machine, int maxNodes) {
    super(machine);
    this.room = maxNodes - 1;
  }

  @Override
  public boolean isFull() {
    return room < 0;
  }

  @Override
  void turnTo(Locals.@Nullable Goal next) {
    if (next != null) {
      goalText = next.text(this::value);
      silent = next.isUnification();
      if (!silent) {
        descend(goalText);
      }
    }
  }

  @Override
  void executed(Instruction instruction) {
    if (machine.collector.collections != collections) {
      collections = machine.collector.collections;
      names.clear();
    }
    // Of an invented instruction, only what it has done to the machine is noticed.
    Op op = instruction.opcode() instanceof Op builtIn ? builtIn : Op.POP;
    boolean visible = !inLibrary(address);
    switch (op) {
      case PUTVAR -> name((int) machine.program.value(instruction, 0));
      case PUTANON -> names.put(machine.top(), "_");
      case SETBTP, CHOICE -> points.push(new Point(machine.bp, current));
      case DELBTP, DELCHOICE -> points.poll();
      case HALT -> add(machine.answers.last(), Kind.SUCCESS);
      default -> {}
    }
    if (!hasBacktracked()) {
      prune(op == Op.COMMIT);
      entered(op, visible);
    } else {
      if (op != Op.HALT) {
        failed(visible);
      }
      noticeBacktracking();
    }
    if (!points.isEmpty()) {
      points.element().negCont = machine.saved(points.element().frame, Wim.NEG_CONT);
    }
  }

  /** Notices that control has come to a predicate or to a clause. */
  private void entered(Opcode op, boolean visible) {
    int target = machine.position();
    Functor predicate = callee(op);
    if (predicate != null) {
      if (!isHidden(predicate)) {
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
    Instruction first = machine.instructionAt(target);
    Locals locals = localsAt(address);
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

  @Override
  void retry() {
    while (!points.isEmpty() && points.element().frame > machine.bp) {
      points.pop(); // an exception has passed them
    }
    current = points.isEmpty() ? root : points.element().node;
    edge = "";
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
    Instruction next = machine.instructionAt(point.negCont);
    if (next == null || inLibrary(point.negCont)) {
      return point.node.children.isEmpty() ? List.of() : List.of(new Node(label, "", kind));
    } else if (next.opcode() == Op.DELCHOICE) {
      return List.of(new Node(label, "else", kind));
    }
    List<Node> leaves = new ArrayList<>();
    for (int at = point.negCont; next != null; next = machine.instructionAt(++at)) {
      if (leaves.size() == MAX_ALTERNATIVES) {
        leaves.add(new Node("…", "", Kind.OMITTED));
        break;
      } else if (next.opcode() == Op.TRY || next.opcode() == Op.JUMP) {
        int clause = (int) machine.program.value(next, 0);
        leaves.add(new Node(label, alternative(clause), kind));
      }
      if (next.opcode() != Op.TRY && next.opcode() != Op.DELBTP) {
        break;
      }
    }
    return leaves;
  }

  private String alternative(int target) {
    Locals locals = localsAt(target);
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
  private void name(int i) {
    Locals locals = localsAt(address);
    String name = locals == null ? "X" + i : locals.name(i);
    if (inLibrary(address)) {
      names.remove(machine.top());
    } else {
      int count = nameCounts.merge(name, 1, Integer::sum);
      names.put(machine.top(), count == 1 ? name : name + "_" + count);
    }
  }

  private String call(Functor predicate) {
    StringJoiner arguments = new StringJoiner(", ", "(", ")").setEmptyValue("");
    for (int i = 1; i <= predicate.arity() && arguments.length() < 3 * MAX_TERM; i++) {
      arguments.add(text(machine.variable(i), Operators.ARGUMENT));
    }
    return Names.quotedIfNeeded(predicate.name()) + arguments;
  }

  @Override
  String text(int term, int priority) {
    return machine.engine.writer(names::get).excerpt(term, priority, MAX_TERM);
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
