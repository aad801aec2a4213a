package stackbook.c.preprocessing;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import stackbook.c.preprocessing.Token.Gap;
import stackbook.c.preprocessing.Token.Kind;
import stackbook.language.Includes;
import stackbook.text.Interrupt;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.text.Typography;

/**
 * Carries out the lines that begin with {@code #}, and sends the text between them through the
 * {@link MacroExpander}. The library is always known, so a standard header adds nothing.
 */
public final class Preprocessor {
  private static final int MAX_INCLUDE_DEPTH = 100;
  private static final int MAX_INCLUDES = 2_000;
  private static final int MAX_INCLUDED = 4 * Source.MAX_LENGTH;
  private static final List<String> HEADERS =
      List.of(
          ("assert.h ctype.h errno.h float.h inttypes.h limits.h malloc.h math.h memory.h"
                  + " stdarg.h stdbool.h stddef.h stdint.h stdio.h stdlib.h stdnoreturn.h string.h"
                  + " strings.h sys/types.h time.h unistd.h iso646.h locale.h stdalign.h sys/time.h"
                  + " sys/stat.h sys/wait.h fcntl.h pthread.h semaphore.h sched.h")
              .split(" "));

  /** Further headers that gcc finds on Linux. They may be included, and declare nothing. */
  private static final Pattern OF_THE_SYSTEM =
      Pattern.compile(
          "((sys|linux|net|netinet|arpa|bits|asm)/\\w+|aio|alloca|byteswap|complex|dirent|dlfcn"
              + "|endian|err|error|execinfo|features|fenv|fnmatch|ftw|getopt|glob|grp|iconv|ifaddrs"
              + "|langinfo|libgen|libintl|mqueue|netdb|omp|poll|pwd|regex|search|setjmp|signal"
              + "|spawn|stdatomic|stdio_ext|syscall|sysexits|syslog|termios|tgmath|threads|uchar"
              + "|ucontext|ulimit|utime|utmp|values|wait|wchar|wctype|wordexp)\\.h");

  /** Those of C++. What the library lacks of them is refused where it is used. */
  private static final Pattern OF_CPP =
      Pattern.compile(
          "[io]{1,2}stream|iomanip|ios|[fs]stream|string|string_view|algorithm|array|bitset|chrono|complex"
              + "|deque|exception|forward_list|functional|initializer_list|iterator|limits|list|locale|memory"
              + "|(unordered_)?(map|set)|mutex|new|numeric|optional|queue|random|stack|stdexcept|thread|tuple"
              + "|type_traits|typeinfo|utility|variant|vector|bits/stdc\\+\\+\\.h");

  /** The headers that change what a name means, and how. */
  private static final Map<String, List<String>> REDEFINING =
      Map.of(
          "pthread.h", List.of("exit(status) __quit(status)"),
          "iso646.h",
              List.of(
                  "and &&",
                  "or ||",
                  "not !",
                  "xor ^",
                  "bitand &",
                  "bitor |",
                  "compl ~",
                  "not_eq !=",
                  "and_eq &=",
                  "or_eq |=",
                  "xor_eq ^="));

  private static final List<String> DIRECTIVES =
      List.of("define undef include if ifdef ifndef elif else endif error pragma".split(" "));

  /** Where an open {@code #if} stands. */
  private enum Branch {
    TAKING,
    SEEKING,
    DONE
  }

  private record Conditional(Span start, Branch branch, boolean sawElse) {}

  private final Macros macros;
  private final MacroExpander expander;
  private final Predicate<List<Token>> holds;
  private final List<Token> output = new ArrayList<>();
  private final Includes files = new Includes();
  private int includes;
  private int included;

  private Preprocessor(Macros macros, Predicate<List<Token>> holds) {
    this.holds = holds;
    this.macros = macros;
    this.expander = new MacroExpander(macros);
  }

  /**
   * The tokens that the parser reads, with an END token last.
   *
   * @param holds decides the condition of an {@code #if}, in which no names are left
   */
  public static List<Token> process(
      Source source, Macros macros, Predicate<List<Token>> holds, Predicate<String> isSign) {
    Preprocessor preprocessor = new Preprocessor(macros, holds);
    preprocessor.file(source);
    return ended(preprocessor.output, source.span(0, 0), isSign);
  }

  private static List<Token> ended(List<Token> tokens, Span otherwise, Predicate<String> isSign) {
    for (Token token : tokens) {
      if (token.kind() == Kind.STRAY && !isSign.test(token.text())) {
        throw Scanner.complaint(token);
      }
    }
    Span last = tokens.isEmpty() ? otherwise : tokens.get(tokens.size() - 1).span();
    tokens.add(new Token(Kind.END, "", last, Gap.LINE));
    return tokens;
  }

  private void file(Source source) {
    List<Token> tokens = Scanner.scan(source);
    Deque<Conditional> open = new ArrayDeque<>();
    int start = 0;
    while (start < tokens.size()) {
      Interrupt.check();
      boolean isDirective = startsDirective(tokens.get(start));
      int end = start + 1;
      while (end < tokens.size()
          && (isDirective
              ? tokens.get(end).gap() != Gap.LINE
              : !startsDirective(tokens.get(end)))) {
        end++;
      }
      if (isDirective) {
        forgetGuard(tokens.subList(start, tokens.size()));
        directive(tokens.subList(start, end), open);
      } else if (isTaking(open)) {
        output.addAll(expander.expand(tokens.subList(start, end)));
      }
      start = end;
    }
    if (!open.isEmpty()) {
      throw Problem.syntax("this conditional never ends")
          .at(open.element().start())
          .hint("Close it with `#endif`.");
    }
  }

  private static boolean startsDirective(Token token) {
    return token.gap() == Gap.LINE && token.is("#");
  }

  private static boolean isTaking(Deque<Conditional> open) {
    return open.isEmpty() || open.element().branch() == Branch.TAKING;
  }

  /** {@code #ifndef H #define H} guards against this cell only, or no edit would ever be read. */
  private void forgetGuard(List<Token> rest) {
    if (rest.size() > 6
        && rest.get(1).is("ifndef")
        && rest.get(4).is("define")
        && rest.get(5).is(rest.get(2).text())
        && rest.get(6).gap() == Gap.LINE
        && !macros.own().containsKey(rest.get(2).text())) {
      macros.undefine(rest.get(2).text());
    }
  }

  /** directive = "#" [ NAME { token } ] */
  private void directive(List<Token> line, Deque<Conditional> open) {
    if (line.size() == 1) {
      return;
    }
    String name = line.get(1).text();
    List<Token> rest = line.subList(2, line.size());
    Span span = line.get(0).span().to(line.get(line.size() - 1).span());
    switch (name) {
      case "if", "ifdef", "ifndef" -> {
        Branch branch = isTaking(open) ? branch(name, rest, span) : Branch.DONE;
        open.push(new Conditional(span, branch, false));
      }
      case "elif", "else", "endif" -> alternative(name, rest, span, open);
      default -> {
        if (isTaking(open)) {
          command(name, rest, span);
        }
      }
    }
  }

  private void alternative(String name, List<Token> rest, Span span, Deque<Conditional> open) {
    Conditional last = open.poll();
    if (last == null || (last.sawElse() && !name.equals("endif"))) {
      throw Problem.syntax("this `#" + name + "` belongs to no `#if`")
          .at(span)
          .hint("The order is `#if`, any `#elif`, at most one `#else`, `#endif`.");
    }
    if (!name.equals("endif")) {
      Branch branch = last.branch() == Branch.SEEKING ? branch(name, rest, span) : Branch.DONE;
      open.push(new Conditional(last.start(), branch, name.equals("else")));
    }
  }

  private Branch branch(String directive, List<Token> rest, Span span) {
    boolean taken =
        switch (directive) {
          case "else" -> true;
          case "ifdef" -> macros.find(name(rest, 0, span)) != null;
          case "ifndef" -> macros.find(name(rest, 0, span)) == null;
          default -> condition(rest, span);
        };
    return taken ? Branch.TAKING : Branch.SEEKING;
  }

  /** A condition is computed in {@code long}, and a name that is no macro counts as 0. */
  private boolean condition(List<Token> line, Span span) {
    List<Token> tested = new ArrayList<>();
    for (int at = 0; at < line.size(); at++) {
      Token token = line.get(at);
      if (token.is("defined")) {
        boolean enclosed = at + 1 < line.size() && line.get(at + 1).is("(");
        String name = name(line, at + (enclosed ? 2 : 1), span);
        token = token.as(Kind.NUMBER, macros.find(name) == null ? "0" : "1");
        at += enclosed ? 3 : 1;
      }
      tested.add(token);
    }
    List<Token> numbers = expander.expand(tested);
    numbers.replaceAll(Preprocessor::asLong);
    return holds.test(ended(numbers, span, character -> false));
  }

  private static Token asLong(Token token) {
    if (token.isName()) {
      return token.as(Kind.NUMBER, token.is("true") ? "1L" : "0L");
    }
    boolean isShort = token.kind() == Kind.NUMBER && token.text().matches("[^lL]*");
    return isShort ? token.as(Kind.NUMBER, token.text() + "L") : token;
  }

  private static String name(List<Token> line, int at, Span span) {
    if (at >= line.size() || !line.get(at).isName()) {
      throw Problem.syntax("the name of a macro is missing here").at(span);
    }
    return line.get(at).text();
  }

  private void command(String name, List<Token> rest, Span span) {
    switch (name) {
      case "define" -> macros.define(Macro.define(span, rest));
      case "undef" -> macros.undefine(name(rest, 0, span));
      case "include" -> include(rest, span);
      case "error" -> throw Problem.compile(span.excerpt(200)).at(span);
      case "pragma" -> {
        if (!rest.isEmpty() && rest.get(0).is("once")) {
          files.neverAgain(identity(span.source()));
        }
      }
      case "line", "warning" -> {}
      default ->
          throw Problem.syntax("`#" + Typography.shorten(name, 40) + "` is not a directive")
              .at(span)
              .suggest(name, DIRECTIVES)
              .hint("In C a comment begins with `//`.");
    }
  }

  /** include = "<" name ">" | STRING */
  private void include(List<Token> line, Span span) {
    boolean computed = !line.isEmpty() && line.get(0).isName();
    String written = MacroExpander.spelling(computed ? expander.expand(line) : line);
    if (written.matches("(<.+>|\".+\") *;")) {
      macros.straySemicolons.add(span);
      written = written.replaceFirst(" *;$", "");
    }
    if (!written.matches("<.+>|\".+\"")) {
      throw Problem.syntax("`#include` needs one name in `< >` or in quotes")
          .at(span)
          .hint("Write `#include <stdio.h>` or `#include \"list.h\"`.");
    }
    boolean isCpp = macros.find("__cplusplus") != null;
    String name = headerOfC(written.substring(1, written.length() - 1), isCpp);
    boolean quoted = written.startsWith("\"");

    boolean isKnown =
        HEADERS.contains(name)
            || (isCpp && OF_CPP.matcher(name).matches())
            || (!quoted && OF_THE_SYSTEM.matcher(name).matches());
    if (span.source().directory().has(name) || (quoted && !isKnown)) {
      files.include(name, span, this::includeFile);
    } else if (!isKnown) {
      throw Problem.name("there is no header `" + Typography.shorten(written, 60) + "` here")
          .at(span)
          .suggest(name, HEADERS)
          .hint(
              name.matches("iostream(\\.h)?")
                  ? isCpp
                      ? "Write `#include <iostream>`."
                      : "It belongs to C++: begin the cell with `%%cpp`."
                  : name.contains("thread")
                      ? "For threads use `%%threadedc`, with pthread.h."
                      : "The library has the everyday headers of C99, and nothing of an operating system.");
    } else if (REDEFINING.containsKey(name)
        && (!name.equals("pthread.h") || macros.find("PTHREAD_ONCE_INIT") != null)) {
      REDEFINING
          .get(name)
          .forEach(text -> macros.define(Macro.define(span, Scanner.scan(Source.of(name, text)))));
    } else if (name.equals("assert.h") && macros.find("NDEBUG") != null) {
      macros.define(Macro.define(span, Scanner.scan(Source.of(name, "assert(e) ((void) 0)"))));
    }
  }

  /** C++ writes {@code cstdio} for {@code stdio.h}. */
  private static String headerOfC(String name, boolean isCpp) {
    String ofC = name.substring(1) + ".h";
    return isCpp && name.startsWith("c") && HEADERS.contains(ofC) ? ofC : name;
  }

  private void includeFile(Includes.File file) {
    included += file.text().text().length();
    if (files.open().size() > MAX_INCLUDE_DEPTH
        || ++includes > MAX_INCLUDES
        || included > MAX_INCLUDED) {
      throw Problem.limit(
              "`#include` does not end: `" + file.text().name() + "` is included again and again")
          .hint("Begin each header with `#pragma once`, or guard it with `#ifndef`.");
    }
    file(file.text());
  }

  private static String identity(Source file) {
    Source.Origin origin = file.origin();
    return origin == null || origin.file() == null
        ? file.name()
        : file.directory().identity(origin.file());
  }
}
