package stackbook.cma.inspection;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import stackbook.cma.Activation;
import stackbook.cma.Edition;
import stackbook.cma.Variable;
import stackbook.snapshot.Area;
import stackbook.snapshot.Cell;

/**
 * One area of a snapshot in the making. It is cut into pieces: variables, organizational cells, and
 * the nameless runs between them. If there are too many cells, the long pieces are shortened first,
 * and then the middle of the stack is left out.
 */
final class Column {
  /** More frames than this cannot be shown. */
  static final int MAX_FRAMES = 14;

  /** How many cells of one piece are shown, from generous to sparing. */
  private static final int[] ALLOWANCES = {Integer.MAX_VALUE, 16, 12, 8, 4};

  private static final int MAX_NAMELESS = 12;

  /** What the cells of a piece hold. */
  private enum Content {
    VARIABLE,
    /** Values without a name or a type, as the operands of an expression. */
    NAMELESS,
    RESULT,
    SAVED_NUMBER,
    SAVED_ADDRESS,
    RETURN_ADDRESS,
    /** An organizational cell that {@code mark} has reserved and nothing has filled. */
    RESERVED
  }

  private record Piece(
      long first, long last, Content content, @Nullable Variable variable, String name) {}

  private final String name;
  private final ExactSnapshot reader;
  private final Edition edition;
  private final TreeMap<Long, Piece> pieces = new TreeMap<>();
  private final List<Area.Frame> frames = new ArrayList<>();

  /** The cells from here up have been given up. */
  private long firstDead = Long.MAX_VALUE;

  private boolean complete;

  Column(String name, ExactSnapshot reader, Edition edition) {
    this.name = name;
    this.reader = reader;
    this.edition = edition;
  }

  /** Adds the globals, as far as the cells up to {@code top} have been reserved for them. */
  Column withGlobals(long top) {
    reader.globals().forEach(global -> addVariable(global, 0, top));
    return this;
  }

  /** Adds cells that belong to no frame. */
  void addRange(long first, long last) {
    complete = true;
    fill(first, last);
  }

  void addAlone(long address, Variable variable) {
    addVariable(variable, address - variable.address(), Long.MAX_VALUE);
  }

  void addLoose(long address) {
    fill(address, address);
  }

  /** Adds a call. The innermost comes first. */
  void add(Activation call) {
    long fp = call.fp();
    if (call.hasFrame()) {
      addOrganizational(fp, Content.RETURN_ADDRESS, Content.RESULT);
      call.variables().forEach(variable -> addVariable(variable, fp, call.last()));
      frames.add(0, new Area.Frame(call.first(), call.last(), call.function(), ""));
    }
    complete = !call.hasFrame() || reader.cell(fp - 1) == -1;
    addOpenMarks(call);
    fill(call.first(), call.last());
  }

  /** Adds what is left of the outermost call, so that the end of a run shows its variables. */
  void addReturned(Activation call) {
    firstDead = call.first();
    long last = call.first();
    for (Variable variable : call.variables()) {
      if (call.fp() + variable.address() >= firstDead) {
        addVariable(variable, call.fp(), Long.MAX_VALUE);
        last = Math.max(last, call.fp() + variable.address() + variable.shape().cells() - 1);
      }
    }
    Long first = pieces.ceilingKey(firstDead);
    if (first != null) {
      frames.add(new Area.Frame(first, last, call.function() + ", returned", ""));
    }
  }

  /** Names the cell in which a block of a frame heap keeps the caller's SP. */
  void addSavedSp(long address) {
    addCell(address, Content.SAVED_ADDRESS, "SPold");
  }

  private void addOrganizational(long fp, Content returnAddress, Content result) {
    if (!edition.isBook() || returnAddress != Content.RESERVED) {
      addCell(fp, returnAddress, "PCold");
    }
    addCell(fp - 1, Content.SAVED_ADDRESS, "FPold");
    if (!edition.hasThreads()) {
      addCell(fp - 2, Content.SAVED_NUMBER, "EPold");
    }
    if (!edition.isBook()) {
      addCell(edition.hasThreads() ? fp - 2 : fp - 3, result, "result");
    }
  }

  /** A frame that is still being built is known by the caller's FP, which {@code mark} saved. */
  private void addOpenMarks(Activation call) {
    boolean threaded = edition.hasThreads();
    long fp = call.hasFrame() || threaded ? call.fp() : 0;
    long lowest = Math.max(Math.max(call.first(), fp), call.last() - 4 * MAX_FRAMES) + 1;
    int open = call.openMarks() - (frames.size() > (call.hasFrame() ? 1 : 0) ? 1 : 0);
    for (long at = call.last(); at >= lowest && open > 0; at--) {
      boolean afterEp = threaded || reader.cell(at - 1) >= at || reader.cell(at - 1) == fp;
      boolean whole = edition.isBook() || at < call.last();
      if (reader.cell(at) == fp && afterEp && whole && pieceAt(at) == null) {
        addOrganizational(at + 1, Content.RESERVED, Content.RESERVED);
        open--;
      }
    }
  }

  private void addCell(long address, Content content, String purpose) {
    if (address >= 0 && pieceAt(address) == null) {
      pieces.put(address, new Piece(address, address, content, null, purpose));
    }
  }

  private void addVariable(Variable variable, long origin, long top) {
    long first = origin + variable.address();
    long last = Math.min(top, first + variable.shape().cells() - 1);
    Long occupied = pieces.ceilingKey(first);
    if (first <= last && pieceAt(first) == null && (occupied == null || occupied > last)) {
      pieces.put(first, new Piece(first, last, Content.VARIABLE, variable, variable.name()));
    }
  }

  /** Covers the gaps between the pieces in a range. */
  private void fill(long first, long last) {
    for (long at = first; at <= last; ) {
      Piece piece = pieceAt(at);
      if (piece == null) {
        Long next = pieces.higherKey(at);
        long end = next == null ? last : Math.min(last, next - 1);
        piece = new Piece(at, end, Content.NAMELESS, null, "");
        pieces.put(at, piece);
      }
      at = piece.last + 1;
    }
  }

  private @Nullable Piece pieceAt(long address) {
    Map.Entry<Long, Piece> below = pieces.floorEntry(address);
    return below != null && address <= below.getValue().last ? below.getValue() : null;
  }

  /** The area with at most this many cells. */
  Area area(int atMost) {
    if (reader.compact != null) {
      return compactArea(reader.compact);
    }
    long all = pieces.values().stream().mapToLong(piece -> piece.last - piece.first + 1).sum();
    NavigableMap<Long, Piece> shown = new TreeMap<>();
    for (int allowance : ALLOWANCES) {
      if (allowance < atMost || all <= atMost) {
        shown = choose(allowance);
        if (shown.size() <= atMost) {
          break;
        }
      }
    }
    List<Long> addresses = new ArrayList<>(shown.keySet());
    if (addresses.size() > atMost) {
      long globals = frames.isEmpty() ? atMost : shown.headMap(frames.get(0).first()).size();
      int bottom = (int) Math.min(globals, atMost / 3);
      addresses.subList(bottom, addresses.size() - (atMost - bottom)).clear();
    }
    if (addresses.size() < all || !complete) {
      reader.omit("Where addresses are skipped, cells are left out.");
    }
    List<Cell> cells = new ArrayList<>();
    addresses.forEach(address -> cells.add(cell(address, pieces.floorEntry(address).getValue())));
    return new Area(name, cells, visibleFrames(new TreeSet<>(addresses)));
  }

  /** All pieces, of which the picture will keep as many as it has room for. */
  private Area compactArea(CompactSnapshot compact) {
    List<Cell> cells = new ArrayList<>();
    for (Piece piece : pieces.values()) {
      long size = piece.last - piece.first + 1;
      if (piece.variable != null && size == piece.variable.shape().cells()) {
        compact.rows(piece.first, piece.variable).forEach(row -> cells.add(dying(row)));
      } else {
        for (int i : Aggregates.ends((int) size, MAX_NAMELESS)) {
          // The top of a run matters more than its bottom.
          if (i >= 0) {
            cells.add(cell(piece.last - i, piece));
          }
        }
      }
    }
    cells.sort(Comparator.comparingLong(Cell::address));
    if (!complete) {
      reader.omit("The older frames are left out.");
    }
    return new Area(
        name, cells, visibleFrames(new TreeSet<>(cells.stream().map(Cell::address).toList())));
  }

  /** Of a variable its beginning and its last cell; of a nameless run mainly its top. */
  private NavigableMap<Long, Piece> choose(int allowance) {
    TreeMap<Long, Piece> chosen = new TreeMap<>();
    for (Piece piece : pieces.values()) {
      boolean literal = piece.name.startsWith("\"") && allowance != Integer.MAX_VALUE;
      long count = Math.min(piece.last - piece.first + 1, literal ? 1 : allowance);
      long fromTop = piece.content == Content.NAMELESS ? count - count / 4 : Math.min(1, count - 1);
      for (long i = 0; i < count; i++) {
        chosen.put(i < fromTop ? piece.last - i : piece.first + i - fromTop, piece);
      }
    }
    return chosen;
  }

  private List<Area.Frame> visibleFrames(NavigableSet<Long> addresses) {
    List<Area.Frame> visible = new ArrayList<>();
    for (Area.Frame frame : frames) {
      Long first = addresses.ceiling(frame.first());
      Long last = addresses.floor(frame.last());
      if (first != null && last != null && first <= last) {
        visible.add(new Area.Frame(first, last, frame.title(), frame.remark()));
      }
    }
    return visible;
  }

  private Cell cell(long address, Piece piece) {
    return dying(content(address, piece));
  }

  private Cell dying(Cell cell) {
    boolean stays = cell.address() < firstDead || cell.role() == Cell.Role.IN_PLACE;
    return stays ? cell : cell.withRole(Cell.Role.UNUSED);
  }

  private Cell content(long address, Piece piece) {
    if (piece.variable != null) {
      return reader.typed(address, piece.variable, (int) (address - piece.first));
    }
    Cell cell =
        switch (piece.content) {
          case VARIABLE, NAMELESS, RESULT -> reader.untyped(address);
          case SAVED_NUMBER -> Cell.value(address, Long.toString(reader.cell(address)));
          case SAVED_ADDRESS -> reader.pointer(address);
          case RETURN_ADDRESS -> reader.codeAddress(address);
          case RESERVED -> Cell.unused(address);
        };
    return piece.name.isEmpty() ? cell : cell.organizational(piece.name);
  }
}
