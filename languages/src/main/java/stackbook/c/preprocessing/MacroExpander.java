package stackbook.c.preprocessing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import stackbook.c.preprocessing.Token.Gap;
import stackbook.c.preprocessing.Token.Kind;
import stackbook.text.Interrupt;
import stackbook.text.Nesting;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Replaces macros by their bodies. A body goes back in front of the input to be read again, with an
 * END token behind it. Until that is reached the macro is switched off, so none can call itself.
 */
final class MacroExpander {
  /** The most characters that the macros of a cell may handle. Each can double its input. */
  private static final int BUDGET = 4_000_000;

  private final Macros macros;
  private final Set<String> active = new HashSet<>();
  private final Nesting nesting = new Nesting();
  private long spent;

  MacroExpander(Macros macros) {
    this.macros = macros;
  }

  List<Token> expand(List<Token> tokens) {
    Deque<Token> input = new ArrayDeque<>(tokens);
    List<Token> output = new ArrayList<>();
    while (hasNext(input)) {
      Token token = next(input);
      Macro macro = token.kind() == Kind.NAME ? macros.find(token.text()) : null;
      if (macro == null) {
        output.add(positional(token));
      } else if (macro.parameters() == null) {
        replace(macro, token, List.of(), input);
      } else if (hasNext(input) && input.element().is("(")) {
        call(macro, macro.parameters().size(), token, input);
      } else {
        output.add(token);
      }
    }
    return output;
  }

  /** Passes the ends of bodies, which switch their macros on again. */
  private boolean hasNext(Deque<Token> input) {
    while (!input.isEmpty() && input.element().kind() == Kind.END) {
      active.remove(input.remove().text());
    }
    return !input.isEmpty();
  }

  private Token next(Deque<Token> input) {
    Token token = input.remove();
    boolean recursive = token.kind() == Kind.NAME && active.contains(token.text());
    return recursive ? token.as(Kind.PAINTED, token.text()) : token;
  }

  private static Token positional(Token token) {
    return switch (token.text()) {
      case "__LINE__" -> token.as(Kind.NUMBER, Integer.toString(token.span().line()));
      case "__FILE__" -> token.as(Kind.STRING, '"' + escaped(token.span().source().name()) + '"');
      default -> token;
    };
  }

  /** call = NAME "(" [ argument { "," argument } ] ")" */
  private void call(Macro macro, int arity, Token name, Deque<Token> input) {
    input.remove();
    List<List<Token>> arguments = new ArrayList<>();
    List<Token> argument = new ArrayList<>();
    int depth = 0;
    while (hasNext(input)) {
      Token token = next(input);
      spend(1, name.span());
      boolean inRest = macro.isVariadic() && arguments.size() == arity - 1;
      if (depth == 0 && token.is(")")) {
        if (arity > 0 || !arguments.isEmpty() || !argument.isEmpty()) {
          arguments.add(argument);
        }
        Token use = name.at(name.span().to(token.span()), name.gap());
        replace(macro, use, counted(macro, arity, arguments, use), input);
        return;
      } else if (depth == 0 && token.is(",") && !inRest) {
        arguments.add(argument);
        argument = new ArrayList<>();
      } else {
        depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
        argument.add(token);
      }
    }
    throw Problem.syntax("the arguments of the macro `" + macro.name() + "` never end")
        .at(name.span())
        .hint("Close them with `)`.");
  }

  private static List<List<Token>> counted(
      Macro macro, int arity, List<List<Token>> arguments, Token use) {
    if (macro.isVariadic() && arguments.size() == arity - 1) {
      arguments.add(List.of());
    }
    if (arguments.size() != arity) {
      String needs = Typography.counted(arity, "argument");
      throw Problem.syntax("the macro `%s` takes %s, not %s", macro.name(), needs, arguments.size())
          .at(use.span())
          .hint("It is defined as `" + macro.span().excerpt(70) + "`.");
    }
    return arguments;
  }

  private void replace(Macro macro, Token use, List<List<Token>> arguments, Deque<Token> input) {
    List<Token> body = substitute(macro, use.span(), arguments);
    macros.noteExpansion(macro, use.span());
    active.add(macro.name());
    input.push(use.as(Kind.END, macro.name()));
    for (int at = body.size() - 1; at >= 0; at--) {
      Token token = body.get(at);
      input.push(at == 0 ? token.at(token.span(), use.gap()) : token);
    }
  }

  /** The body with the arguments put in: expanded first, unless they meet a # or a ##. */
  private List<Token> substitute(Macro macro, Span use, List<List<Token>> arguments) {
    List<Token> body = macro.body();
    List<Token> result = new ArrayList<>();
    Map<Integer, List<Token>> expanded = new HashMap<>();
    int operandStart = 0;
    for (int at = 0; at < body.size(); at++) {
      boolean pasted = body.get(at).is("##") && at > 0 && at + 1 < body.size();
      at += pasted ? 1 : 0;
      Token token = body.get(at).at(use, body.get(at).gap());
      Token following = body.get(Math.min(at + 1, body.size() - 1));
      int parameter = macro.parameter(token);
      List<Token> operand;
      if (token.is("#") && macro.parameter(following) >= 0) {
        operand = List.of(stringOf(arguments.get(macro.parameter(following)), token));
        at++;
      } else if (parameter < 0) {
        operand = List.of(token);
      } else if (pasted || following.is("##")) {
        operand = arguments.get(parameter);
      } else {
        operand = expanded.computeIfAbsent(parameter, i -> expandArgument(arguments.get(i), use));
      }
      spend(1 + operand.stream().mapToLong(part -> part.text().length()).sum(), use);
      if (pasted && result.size() > operandStart) {
        paste(result, operand, token.is(Macro.REST));
      } else {
        operandStart = result.size();
        result.addAll(operand);
        if (!operand.isEmpty()) {
          result.set(operandStart, operand.get(0).at(operand.get(0).span(), token.gap()));
        }
      }
    }
    return result;
  }

  private List<Token> expandArgument(List<Token> argument, Span use) {
    nesting.enter(use);
    List<Token> expanded = expand(argument);
    nesting.leave();
    return expanded;
  }

  /** Joins two tokens. As under gcc, {@code , ## __VA_ARGS__} drops the comma before nothing. */
  private void paste(List<Token> result, List<Token> right, boolean isRest) {
    Token left = result.remove(result.size() - 1);
    if (isRest && left.is(",")) {
      result.addAll(right.isEmpty() ? List.of() : List.of(left));
      result.addAll(right);
    } else if (right.isEmpty()) {
      result.add(left);
    } else {
      String joined = left.text() + right.get(0).text();
      spend(joined.length(), left.span());
      List<Token> scanned =
          joined.equals("/*") ? List.of() : Scanner.scan(Source.of("macro", joined));
      if (scanned.size() != 1) {
        throw Problem.syntax("`##` gives `" + Typography.shorten(joined, 40) + "`, not one token")
            .at(left.span())
            .hint("Leave the `##` out where two tokens only follow each other.");
      }
      result.add(scanned.get(0).at(left.span(), left.gap()));
      result.addAll(right.subList(1, right.size()));
    }
  }

  private static Token stringOf(List<Token> argument, Token place) {
    return place.as(Kind.STRING, '"' + escaped(spelling(argument)) + '"');
  }

  /** Tokens as text, with one blank wherever the source had any. */
  static String spelling(List<Token> tokens) {
    StringBuilder text = new StringBuilder();
    for (Token token : tokens) {
      text.append(text.isEmpty() || token.gap() == Gap.NONE ? "" : " ").append(token.text());
    }
    return text.toString();
  }

  private static String escaped(String text) {
    return text.replace("\\", "\\\\").replace("\"", "\\\"");
  }

  private void spend(long characters, Span place) {
    Interrupt.check();
    spent += characters;
    if (spent > BUDGET) {
      throw Problem.limit(
              "the macros expand to more than " + Typography.counted(BUDGET, "character"))
          .at(place)
          .hint("Look for macros that multiply each other, and use a function or a loop instead.");
    }
  }
}
