package stackbook.lambda;

import java.util.List;
import org.jspecify.annotations.Nullable;
import stackbook.code.InstructionSet;
import stackbook.language.Language;
import stackbook.language.Notation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.text.Source;
import stackbook.value.ValueReader;

/**
 * {@code %%lambda}: lambda terms, evaluated by SECD-2 and SEQCD. A cell passes through {@link
 * Scanner}, {@link Parser} and {@link Compiler}; {@link LambdaWorkspace} leads the way.
 */
public final class Lambda extends Language {
  static final Option ORDER =
      Option.oneOf(
          "--order",
          List.of("applicative", "normal"),
          "Evaluate arguments first (the default), or only when they are needed.");
  static final Option LETTERS =
      Option.flag("--letters", "Read each letter as a name, as in λfx.f(fx).");
  static final Option CHURCH =
      Option.flag(
          "--church",
          "Read and write numbers as Church numerals, know the usual combinators, and take the normal order.");

  public Lambda() {
    super(
        "lambda", "Lambda terms, with assignments and loops, on SECD-2 and SEQCD", "lambda", "lam");
  }

  @Override
  public String help() {
    return """
    A cell holds definitions, which stay for later cells, and a term to bring to normal form.

        %%lambda
        def twice = \\f x. f (f x)
        twice twice (\\n. n * 2) 1

    Lambdas      \\x. T    λx. T    \\x y. T          Application   T U
    Operators    + - * / %   == != < <= > >=        as x + 1 or + x 1
    Conditional  C ? T : F                          Assignment    X = U; T
    Jumps        L: T    goto L                     Loops         while (C) (S) T    break    continue

    Arguments are evaluated first, or with --order normal when they are needed.
    --show reductions writes the term after each β-step, and --show trace the machine's rules.\
    """;
  }

  @Override
  public List<Option> options() {
    return List.of(ORDER, LETTERS, CHURCH);
  }

  @Override
  public List<String> words() {
    return Scanner.KEYWORDS.keySet().stream().sorted().toList();
  }

  @Override
  public @Nullable InstructionSet instructionSet() {
    return null;
  }

  @Override
  public Workspace newWorkspace() {
    return new LambdaWorkspace();
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    return new LambdaValues(program, options);
  }

  @Override
  public Notation notation() {
    return new Notation(Notation.Family.FUNCTIONAL, words(), List.of(), List.of("//"), List.of());
  }
}
