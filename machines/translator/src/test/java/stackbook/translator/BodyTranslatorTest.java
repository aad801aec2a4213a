package stackbook.translator;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import stackbook.pseudo.Expression;
import stackbook.pseudo.Operator;
import stackbook.pseudo.Statement;
import stackbook.pseudo.Value;

class BodyTranslatorTest {
  private static final Expression TWO = new Expression.Constant(Value.of(2));

  private static Expression translated(BodyTranslator translator, Expression expression) {
    Statement statement = translator.translated(new Statement.Evaluate(expression, null));
    return ((Statement.Evaluate) statement).expression();
  }

  @Test
  void anExpressionBecomesAClassOfItsOwn() {
    Expression square = new Expression.Binary(Operator.TIMES, TWO, TWO);
    Expression made =
        translated(new BodyTranslator(), new Expression.Binary(Operator.MINUS, TWO, square));
    assertThat(made).isInstanceOf(Expression.Translated.class);
    assertThat(made.value(null)).isEqualTo(Value.of(-2));
  }

  @Test
  void theRestOfAHugeBodyStaysATree() {
    BodyTranslator translator = new BodyTranslator();
    for (int i = 0; i < 1000; i++) {
      translated(translator, TWO);
    }
    assertThat(translated(translator, TWO)).isSameAs(TWO);
  }
}
