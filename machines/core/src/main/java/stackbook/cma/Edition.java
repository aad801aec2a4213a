package stackbook.cma;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stackbook.code.Abbreviation;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.code.Program;

/** The four kinds of CMa. They differ in their frames, and so in their instruction tables. */
public enum Edition {
  /** The lecture of 2002: result, EP, FP and PC, and above them the parameters. */
  LECTURE(table("CMa", FrameOp.values())),
  /** The book of 2010: the parameters, and above them EP, FP and PC. */
  BOOK(table("CMa", FrameOp.values(), BookOp.values(), ObjectOp.values())),
  /** As in the lecture, but without EP. */
  THREADED(table("CMa", ThreadOp.values())),
  /** As in the book, but without EP. */
  THREADED_BOOK(table("CMa", ThreadOp.values(), BookOp.values(), BookThreadOp.values()));

  // A table holds only unmodifiable collections.
  @SuppressWarnings("ImmutableEnumChecker")
  private final InstructionSet instructionSet;

  Edition(InstructionSet instructionSet) {
    this.instructionSet = instructionSet;
  }

  public InstructionSet instructionSet() {
    return instructionSet;
  }

  public boolean isBook() {
    return this == BOOK || this == THREADED_BOOK;
  }

  public boolean hasThreads() {
    return this == THREADED || this == THREADED_BOOK;
  }

  public static Edition of(boolean isBook, boolean hasThreads) {
    return hasThreads ? (isBook ? THREADED_BOOK : THREADED) : (isBook ? BOOK : LECTURE);
  }

  public static Edition of(Program program) {
    InstructionSet table = program.instructionSet();
    List<Opcode> builtIn =
        table.opcodes().stream().filter(it -> !table.invented().contains(it)).toList();
    return Arrays.stream(values())
        .filter(edition -> edition.instructionSet.opcodes().equals(builtIn))
        .findFirst()
        .orElseThrow();
  }

  /** These rows, where a later one replaces one of the same form. */
  public static List<Opcode> distinctForms(List<Opcode> rows) {
    Map<String, Opcode> byForm = new LinkedHashMap<>();
    rows.forEach(opcode -> byForm.put(opcode.row().form(), opcode));
    return List.copyOf(byForm.values());
  }

  /** The shared rows and an edition's own. */
  private static InstructionSet table(String machine, Opcode[]... own) {
    List<Opcode> all = new ArrayList<>(List.of(CmaOp.values()));
    Arrays.stream(own).forEach(rows -> all.addAll(List.of(rows)));
    all.removeAll(List.of(CmaOp.ADD_TO_POINTER, CmaOp.POP_FREED));
    if (all.contains(BookOp.CALL_2010)) {
      all.removeAll(List.of(FrameOp.CALL, ThreadOp.CALL));
    }
    List<Opcode> rows = new ArrayList<>(distinctForms(all));
    rows.sort((a, b) -> Boolean.compare(a.row().beyondLecture(), b.row().beyondLecture()));
    List<Abbreviation> macros = abbreviations(all.contains(ThreadOp.RETURN));
    return new InstructionSet(machine, List.copyOf(rows), Map.of("ge", "gr"), macros);
  }

  private static List<Abbreviation> abbreviations(boolean hasThreads) {
    return List.of(
        new Abbreviation("loada q", "loadc q; load"),
        new Abbreviation("storea q", "loadc q; store"),
        new Abbreviation("loadr j", "loadrc j; load"),
        new Abbreviation("storer j", "loadrc j; store"),
        new Abbreviation("loada q m", "loadc q; load m"),
        new Abbreviation("storea q m", "loadc q; store m"),
        new Abbreviation("loadr j m", "loadrc j; load m"),
        new Abbreviation("storer j m", "loadrc j; store m"),
        new Abbreviation("loadmc q", "loadr -3; loadc q; add"),
        new Abbreviation("loadm q", "loadmc q; load"),
        new Abbreviation("storem q", "loadmc q; store"),
        new Abbreviation("loadm q m", "loadmc q; load m"),
        new Abbreviation("storem q m", "loadmc q; store m"),
        new Abbreviation("loads q", "loadsc q; load"),
        new Abbreviation("load m", "move m"),
        new Abbreviation("move 1", "load"),
        new Abbreviation("store 1", "store"),
        new Abbreviation("slide q 1", "slide q"),
        new Abbreviation(hasThreads ? "return 2" : "return 3", "return"),
        new Abbreviation(
            "check 0 k B",
            "dup; loadc 0; geq; jumpz A; dup; loadc k; le; jumpz A; jumpi B; A: pop; loadc k; jumpi B"));
  }
}
