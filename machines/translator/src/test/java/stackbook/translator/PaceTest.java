package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PaceTest {
  private final Pace pace = new Pace();
  private long steps;
  private long nanos;
  private int stretch = pace.next(steps, nanos);

  @Test
  void pausesLessOftenAsFastCodeAges() {
    assertThat(stretch).isEqualTo(Pace.SHORTEST);
    run(20_000, 1);
    assertThat(stretch).isEqualTo(Pace.LONGEST);
  }

  @Test
  void pausesOftenAgainWhenTheCodeStaysSlow() {
    run(20_000, 1);
    run(1, 30);
    assertThat(stretch).isEqualTo(Pace.LONGEST);
    run(1, 30);
    assertThat(stretch).isEqualTo(Pace.SHORTEST);
  }

  private void run(int stretches, int nanosPerStep) {
    for (int i = 0; i < stretches; i++) {
      steps += stretch;
      nanos += (long) stretch * nanosPerStep;
      stretch = pace.next(steps, nanos);
    }
  }
}
