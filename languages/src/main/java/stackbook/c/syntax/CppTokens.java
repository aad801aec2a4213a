package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import stackbook.c.preprocessing.Token;
import stackbook.c.preprocessing.Token.Kind;
import stackbook.c.types.MemberNames;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.TokenCursor;

/**
 * Makes the tokens of C into those of C++: marks the further keywords, joins {@code A::f} and
 * {@code operator+} into one name each, and drops {@code std::}, since the library is always known.
 */
public final class CppTokens {
  /** It stands for {@code auto}, which in C is a storage class. */
  public static final String AUTO = "__auto_type";

  /** The keywords that may stand among the types of a declaration. */
  static final Set<String> TYPE_WORDS =
      Set.of("class", "virtual", "friend", "explicit", "mutable", AUTO);

  public static final Set<String> KEYWORDS =
      Set.of(
          ("class public private protected virtual friend explicit mutable this new delete true"
                  + " false nullptr using static_cast dynamic_cast const_cast reinterpret_cast")
              .split(" "));

  private static final Map<String, String> SPELLINGS =
      Map.of("bool", "_Bool", "constexpr", "const", "decltype", "typeof");
  private static final Map<String, String> OPERATORS =
      Map.of("and", "&&", "or", "||", "not", "!", "xor", "^", "not_eq", "!=");

  private final TokenCursor<String, Token> input;
  private final List<Token> output = new ArrayList<>();

  private CppTokens(List<Token> tokens) {
    input = new TokenCursor<>(tokens);
  }

  static List<Token> of(List<Token> tokens) {
    CppTokens pass = new CppTokens(tokens);
    while (!pass.input.atEnd()) {
      Interrupt.check();
      pass.step();
    }
    pass.output.add(pass.input.peek());
    return pass.output;
  }

  static boolean isOperatorWord(String word) {
    return OPERATORS.containsKey(word);
  }

  private void step() {
    Token token = input.peek();
    String text = token.text();
    if (seesUsingStd()) {
      dropUsing();
    } else if (input.sees("[", "[") && input.peek(3).is("]") && input.peek(4).is("]")) {
      input.backTo(input.position() + 5);
    } else if (seesBaseOfEnum()) {
      do {
        input.next();
      } while (input.peek().isName());
    } else if (token.is("noexcept")) {
      input.next();
    } else if (token.is("auto") || KEYWORDS.contains(text)) {
      add(Kind.KEYWORD, token.is("auto") ? AUTO : text, input.next());
    } else if (SPELLINGS.containsKey(text)) {
      add(Kind.NAME, SPELLINGS.get(text), input.next());
    } else if (OPERATORS.containsKey(text)) {
      add(Kind.SYMBOL, OPERATORS.get(text), input.next());
    } else if (Tokens.isIdentifier(token) || seesSeparator() || seesDestructor()) {
      name(token);
    } else {
      output.add(input.next());
    }
  }

  private boolean seesUsingStd() {
    int ahead = input.peek(1).is("namespace") ? 2 : 1;
    return input.sees("using")
        && input.peek(input.peek(ahead).is(":") ? ahead + 2 : ahead).is("std");
  }

  private void dropUsing() {
    while (!input.accept("std")) {
      input.next();
    }
    while (seesSeparator()) {
      input.backTo(input.position() + 2);
      input.next();
    }
    if (!input.accept(";")) {
      throw Problem.syntax("a `;` is missing after " + input.previous().describe())
          .at(input.previous().span())
          .hint("Write `using namespace std;`.");
    }
  }

  /** Every enum is an {@code int} here, whatever stands behind {@code enum colour :}. */
  private boolean seesBaseOfEnum() {
    return input.sees(":")
        && (input.peek(-2).is("enum")
            || (input.peek(-3).is("enum") && input.peek(-2).text().matches("class|struct")));
  }

  private boolean seesSeparator() {
    return input.sees(":", ":") && input.peek(1).gap() == Token.Gap.NONE;
  }

  /** Anywhere else a tilde flips bits. */
  private boolean seesDestructor() {
    return input.sees("~")
        && Tokens.isIdentifier(input.peek(1))
        && input.peek(2).is("(")
        && (input.previous().text().matches("[{};.]|->|virtual|inline")
            || (input.previous().is(":")
                && input.peek(-2).text().matches("public|protected|private|:")));
  }

  /** name = [ "::" ] { NAME "::" } ( NAME | "~" NAME | operator ) */
  private void name(Token first) {
    String text = seesSeparator() ? "" : word();
    while (seesSeparator()) {
      input.backTo(input.position() + 2);
      if (input.sees("*")) {
        throw Refusals.of("pointers to members", "Use a virtual method.", input.since(first));
      } else if (!Tokens.isIdentifier(input.peek()) && !seesDestructor()) {
        throw input.expected("a name behind `::`");
      }
      text += MemberNames.SEPARATOR + word();
    }
    if (text.matches("(::)?std::.*")) {
      text = text.replaceFirst("(::)?std::", "");
      Optional<Problem> refusal = Refusals.ofLibrary(text, input.since(first));
      if (refusal.isPresent()) {
        throw refusal.orElseThrow();
      }
    }
    if (MemberNames.last(text).equals("operator")) {
      text += operator(first);
    }
    output.add(new Token(Kind.NAME, text, input.since(first), first.gap()));
  }

  private String word() {
    Refusals.requireKeyword(input.peek());
    return (input.accept("~") ? "~" : "") + input.next().text();
  }

  /** The type of {@code operator int} is put in front of that name, where results stand. */
  private String operator(Token first) {
    if (input.sees("new") || input.sees("delete") || input.sees("->") || input.sees(",")) {
      throw Refusals.of(
          "operators `" + input.next().text() + "` of your own",
          "Write a method with a name.",
          input.since(first));
    } else if (input.sees("(", ")") || input.sees("[", "]")) {
      return input.next().text() + input.next().text();
    } else if (input.peek().kind() == Kind.SYMBOL && input.peek(1).is("(")) {
      return input.next().text();
    } else if (!input.peek().isName()) {
      throw input
          .expected("an operator and its parameters")
          .hint("`operator` is a keyword of C++.");
    }
    StringBuilder type = new StringBuilder();
    while (input.peek().isName() || input.sees("*") || input.sees("&")) {
      type.append(' ').append(input.peek().text());
      step();
    }
    return type.toString();
  }

  private void add(Kind kind, String text, Token written) {
    output.add(new Token(kind, text, written.span(), written.gap()));
  }
}
