package stackbook.question;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.judge.UnreadParts;
import stackbook.machine.CodeMachine;
import stackbook.machine.Machine;
import stackbook.snapshot.Cell;
import stackbook.snapshot.HeapObject;
import stackbook.snapshot.Place;
import stackbook.snapshot.WholeState;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;
import stackbook.value.Remarks;
import stackbook.value.ValueReader;

/** Asks for parts of a machine's state. */
public final class StateQuestion implements Question {
  private final WholeState state;
  private final List<Part> asked = new ArrayList<>();
  private final ValueReader language;
  private final CodeAddresses code;
  private final boolean asksHeap;
  private final StateWriter writer;

  /**
   * @param machine in that state
   * @param words those of {@code --ask}
   * @param isCompiled false for code that the reader of the question has before them
   */
  public StateQuestion(
      Machine machine,
      WholeState state,
      List<String> words,
      ValueReader language,
      boolean isCompiled) {
    this.state = state;
    this.language = language;
    this.code =
        new CodeAddresses(machine instanceof CodeMachine it ? it.program : null, isCompiled);
    for (String word : words) {
      Part.asked(word, state).stream().filter(it -> !asked.contains(it)).forEach(asked::add);
    }
    this.asksHeap = asked.stream().anyMatch(it -> it.kind() == Part.Kind.HEAP);
    this.writer = new StateWriter(state, asksHeap);
    for (Part part : asked) {
      boolean isTooLarge =
          switch (part.kind()) {
            case REGISTER -> state.isOfTerms() && part.cells().get(0).text().contains("…");
            case AREA -> machine.stackCells() >= WholeState.MAX_CELLS;
            case HEAP -> machine.heapCells() >= WholeState.MAX_CELLS;
          };
      if (isTooLarge) {
        throw Problem.usage(part.title() + " is too large to be predicted")
            .hint("Choose an earlier moment with `--at`, or a smaller run.");
      }
    }
  }

  @Override
  public String solution() {
    return asked.stream().map(writer::of).collect(Collectors.joining("\n"));
  }

  @Override
  public Marking mark(Source reply) {
    return UnreadParts.leftOut(
        reply,
        text -> {
          Source bare =
              text.part(
                  Remarks.withoutComments(text.text(), language.operators()), text.firstLine());
          try {
            return markBare(bare.whole());
          } catch (Problem problem) {
            throw problem.kind() == Problem.Kind.SYNTAX ? problem.hint(form()) : problem;
          }
        });
  }

  private Marking markBare(Span reply) {
    if (Typography.plain(reply.text()).isBlank()) {
      throw Problem.syntax("nothing here can be read as an answer").at(reply);
    }
    List<Part> others = Part.all(state).stream().filter(it -> !asked.contains(it)).toList();
    Sections sections = new Sections(reply, asked, others, state.isOfTerms());
    Notations notations = new Notations(language, takesWords());
    List<Entry> objects =
        sections.of(Place.HEAP).map(it -> ObjectReader.read(it, notations)).orElse(List.of());
    CellMatch match = new CellMatch(state, notations, code, objects, asksHeap);
    HeapMarker heap =
        new HeapMarker(objects, asksHeap ? state.heap().objects().get() : List.of(), match, writer);
    Function<Part, Marking> marker =
        part ->
            sections
                .of(part.name())
                .map(
                    text ->
                        part.kind() == Part.Kind.HEAP
                            ? heap.mark()
                            : mark(part, text, notations, match))
                .orElseGet(() -> leftOut(part));
    if (asksHeap && state.heap().layout() == WholeState.Layout.IN_ORDER) {
      heap.seatInOrder();
    } else if (asksHeap) {
      // The cells tell apart objects that look alike.
      for (Part part : asked) {
        if (part.kind() != Part.Kind.HEAP) {
          sections.of(part.name()).ifPresent(text -> mark(part, text, notations, match));
        }
      }
      heap.seatInAnyOrder();
    }
    return Marking.together(asked.stream().map(marker).toList());
  }

  private boolean takesWords() {
    return asksHeap
        || code.hasLabels()
        || asked.stream()
            .flatMap(part -> part.cells().stream())
            .anyMatch(
                cell ->
                    cell.target() != null
                        || !cell.name().isEmpty()
                        || !cell.text().matches("[-\\d.]*"));
  }

  private Marking mark(Part part, Span text, Notations notations, CellMatch match) {
    if (part.kind() == Part.Kind.AREA) {
      long bottom = part.cells().isEmpty() ? 0 : part.cells().get(0).address();
      return new AreaMarker(part, match, writer)
          .mark(new CellReader(notations, bottom).readings(text));
    }
    Cell cell = part.cells().get(0);
    Problem wrong = Problem.wrong(part.title() + " is not as predicted").at(text);
    if (state.isOfTerms() && !part.name().equals("S")) {
      return TermMarker.mark(part, text, language, wrong);
    }
    boolean holds = match.holds(notations.content(text), cell);
    Row row = new Row(text.excerpt(200), writer.of(part), holds ? Mark.RIGHT : Mark.WRONG, "");
    return Marking.of(List.of(row), 1, holds ? null : wrong);
  }

  private Marking leftOut(Part part) {
    int shares =
        Math.max(
            1,
            part.kind() == Part.Kind.HEAP
                ? (int)
                    state.heap().objects().get().stream()
                        .filter(it -> it.look() != HeapObject.Look.FADED)
                        .count()
                : (int) part.cells().stream().filter(it -> it.role() != Cell.Role.UNUSED).count());
    Problem problem = Problem.wrong("the prediction says nothing of " + part.title()).hint(form());
    return new Marking(
        List.of(new Row("", writer.of(part), Mark.MISSING, "")), shares, shares, problem);
  }

  /** Tells how the parts are written, and nothing of their contents. */
  private String form() {
    Set<String> sentences = new LinkedHashSet<>();
    if (asked.size() > 1) {
      sentences.add(
          asked.stream()
              .map(it -> "`" + it.name() + " = …`")
              .collect(Collectors.joining(", ", "Begin a line for each of ", ".")));
    }
    asked.forEach(part -> sentences.add(form(part)));
    return String.join(" ", sentences);
  }

  private String form(Part part) {
    WholeState.Layout layout = state.heap().layout();
    if (state.isOfTerms()) {
      return "Write a state as `s`, an environment as `x←1, y←2` or `I`, a term as `\\x. f x`, and a dump from the top down, as `[3:f, 5:2]`.";
    } else if (part.kind() == Part.Kind.HEAP) {
      return switch (layout) {
        case IN_ORDER ->
            "Write each object on a line, as in `0: A a`, `1: R 1` and `2: S f/2 0 1`.";
        case BLOCKS -> "Write each block on a line, with a name of your own, as in `p: {7, q}`.";
        case GRAPH ->
            "Write each object on a line, with a name of your own, as in `a: B 3`, `v: V a` and `c: C L v`.";
      };
    } else if (part.kind() == Part.Kind.REGISTER) {
      return "Write one number for a register or a cell, or what it points to.";
    }
    return switch (layout) {
      case IN_ORDER ->
          "Write the cells from the bottom up, with `?` for one that is not set, and for a reference its address or its term, as in `[ret, 0, ?, f(a)]`.";
      case BLOCKS ->
          "Write the cells from address 0 upwards, as in `[4, 0, 17]`. `?` is a cell that is not set, and `ret` a return address.";
      case GRAPH ->
          "Write the cells from address 0 upwards, and for a reference its object, as in `[B 3, C, -1, -1, ret, 7]`.";
    };
  }
}
