package stackbook.code;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import stackbook.cma.BookOp;
import stackbook.cma.CmaOp;
import stackbook.cma.FrameOp;
import stackbook.cma.ObjectOp;
import stackbook.cma.ThreadOp;

class SingularTest {
  @Test
  void noInstructionSpeaksOfOneThingInThePlural() {
    assertThat(
            Stream.<Opcode[]>of(
                    CmaOp.values(),
                    BookOp.values(),
                    FrameOp.values(),
                    ObjectOp.values(),
                    ThreadOp.values(),
                    stackbook.mama.Op.values(),
                    stackbook.wim.Op.values())
                .flatMap(Stream::of)
                .map(Opcode::row)
                .map(row -> row.meaning(Collections.nCopies(row.parameters().size(), "1"))))
        .noneMatch(text -> text.matches(".*(\\b1 (top |topmost )?\\w{3,}s\\b|They stay).*"))
        .contains("Reserves 1 cell on the stack.");
  }

  @Test
  void aPronounFollowsItsOwnCount() {
    String help = "Keeps the {m} top cells and drops the {q} cells below them.";
    Opcode.Row row =
        Opcode.Row.form("slide q m", "?", Opcode.Kind.COUNT, Opcode.Kind.COUNT).doing("", help);
    assertThat(row.meaning(List.of("1", "2")))
        .isEqualTo("Keeps the 2 top cells and drops the cell below them.");
    assertThat(row.meaning(List.of("11", "1")))
        .isEqualTo("Keeps the top cell and drops the 11 cells below it.");
    assertThat(row.meaning(List.of("1", "1")))
        .isEqualTo("Keeps the top cell and drops the cell below it.");
  }
}
