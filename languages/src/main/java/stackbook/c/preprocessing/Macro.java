package stackbook.c.preprocessing;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * What a {@code #define} says.
 *
 * @param parameters null for a macro without parentheses; {@code ...} is {@value #REST}
 */
public record Macro(String name, @Nullable List<String> parameters, List<Token> body, Span span) {
  static final String REST = "__VA_ARGS__";

  /** define = NAME [ "(" [ NAME { "," NAME } ] [ "..." ] ")" ] { token } */
  static Macro define(Span directive, List<Token> line) {
    if (line.isEmpty() || !line.get(0).isName()) {
      throw Problem.syntax("`#define` needs a name").at(directive).hint("Write `#define SIZE 10`.");
    }
    String name = line.get(0).text();
    if (line.size() == 1 || !line.get(1).is("(") || line.get(1).gap() != Token.Gap.NONE) {
      return new Macro(name, null, List.copyOf(line.subList(1, line.size())), directive);
    }
    List<String> parameters = new ArrayList<>();
    for (int at = 2; at < line.size(); at++) {
      Token token = line.get(at);
      boolean expectsName = at % 2 == 0;
      if (token.is(")") && (!expectsName || at == 2)) {
        return new Macro(
            name, parameters, List.copyOf(line.subList(at + 1, line.size())), directive);
      } else if (expectsName && (token.isName() || token.is("..."))) {
        parameters.add(token.isName() ? token.text() : REST);
      } else if (expectsName || !token.is(",")) {
        break;
      }
    }
    throw Problem.syntax("the parameters of a macro are names with commas between them")
        .at(directive)
        .hint("If the `(` belongs to the value, put a blank between it and `" + name + "`.");
  }

  boolean isVariadic() {
    return parameters != null && parameters.lastIndexOf(REST) >= Math.max(0, parameters.size() - 1);
  }

  /** The number of the parameter that a token of the body stands for, or -1. */
  int parameter(Token token) {
    return parameters == null || !token.isName() ? -1 : parameters.indexOf(token.text());
  }
}
