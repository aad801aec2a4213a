package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;
import stackbook.translator.Place.Cell;
import stackbook.translator.Plan.Commit;
import stackbook.translator.Symbolic.Unknown;

class JoinTest {
  @Test
  void sharesNoChangeThatALaterOneMayOverwrite() {
    Symbolic stack = new Unknown(Type.getType(long[].class));
    Cell early = Operations.cell(stack, new Unknown(Type.INT_TYPE));
    Cell late = Operations.cell(stack, new Unknown(Type.INT_TYPE));
    Cell elsewhere = Operations.cell(new Unknown(Type.getType(long[].class)), Symbolic.of(0));
    Path one = new Path(Symbolic.of(0), new SymbolicState(true));
    one.state.change(early, Symbolic.of(1L));
    one.state.change(elsewhere, Symbolic.of(2L));
    Path other = one.copy();
    other.state.change(late, Symbolic.of(3L));
    Plan behind = new Plan();

    Join.of(List.of(one, other), behind);

    assertThat(((Commit) other.plan.last()).changes().keySet()).containsExactly(early, late);
    assertThat(((Commit) behind.last()).changes().keySet()).containsExactly(elsewhere);
  }
}
