package stackbook.debug;

import static org.junit.jupiter.api.Assertions.*;

import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.*;
import java.util.stream.Collectors;
import stackbook.cases.Session;
import stackbook.debug.Debugger.*;

/** A notebook with its debugger on. */
final class Debugged implements Debugger.Listener, AutoCloseable {
  final Session session = new Session();
  final Debugger debugger = session.debugger;
  private final BlockingQueue<Object> events = new LinkedBlockingQueue<>();
  private Object last;

  Debugged() {
    debugger.attach(this);
  }

  @Override
  public void stopped(Halt halt) {
    events.add(halt);
  }

  @Override
  public void continued(int thread) {}

  List<Integer> breakAt(String cell, Integer... lines) {
    return debugger.setBreakpoints(CellPaths.of(cell), cell, List.of(lines));
  }

  void begin(String cell, String... typed) {
    new Thread(() -> events.add(session.run(cell, typed))).start();
  }

  String run(String cell, String... typed) {
    begin(cell, typed);
    return await();
  }

  String go(Motion motion) {
    debugger.resume(motion, halt().thread());
    return await();
  }

  /** Where the run stands next, as {@code fac:3}, or how it has ended. */
  String await() {
    try {
      last = events.poll(60, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      throw new AssertionError(e);
    }
    assertNotNull(last, "the run has neither stopped nor ended");
    return last instanceof Session.Reply reply ? reply.outcome() : stack().get(0);
  }

  /** All stops from here on, and last the result. */
  String all(Motion motion) {
    StringJoiner stops = new StringJoiner(" ");
    while (last instanceof Halt) {
      stops.add(go(motion));
    }
    return stops.toString();
  }

  Halt halt() {
    return (Halt) last;
  }

  Session.Reply reply() {
    return (Session.Reply) last;
  }

  List<String> stack() {
    return debugger.frames(halt().thread()).stream()
        .map(it -> it.name() + ":" + it.line())
        .toList();
  }

  List<Variable> variables(int frame) {
    return debugger.frames(halt().thread()).get(frame).variables().get();
  }

  Variable variable(String name) {
    return variables(0).stream().filter(it -> it.name().equals(name)).findAny().orElseThrow();
  }

  static String text(List<Variable> variables) {
    return variables.stream()
        .map(it -> it.name() + " = " + it.value())
        .collect(Collectors.joining("; "));
  }

  @Override
  public void close() {
    session.notebook().interrupt();
  }
}
