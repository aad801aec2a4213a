package stackbook.puf.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import stackbook.puf.syntax.Token.Kind;
import stackbook.puf.types.Constructor;
import stackbook.puf.types.Types;
import stackbook.text.Problem;
import stackbook.text.Span;

/**
 * Takes the declarations of types out of a text, so that the parser knows all constructors before
 * it reads a pattern. Of the fields' types only their number matters. {@code type} and {@code data}
 * are no keywords: what reads as the definition of a function is one.
 */
public final class TypeDeclarations {
  private static final String FORM = "Write `type t = A | B of int * t` or `data T = A | B Int T`.";

  public final List<Types.DataType> types = new ArrayList<>();

  /** The text, with a {@code ;} in the place of each declaration. */
  final List<Token> rest = new ArrayList<>();

  private final Set<String> constructors = new HashSet<>();
  private final Types known;

  public TypeDeclarations(List<Token> all, Types known) {
    this.known = known;
    for (int i = 0; i < all.size(); ) {
      Token first = all.get(i);
      boolean begins =
          (first.is("type") || first.is("data") || first.is("newtype"))
              && TypeLines.beginsAt(all, i);
      List<Token> statement = all.subList(i, begins ? TypeLines.end(all, i) : i + 1);
      if (begins && isDeclaration(statement)) {
        read(statement);
        rest.add(new Token(Kind.SEMICOLON, ";", first.span()));
        i += statement.size();
      } else {
        rest.add(all.get(i++));
      }
    }
  }

  private boolean isDeclaration(List<Token> statement) {
    int equals = indexOf(statement, Kind.EQUALS);
    if (equals < 2) {
      return false;
    }
    List<Token> right = statement.subList(equals + 1, statement.size());
    if (indexOf(statement, Kind.TYPE_VARIABLE) >= 0
        || (indexOf(right, Kind.CASE) < 0
            && (indexOf(right, Kind.BAR) >= 0 || indexOf(right, Kind.OF) >= 0))) {
      return true;
    }
    Set<String> parameters =
        statement.subList(1, equals).stream().map(Token::text).collect(Collectors.toSet());
    if (right.isEmpty() || !right.stream().allMatch(Token::canStandInType)) {
      return false;
    } else if (statement.get(0).is("type")) {
      return right.stream()
          .anyMatch(word -> isType(word.text()) && !parameters.contains(word.text()));
    }
    Predicate<Token> isOfType =
        it -> it.isCapitalized() || it.is("deriving") || parameters.contains(it.text());
    return statement.get(1).isCapitalized()
        && right.get(0).isCapitalized()
        && (right.size() > 1 || !parameters.contains(right.get(0).text()))
        && right.stream()
            .allMatch(
                it -> it.kind() == Kind.NAME ? isOfType.test(it) : it.kind() != Kind.OPERATOR);
  }

  private boolean isType(String name) {
    return known.isType(name) || types.stream().anyMatch(type -> type.name().equals(name));
  }

  /** declaration = ( "type" | "data" ) equation { "and" equation } */
  private void read(List<Token> statement) {
    Span span = statement.get(0).span().to(statement.get(statement.size() - 1).span());
    boolean asInMl = statement.get(0).is("type");
    for (List<Token> equation :
        split(statement.subList(1, statement.size()), it -> it.is(Kind.AND))) {
      int equals = indexOf(equation, Kind.EQUALS);
      Token name =
          equals < 1
              ? null
              : equation.get(asInMl && !equation.get(0).isCapitalized() ? equals - 1 : 0);
      if (name == null || name.kind() != Kind.NAME || equals == equation.size() - 1) {
        throw Problem.syntax("a type needs a name, `=` and its constructors").at(span).hint(FORM);
      }
      List<Token> right =
          equation.stream().skip(equals + 1L).takeWhile(it -> !it.is("deriving")).toList();
      boolean isConstructor =
          right.size() == 1 && right.get(0).isCapitalized() && !isType(right.get(0).text());
      boolean isAlias =
          asInMl && indexOf(right, Kind.BAR) < 0 && indexOf(right, Kind.OF) < 0 && !isConstructor;
      List<Constructor> made = new ArrayList<>();
      if (!isAlias) {
        List<Token> list = right.stream().dropWhile(it -> it.is(Kind.BAR)).toList();
        split(list, it -> it.is(Kind.BAR))
            .forEach(words -> made.add(constructor(words, name.text(), span)));
      }
      types.add(new Types.DataType(name.text(), made, span));
    }
  }

  /** constructor = Name [ "of" type { "*" type } ] | Name { type } */
  private Constructor constructor(List<Token> words, String type, Span whole) {
    if (words.isEmpty()) {
      throw Problem.syntax("a constructor is missing beside a `|`").at(whole).hint(FORM);
    }
    Token name = words.get(0);
    if (!name.isCapitalized()) {
      throw Problem.syntax(
              "a constructor begins with a capital letter, and " + name.describe() + " does not")
          .at(name.span())
          .hint(FORM);
    } else if (!constructors.add(name.text())) {
      throw Problem.name("the constructor " + name.describe() + " is declared twice")
          .at(name.span())
          .hint("Rename one of the two.");
    }
    boolean tupled = words.size() > 1 && words.get(1).is("of", Kind.OF);
    List<Token> fields = words.subList(tupled ? 2 : 1, words.size());
    List<Token> outermost = outermost(fields);
    for (Token word : fields) {
      if (!word.canStandInType() || (!tupled && word.is("*", Kind.OPERATOR))) {
        throw Problem.syntax(
                word.describe() + " is not expected in the fields of " + name.describe())
            .at(word.span())
            .hint(FORM)
            .hint(
                "End the declaration with `;`, or begin what follows in a line that is not indented.");
      }
    }
    if (tupled && fields.isEmpty()) {
      throw Problem.syntax("a type is missing behind `of`").at(words.get(1).span()).hint(FORM);
    }
    return tupled
        ? Constructor.data(
            name.text(), type, 1, split(outermost, it -> it.is("*", Kind.OPERATOR)).size())
        : Constructor.data(name.text(), type, outermost.size(), 0);
  }

  /** The words outside of brackets, and the opening bracket for each pair. */
  private static List<Token> outermost(List<Token> words) {
    List<Token> outer = new ArrayList<>();
    int depth = 0;
    for (Token word : words) {
      if (depth == 0) {
        outer.add(word);
      }
      depth += word.nesting();
    }
    if (depth != 0) {
      throw Problem.syntax("the brackets in this type do not match")
          .at(words.get(0).span().to(words.get(words.size() - 1).span()))
          .hint(FORM);
    }
    return outer;
  }

  private static List<List<Token>> split(List<Token> words, Predicate<Token> separates) {
    List<List<Token>> pieces = new ArrayList<>();
    pieces.add(new ArrayList<>());
    for (Token word : words) {
      if (separates.test(word)) {
        pieces.add(new ArrayList<>());
      } else {
        pieces.get(pieces.size() - 1).add(word);
      }
    }
    return pieces;
  }

  private static int indexOf(List<Token> words, Kind kind) {
    return IntStream.range(0, words.size())
        .filter(i -> words.get(i).is(kind))
        .findFirst()
        .orElse(-1);
  }
}
