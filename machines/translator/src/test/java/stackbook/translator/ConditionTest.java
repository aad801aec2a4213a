package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IFLE;
import static org.objectweb.asm.Opcodes.IFLT;
import static org.objectweb.asm.Opcodes.IFNE;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.objectweb.asm.Type;

class ConditionTest {
  private static final Symbolic X = new Symbolic.Unknown(Type.LONG_TYPE);

  @Test
  void whatIsImpliedHoldsForEveryNumber() {
    List<Condition> all = new ArrayList<>();
    for (int relation = IFEQ; relation <= IFLE; relation++) {
      for (long bound = -2; bound <= 2; bound++) {
        all.add(new Condition(relation, X, Symbolic.of(bound)));
      }
    }
    for (Condition fact : all) {
      for (Condition other : all.stream().filter(fact::implies).toList()) {
        assertThat(LongStream.rangeClosed(-4, 4).filter(x -> holds(fact, x)))
            .as("%s and %s", fact, other)
            .allMatch(x -> holds(other, x));
      }
    }
  }

  @Test
  void aBoundRulesOutWhatLiesBeyondIt() {
    Condition negative = new Condition(IFLT, X, Symbolic.of(0L));

    assertThat(negative.implies(new Condition(IFNE, X, Symbolic.of(0L)))).isTrue();
    assertThat(negative.implies(new Condition(IFLE, X, Symbolic.of(5L)))).isTrue();
  }

  private static boolean holds(Condition condition, long x) {
    return new Condition(condition.relation(), Symbolic.of(x), condition.right())
        .truth()
        .orElseThrow();
  }
}
