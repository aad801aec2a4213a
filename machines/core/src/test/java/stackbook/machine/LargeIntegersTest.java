package stackbook.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigInteger;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import stackbook.text.Interrupt;
import stackbook.wim.term.LargeIntegers;

class LargeIntegersTest {
  private final Random random = new Random(1);

  private BigInteger any(int bits) {
    BigInteger x = new BigInteger(bits, random).setBit(bits - 1);
    return random.nextBoolean() ? x : x.negate();
  }

  @Test
  void productsAndDivisionsAreThoseOfJava() {
    for (int bits : List.of(3, 70, 5000, 120_000, 250_000, 330_000, 330_001)) {
      BigInteger x = any(330_000);
      BigInteger y = any(bits);
      BigInteger product = LargeIntegers.product(x, y);
      assertThat(product).isEqualTo(x.multiply(y));
      // Just below a multiple, the estimate of a quotient is too high.
      for (BigInteger z : List.of(x, product, product.abs().subtract(BigInteger.ONE))) {
        assertThat(new BigInteger[] {LargeIntegers.quotient(z, y), LargeIntegers.remainder(z, y)})
            .isEqualTo(z.divideAndRemainder(y));
      }
    }
    BigInteger base = BigInteger.valueOf(-12);
    assertThat(LargeIntegers.power(base, 300_001)).isEqualTo(base.pow(300_001));
  }

  @Test
  void soAreGreatestCommonDivisors() {
    for (int i = 0; i < 20; i++) {
      BigInteger common = any(1 + random.nextInt(9000));
      BigInteger x = any(1 + random.nextInt(12_000)).multiply(common);
      BigInteger y = any(i % 4 == 0 ? 1 : 1 + random.nextInt(12_000)).multiply(common);
      assertThat(LargeIntegers.gcd(x, y)).isEqualTo(x.gcd(y));
    }
  }

  @Test
  void soAreDigits() {
    for (BigInteger x : List.of(any(250_000), BigInteger.TEN.pow(70_000).negate())) {
      for (int radix : List.of(10, 16)) {
        assertThat(LargeIntegers.text(x, radix)).isEqualTo(x.toString(radix));
        assertThat(LargeIntegers.read(x.toString(radix), radix)).isEqualTo(x);
      }
    }
  }

  @Test
  void eachHearsTheStopButton() {
    BigInteger x = any(900_000);
    BigInteger y = any(400_000);
    Interrupt pressed = new Interrupt();
    pressed.raise();
    for (Supplier<Object> work :
        List.<Supplier<Object>>of(
            () -> LargeIntegers.product(x, y),
            () -> LargeIntegers.power(y, 5),
            () -> LargeIntegers.quotient(x, y),
            () -> LargeIntegers.gcd(x, y),
            () -> LargeIntegers.text(x, 10),
            () -> LargeIntegers.read("7".repeat(100_000), 10))) {
      assertThatThrownBy(() -> pressed.during(work)).hasMessageContaining("interrupted");
    }
  }
}
