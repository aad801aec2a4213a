package stackbook.extension;

import java.util.function.Function;
import stackbook.pseudo.Words;

/**
 * Reads the numbers of a scheme.
 *
 * @param names reads what is no arithmetic, and gives the name under which its value is found
 */
record SumReader(Words words, Function<Words, String> names) {
  /** sum = product { ( "+" | "-" ) product } */
  Sum sum() {
    Sum sum = product();
    while (words.sees("+") || words.sees("-")) {
      long sign = words.next().is("+") ? 1 : -1;
      sum = sum.with(product(), (a, b) -> a + sign * b);
    }
    return sum;
  }

  /** product = term { "*" term } */
  private Sum product() {
    Sum product = term();
    while (words.accept("*") || words.accept("·")) {
      product = product.with(term(), (a, b) -> a * b);
    }
    return product;
  }

  /** term = NUMBER | name | "-" term | "(" sum ")" | "max" "(" sum "," sum ")" */
  private Sum term() {
    if (words.peek().isNumber()) {
      return Sum.of(words.next().number());
    } else if (words.accept("-")) {
      return Sum.of(0).with(term(), (a, b) -> a - b);
    } else if (words.sees("max", "(")) {
      words.next();
      words.next();
      Sum first = sum();
      words.expect(",");
      return first.with(closed(), Math::max);
    }
    return words.accept("(") ? closed() : Sum.named(names.apply(words));
  }

  private Sum closed() {
    Sum inner = sum();
    words.expect(")");
    return inner;
  }
}
