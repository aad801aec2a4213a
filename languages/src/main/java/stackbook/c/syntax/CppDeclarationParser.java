package stackbook.c.syntax;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Aggregate;
import stackbook.c.syntax.Declaration.Declarator;
import stackbook.c.syntax.Declaration.Derivation;
import stackbook.c.syntax.Declaration.Enumeration;
import stackbook.c.syntax.Declaration.FunctionOf;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Parenthesized;
import stackbook.c.syntax.Declaration.Specifier;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.types.Basic;
import stackbook.c.types.MemberNames;
import stackbook.text.Problem;

/** Parses what C++ adds to declarations: references, headings, and values in parentheses. */
final class CppDeclarationParser extends DeclarationParser {
  private static final Set<String> OF_MEMBERS = Set.of("virtual", "friend", "explicit", "mutable");

  /** The class whose members are being declared here, which is not so in their bodies. */
  @Nullable String openClass;

  /** The friends that classes have defined, and that have not yet been put behind them. */
  final Deque<Declaration> friends = new ArrayDeque<>();

  /** The name in the declarator that is being read. */
  private String declared = "";

  private List<Expr> defaults = new ArrayList<>();

  CppDeclarationParser(Parser parser, Tokens tokens) {
    super(parser, tokens);
  }

  List<Declaration> friendsIn(Stmt item) {
    List<Declaration> found = new ArrayList<>();
    while (!friends.isEmpty()
        && friends.element().span().source().equals(item.span().source())
        && friends.element().span().start() >= item.span().start()
        && friends.element().span().end() <= item.span().end()) {
      found.add(friends.remove());
    }
    return found;
  }

  @Override
  Problem notAType(Token name) {
    return Problem.name(name.describe() + " is not a type")
        .at(name.span())
        .suggest(name.text(), tokens.tags())
        .hint("Define a class above its use, or announce it with `class " + name.text() + ";`.");
  }

  /** declaration = "using" NAME "=" type ";" | C's */
  @Override
  Declaration declaration(boolean outermost) {
    Token first = tokens.peek();
    if (!tokens.accept("using")) {
      return super.declaration(outermost);
    }
    Token name = tokens.identifier("a name");
    tokens.expect("=");
    TypeName type = typeName();
    tokens.semicolon();
    tokens.declare(name.text(), true);
    Declarator declarator = new Declarator(name.text(), type.declarator().steps(), name.span());
    return new Declaration(
        Storage.TYPEDEF,
        type.base(),
        List.of(new Item(declarator, null, null, null)),
        tokens.since(first));
  }

  /** Constructors and destructors have no type in front. */
  @Override
  boolean startsUntyped() {
    String name = tokens.peek().text();
    return tokens.peek(1).is("(")
        && ((name.equals(openClass) && !tokens.peek(2).is("*"))
            || MemberNames.isConstructor(name)
            || MemberNames.isDestructor(name));
  }

  @Override
  Basic basic(List<String> keywords, Token first) {
    if (startsUntyped() && !keywords.isEmpty()) {
      throw Problem.syntax("a constructor or a destructor has no result type")
          .at(tokens.since(first))
          .hint("Remove the `" + keywords.get(0) + "`.");
    } else if (startsUntyped()) {
      return Basic.VOID;
    } else if (keywords.isEmpty() && Tokens.isIdentifier(tokens.peek()) && !tokens.sees("main")) {
      String name = tokens.peek().text();
      throw (openClass != null || MemberNames.isQualified(name)) && tokens.peek(1).is("(")
          ? Problem.syntax("the method " + tokens.peek().describe() + " needs a result type")
              .at(tokens.peek().span())
              .hint(
                  "Write `void` if it has none. A constructor is named `"
                      + (openClass != null ? openClass : name.replaceFirst("::.*", ""))
                      + "`.")
          : notAType(tokens.peek());
    }
    return super.basic(keywords, first);
  }

  /** The {@link ClassParser} has seen the words of a member beforehand. */
  @Override
  boolean qualifiers() {
    boolean isConst = super.qualifiers();
    while (OF_MEMBERS.contains(tokens.peek().text())) {
      if (openClass == null) {
        throw Problem.syntax(tokens.peek().describe() + " can stand only inside a class")
            .at(tokens.peek().span())
            .hint("Write it at the declaration in the class, and leave it out here.");
      }
      tokens.next();
      isConst |= super.qualifiers();
    }
    return isConst;
  }

  @Override
  Specifier specifier(Token first) {
    if (first.is("class") || first.is("struct")) {
      return new ClassParser(this, tokens).definition(first);
    }
    boolean isScoped = first.is("enum") && (tokens.accept("class") || tokens.accept("struct"));
    Specifier specifier = super.specifier(first);
    if (specifier instanceof Aggregate union && !union.tag().isEmpty()) {
      tokens.declareTag(union.tag());
    } else if (specifier instanceof Enumeration it && !it.tag().isEmpty()) {
      tokens.declareTag(it.tag());
      return isScoped ? scoped(it) : it;
    }
    return specifier;
  }

  /** The constants of an {@code enum class} have its name in front of theirs. */
  private static Enumeration scoped(Enumeration plain) {
    List<Declaration.Enumerator> constants = new ArrayList<>();
    for (Declaration.Enumerator each :
        Objects.requireNonNullElse(plain.enumerators(), List.<Declaration.Enumerator>of())) {
      Token name = each.name();
      String text = plain.tag() + MemberNames.SEPARATOR + name.text();
      constants.add(
          new Declaration.Enumerator(
              new Token(name.kind(), text, name.span(), name.gap()), each.value()));
    }
    return new Enumeration(plain.tag(), constants, plain.span());
  }

  @Override
  boolean startsPointer() {
    if (tokens.sees("&&")) {
      throw Refusals.of(
          "rvalue references and moves", "Take `const T &`, and copy.", tokens.peek().span());
    }
    return tokens.sees("*") || tokens.sees("&");
  }

  @Override
  Declarator declarator(List<Derivation> shared) {
    Declarator it = super.declarator(shared);
    FunctionOf function = it.function();
    if (function == null) {
      if (tokens.isTypedefName(tokens.previous())
          && tokens.peek().text().matches("[.:]")
          && tokens.peek(2).is("(")) {
        throw wrongSeparator(-1);
      }
      return it;
    }
    String name =
        it.name().equals(openClass) ? openClass + MemberNames.SEPARATOR + openClass : it.name();
    if (MemberNames.isQualified(name) || MemberNames.isOperator(name)) {
      name +=
          function.parameters().stream()
              .map(parameter -> typeWord(parameter.base().specifier()))
              .collect(Collectors.joining(", ", "(", ")"));
    }
    return new Declarator(name, it.steps(), it.span());
  }

  /** So far ahead stands a class, and then {@code .} or {@code :} and a member. */
  Problem wrongSeparator(int ahead) {
    Token separator = tokens.peek(ahead + 1);
    return Problem.syntax(
            "the class "
                + tokens.peek(ahead).describe()
                + " is followed by `::`, not by "
                + separator.describe())
        .at(separator.span())
        .hint(
            "`%s::%s` names a member. A method that is not `static` is called on an object.",
            tokens.peek(ahead).text(), tokens.peek(ahead + 2).text());
  }

  private static String typeWord(Specifier specifier) {
    return MemberNames.last(
        specifier instanceof Aggregate it ? it.tag() : SyntaxTree.written(specifier));
  }

  /** {@code A a(1);} declares an object, and {@code A f(int);} a function. */
  @Override
  boolean startsParameters() {
    declared = tokens.previous().text();
    if (!tokens.sees("(")) {
      return false;
    }
    int end = 1;
    for (int depth = 1; depth > 0 && tokens.peek(end).kind() != Token.Kind.END; end++) {
      depth += tokens.peek(end).is("(") ? 1 : tokens.peek(end).is(")") ? -1 : 0;
    }
    return openClass != null
        || !Tokens.isIdentifier(tokens.previous())
        || tokens.peek(1).is(")")
        || !tokens.peek(end).text().matches("[;,]")
        || (tokens.peek(1).isName()
            && Tokens.isIdentifier(tokens.peek(2))
            && !tokens.peek(1).is("sizeof"))
        || (tokens.startsType(tokens.peek(1))
            && !CppExpressionParser.startsConstruction(tokens, 1));
  }

  /** function = parameters ")" { "const" | "override" | "final" } [ "=" … | ":" initializers ] */
  @Override
  FunctionOf function(Token opening) {
    boolean isConstructor = declared.equals(openClass) || MemberNames.isConstructor(declared);
    boolean isPointer = declared.equals(")");
    List<Expr> outer = defaults;
    List<Expr> own = new ArrayList<>();
    defaults = own;
    if (Tokens.isIdentifier(tokens.peek()) && !tokens.startsType(tokens.peek())) {
      throw notAType(tokens.peek()).hint("Each parameter needs a type.");
    }
    FunctionOf plain = inBody(() -> super.function(opening));
    defaults = outer;
    Set<String> words = new HashSet<>();
    while (tokens.peek().text().matches("const|override|final")) {
      words.add(tokens.next().text());
    }
    if (tokens.sees("->")) {
      throw Refusals.of("result types behind `->`", "Write it in front.", tokens.peek().span());
    } else if (tokens.sees("=")
        && tokens.peek(1).text().matches("0|default|delete")
        && !isPointer) {
      tokens.next();
      words.add(tokens.next().text());
    }
    List<Heading.Start> starts = new ArrayList<>();
    if (tokens.sees(":") && !isConstructor) {
      throw Problem.syntax("only a constructor has initializers behind `:`")
          .at(tokens.peek().span())
          .hint("A constructor has the name of its class. A method assigns in its body.");
    }
    while (tokens.accept(starts.isEmpty() ? ":" : ",")) {
      Token name = tokens.identifier("an attribute or a base class");
      Initializer values = inBody(this::directValues);
      if (values == null) {
        throw tokens
            .expected("`(`")
            .hint("An initializer is written `" + name.text() + "(value)`.");
      }
      starts.add(new Heading.Start(name, values));
    }
    return new FunctionOf(
        plain.parameters(), plain.isVariadic(), true, new Heading(own, words, starts));
  }

  @Override
  TypeName formalParameter() {
    TypeName parameter = super.formalParameter();
    if (tokens.accept("=")) {
      defaults.add(parser.expressions.assignment());
    } else if (!defaults.isEmpty()) {
      throw Problem.syntax("this parameter needs a default value, since the one before has one")
          .at(parameter.declarator().span())
          .hint("Put the parameters with default values last.");
    }
    return parameter;
  }

  @Override
  Item definition(Declarator declarator, FunctionOf function, boolean outermost) {
    return inBody(() -> super.definition(declarator, function, outermost));
  }

  private <T extends @Nullable Object> T inBody(Supplier<T> rule) {
    String outer = openClass;
    openClass = null;
    T result = rule.get();
    openClass = outer;
    return result;
  }

  @Override
  @Nullable Initializer firstValue() {
    return tokens.sees("=") ? inBody(super::firstValue) : inBody(this::directValues);
  }

  /** values = "(" [ assignment { "," assignment } ] ")" | "{" … "}" */
  @Nullable Initializer directValues() {
    Token first = tokens.peek();
    if (tokens.accept("(")) {
      return new Parenthesized(parser.expressions.arguments(first), tokens.since(first));
    }
    return first.is("{") ? initializer() : null;
  }

  /** Behind {@code new}, parentheses hold the arguments of a constructor. */
  TypeName typeOfNew() {
    Token first = tokens.peek();
    Declaration.Base base = specifiers().base();
    List<Derivation> steps = new ArrayList<>();
    while (tokens.sees("*")) {
      steps.add(pointer());
    }
    int stars = steps.size();
    while (tokens.sees("[")) {
      steps.add(stars, suffix());
    }
    return new TypeName(base, new Declarator("", steps, tokens.since(first)));
  }
}
