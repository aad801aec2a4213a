package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Base;
import stackbook.c.syntax.Declaration.Declarator;
import stackbook.c.syntax.Declaration.Derivation;
import stackbook.c.syntax.Declaration.Designator;
import stackbook.c.syntax.Declaration.Element;
import stackbook.c.syntax.Declaration.Enumerator;
import stackbook.c.syntax.Declaration.FunctionOf;
import stackbook.c.syntax.Declaration.Initializer;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Specifier;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.syntax.Declaration.TypeName;
import stackbook.c.types.Basic;
import stackbook.text.Problem;
import stackbook.text.Span;

/** Parses declarations, and the types in casts. */
public class DeclarationParser {
  /** The attributes that cannot be ignored. */
  private static final Set<String> ACTING =
      Set.of("constructor", "destructor", "cleanup", "mode", "vector_size");

  private static final Set<String> IGNORED =
      Set.of("volatile restrict __restrict inline __inline __inline__ _Noreturn".split(" "));

  record Specifiers(Storage storage, Base base) {}

  final Parser parser;
  final Tokens tokens;

  /** An extension may let a parameter be a reference. */
  private int openParameters;

  DeclarationParser(Parser parser, Tokens tokens) {
    this.parser = parser;
    this.tokens = tokens;
  }

  Problem notAType(Token name) {
    return unknownType(name);
  }

  public static Problem unknownType(Token name) {
    Problem problem =
        Problem.name("`" + name.span().excerpt(40) + "` is not a type").at(name.span());
    String advice = Advice.about(name.text());
    if (advice != null) {
      return problem.hint(advice);
    }
    List<String> words = new ArrayList<>(Tokens.TYPE_WORDS);
    words.add("return");
    problem.suggest(name.text(), words);
    return problem.hints().isEmpty()
        ? problem.hint("For a struct write `struct " + name.text() + "`, or name it by `typedef`.")
        : problem;
  }

  /** declaration = specifiers ( [ item { "," item } ] ";" | declarator block ) */
  Declaration declaration(boolean outermost) {
    Token first = tokens.peek();
    Specifiers specifiers = specifiers();
    List<Derivation> shared = lectureSteps();
    List<Item> items = new ArrayList<>();
    boolean lone = tokens.sees(";") || (tokens.previous().is("}") && !startsDeclarator());
    if (!lone || specifiers.base().specifier() instanceof Declaration.Keywords) {
      do {
        Declarator declarator = declarator(shared);
        if (!tokens.sees(":")) {
          named(declarator);
        }
        tokens.declare(declarator.name(), specifiers.storage() == Storage.TYPEDEF);
        FunctionOf function = declarator.function();
        if (items.isEmpty() && function != null && startsBody(function)) {
          Item definition = definition(declarator, function, outermost);
          return new Declaration(
              specifiers.storage(), specifiers.base(), List.of(definition), tokens.since(first));
        }
        Expr width = tokens.accept(":") ? parser.expressions.conditional() : null;
        items.add(new Item(declarator, firstValue(), null, width));
      } while (tokens.accept(","));
    }
    tokens.semicolon();
    return new Declaration(specifiers.storage(), specifiers.base(), items, tokens.since(first));
  }

  @Nullable Initializer firstValue() {
    return tokens.accept("=") ? initializer() : null;
  }

  private boolean startsDeclarator() {
    return Tokens.isIdentifier(tokens.peek()) || startsPointer() || tokens.sees("(");
  }

  boolean startsPointer() {
    return tokens.sees("*")
        || (tokens.sees("&") && openParameters > 0 && parser.schemes.hasReferences);
  }

  boolean startsParameters() {
    return tokens.sees("(");
  }

  /** Whether the name of a type is here that of a function, as a constructor's is. */
  boolean startsUntyped() {
    return false;
  }

  private void named(Declarator declarator) {
    if (declarator.name().isEmpty()) {
      tokens.identifier("a name");
      throw tokens.expected("`;`");
    }
  }

  private boolean startsBody(FunctionOf function) {
    boolean onlyNames = !function.isPrototype() && !function.parameters().isEmpty();
    return tokens.sees("{") || onlyNames;
  }

  /** definition = { declaration } block; the declarations type a list of names, as before C89 */
  Item definition(Declarator declarator, FunctionOf function, boolean outermost) {
    if (!outermost) {
      throw Problem.syntax("the function `" + declarator.name() + "` stands inside another one")
          .at(declarator.span())
          .hint("Functions cannot be nested. Is a `}` missing above?");
    }
    Map<String, TypeName> typed = new HashMap<>();
    while (tokens.startsType(tokens.peek())) {
      Declaration names = tokens.scoped(() -> declaration(false));
      names
          .items()
          .forEach(it -> typed.put(it.name(), new TypeName(names.base(), it.declarator())));
    }
    List<TypeName> parameters = new ArrayList<>(function.parameters());
    parameters.replaceAll(name -> typed.getOrDefault(name.declarator().name(), name));
    if (!tokens.sees("{")) {
      throw Problem.syntax("each parameter needs a type")
          .at(declarator.span())
          .hint("Write `int f(int a, int b);`. A call has no type in front.");
    }
    List<Derivation> steps = new ArrayList<>(declarator.steps());
    steps.set(
        steps.size() - 1,
        new FunctionOf(parameters, function.isVariadic(), true, function.heading()));
    Stmt.Block body =
        tokens.scoped(
            () -> {
              parameters.forEach(parameter -> tokens.declare(parameter.declarator().name(), false));
              return parser.block();
            });
    return new Item(new Declarator(declarator.name(), steps, declarator.span()), null, body, null);
  }

  /** specifiers = { storage-class | qualifier | type-keyword | struct | enum | typedef-name } */
  Specifiers specifiers() {
    Token first = tokens.peek();
    Storage storage = Storage.NONE;
    boolean isConst = false;
    List<String> keywords = new ArrayList<>();
    Specifier specifier = null;
    while (true) {
      isConst |= qualifiers();
      Token token = tokens.peek();
      boolean hasType = specifier != null || !keywords.isEmpty();
      if (!Tokens.isTypeWord(token)
          && (hasType || !tokens.isTypedefName(token) || startsUntyped())) {
        break;
      }
      Storage written = storage(token);
      if (written == Storage.NONE && specifier != null && tokens.previous().is("}")) {
        tokens.semicolon();
      }
      tokens.next();
      if (written != Storage.NONE && storage == Storage.NONE) {
        storage = written;
      } else if (written != Storage.NONE) {
        throw Problem.syntax("a declaration has at most one storage class")
            .at(tokens.since(first))
            .hint("Choose one of `static`, `extern` and `typedef`.");
      } else if (specifier == null && Basic.isKeyword(token.text())) {
        keywords.add(token.text());
      } else if (hasType) {
        throw noSuchType(tokens.since(first));
      } else {
        specifier = tokens.nested(() -> specifier(token));
      }
    }
    if (specifier == null) {
      specifier = new Declaration.Keywords(basic(keywords, first));
    }
    return new Specifiers(storage, new Base(specifier, isConst));
  }

  private static Storage storage(Token token) {
    return switch (token.text()) {
      case "static", "extern", "typedef" -> Storage.valueOf(token.text().toUpperCase(Locale.ROOT));
      case "auto", "register" -> Storage.AUTO;
      default -> Storage.NONE;
    };
  }

  /** A function may leave its type out, and so may what has a storage class or a qualifier. */
  Basic basic(List<String> keywords, Token first) {
    if (keywords.isEmpty()) {
      boolean isName = Tokens.isIdentifier(tokens.peek());
      boolean isBare =
          !tokens.peek().equals(first)
              && Stream.of("=", ";", ",", "[").anyMatch(tokens.peek(1)::is);
      if (isName && (tokens.peek(1).is("(") || isBare)) {
        return Basic.INT;
      }
      boolean looksLikeType = Tokens.isIdentifier(tokens.peek(1)) || tokens.peek(1).is("*");
      throw isName && looksLikeType
          ? unknownType(tokens.peek())
          : tokens.expected("a type").hint("Each variable and each parameter needs its own type.");
    }
    Basic type = Basic.spelt(keywords);
    if (type == null) {
      throw noSuchType(tokens.since(first));
    }
    return type;
  }

  private static Problem noSuchType(Span span) {
    return Problem.syntax("`" + span.excerpt(40) + "` is not a type")
        .at(span)
        .hint("Write one type, such as `unsigned long`. A keyword cannot be used as a name.");
  }

  /** Passes qualifiers and attributes, and tells whether {@code const} was among them. */
  boolean qualifiers() {
    boolean isConst = false;
    while (true) {
      if (tokens.accept("__attribute__")) {
        int depth = 0;
        do {
          if (depth == 2 && ACTING.contains(tokens.peek().text().replace("__", ""))) {
            throw Problem.compile("the attribute `" + tokens.peek().text() + "` is not supported")
                .at(tokens.peek().span())
                .hint("It would change what the program does. Write that out in plain C.");
          }
          depth += tokens.sees("(") ? 1 : tokens.sees(")") ? -1 : 0;
        } while (tokens.next().kind() != Token.Kind.END && depth > 0);
      } else if (tokens.sees("const") || IGNORED.contains(tokens.peek().text())) {
        isConst |= tokens.next().is("const");
      } else {
        return isConst;
      }
    }
  }

  Specifier specifier(Token first) {
    return switch (first.text()) {
      case "struct", "union" -> aggregate(first);
      case "enum" -> enumeration(first);
      case "typeof", "__typeof__" -> typeOf();
      default -> new Declaration.TypedefName(first);
    };
  }

  /** typeof = "typeof" "(" ( type | expression ) ")" */
  private Specifier typeOf() {
    if (parser.expressions.startsTypeInParentheses()) {
      return new Declaration.TypeOfType(parser.expressions.typeInParentheses());
    }
    tokens.expect("(");
    Expr expression = parser.expressions.expression();
    tokens.expect(")");
    return new Declaration.TypeOf(expression);
  }

  /** struct = ( "struct" | "union" ) ( NAME | [ NAME ] "{" { declaration } "}" ) */
  private Specifier aggregate(Token keyword) {
    String tag = tag();
    Token opening = tokens.peek();
    List<Declaration> members = null;
    if (tokens.accept("{")) {
      members = new ArrayList<>();
      while (!tokens.sees("}") && !tokens.atEnd()) {
        if (tokens.startsType(tokens.peek()) || tokens.peek().isName()) {
          members.add(tokens.scoped(() -> declaration(false)));
        } else if (!tokens.accept(";")) {
          throw tokens.expected("the type of a field");
        }
      }
      tokens.close("}", opening);
    }
    return new Declaration.Aggregate(keyword.text(), tag, members, null, tokens.since(keyword));
  }

  /** enum = "enum" ( NAME | [ NAME ] "{" NAME [ "=" conditional ] { "," … } [ "," ] "}" ) */
  private Specifier enumeration(Token keyword) {
    String tag = tag();
    Token opening = tokens.peek();
    List<Enumerator> enumerators = null;
    if (tokens.accept("{")) {
      enumerators = new ArrayList<>();
      do {
        Token name = tokens.identifier("the name of a constant");
        qualifiers();
        Expr value = tokens.accept("=") ? parser.expressions.conditional() : null;
        enumerators.add(new Enumerator(name, value));
        tokens.declare(name.text(), false);
      } while (tokens.accept(",") && !tokens.sees("}"));
      tokens.close("}", opening);
    }
    return new Declaration.Enumeration(tag, enumerators, tokens.since(keyword));
  }

  private String tag() {
    qualifiers();
    return tokens.sees("{") ? "" : tokens.identifier("a name or `{`").text();
  }

  /** The lecture puts the whole type before the name: {@code int[11] a}, {@code int (*)() g}. */
  private List<Derivation> lectureSteps() {
    boolean pointer = tokens.sees("(") && tokens.peek(1).is("*") && tokens.peek(2).is(")");
    return pointer || tokens.sees("[") ? declarator(List.of()).steps() : List.of();
  }

  /** declarator = { "*" { qualifier } } [ NAME | "(" declarator ")" ] { suffix } */
  Declarator declarator(List<Derivation> shared) {
    List<Derivation> steps = new ArrayList<>(shared);
    qualifiers();
    while (startsPointer()) {
      steps.add(tokens.nested(this::pointer));
    }
    Token first = tokens.peek();
    Declarator inner = new Declarator("", List.of(), tokens.previous().span());
    if (Tokens.isIdentifier(first)) {
      inner = new Declarator(first.text(), List.of(), tokens.next().span());
    } else if (first.is("(") && !tokens.peek(1).is(")") && !tokens.startsType(tokens.peek(1))) {
      tokens.next();
      inner = tokens.nested(() -> declarator(List.of()));
      tokens.close(")", first);
    }
    List<Derivation> suffixes = new ArrayList<>();
    while (tokens.sees("[") || startsParameters()) {
      suffixes.add(tokens.scoped(this::suffix));
    }
    qualifiers();
    Collections.reverse(suffixes);
    steps.addAll(suffixes);
    steps.addAll(inner.steps());
    return new Declarator(inner.name(), steps, inner.span());
  }

  Derivation pointer() {
    return tokens.next().is("&")
        ? new Declaration.ReferenceTo()
        : new Declaration.PointerTo(qualifiers());
  }

  /** suffix = "[" [ assignment ] "]" | "(" parameters ")" */
  Derivation suffix() {
    Token opening = tokens.next();
    if (opening.is("(")) {
      return function(opening);
    }
    do {
      qualifiers();
    } while (tokens.accept("static") || (tokens.peek(1).is("]") && tokens.accept("*")));
    Expr length = tokens.sees("]") ? null : parser.expressions.assignment();
    tokens.close("]", opening);
    return new Declaration.ArrayOf(length);
  }

  FunctionOf function(Token opening) {
    FunctionOf function = parameters();
    tokens.close(")", opening);
    return function;
  }

  /** parameters = [ "void" | parameter { "," parameter } [ "," "..." ] | NAME { "," NAME } ] */
  private FunctionOf parameters() {
    List<TypeName> parameters = new ArrayList<>();
    if (tokens.sees(")") || (tokens.peek(1).is(")") && tokens.accept("void"))) {
      return new FunctionOf(parameters, false, tokens.previous().is("void"));
    }
    boolean onlyNames =
        !tokens.startsType(tokens.peek()) && (tokens.peek(1).is(",") || tokens.peek(1).is(")"));
    do {
      if (!parameters.isEmpty() && tokens.accept("...")) {
        return new FunctionOf(parameters, true, true);
      }
      if (onlyNames) {
        Token name = tokens.identifier("a parameter");
        parameters.add(new TypeName(Base.INT, new Declarator(name.text(), List.of(), name.span())));
      } else {
        parameters.add(formalParameter());
      }
    } while (tokens.accept(","));
    return new FunctionOf(parameters, false, !onlyNames);
  }

  TypeName formalParameter() {
    openParameters++;
    TypeName parameter = parameter(Storage.AUTO);
    openParameters--;
    return parameter;
  }

  /** parameter = specifiers declarator */
  TypeName parameter(Storage allowed) {
    Token first = tokens.peek();
    Specifiers specifiers = specifiers();
    if (specifiers.storage() != Storage.NONE && specifiers.storage() != allowed) {
      throw Problem.syntax("a storage class cannot stand here")
          .at(tokens.since(first))
          .hint("Write only the type.");
    }
    Declarator declarator = declarator(lectureSteps());
    if (!declarator.name().isEmpty()) {
      tokens.declare(declarator.name(), false);
      return new TypeName(specifiers.base(), declarator);
    }
    return new TypeName(
        specifiers.base(), new Declarator("", declarator.steps(), tokens.since(first)));
  }

  /** type = specifiers declarator, without a name */
  TypeName typeName() {
    TypeName type = parameter(Storage.NONE);
    if (!type.declarator().name().isEmpty()) {
      throw Problem.syntax("only a type can stand here, without a name")
          .at(type.declarator().span())
          .hint("Write a cast as `(int *) p`.");
    }
    return type;
  }

  /** initializer = assignment | "{" [ element { "," element } [ "," ] ] "}" */
  Initializer initializer() {
    Token first = tokens.peek();
    if (!tokens.accept("{")) {
      return new Declaration.Single(parser.expressions.assignment(), tokens.since(first));
    }
    List<Element> elements = new ArrayList<>();
    while (!tokens.sees("}") && (elements.isEmpty() || tokens.accept(",")) && !tokens.sees("}")) {
      elements.add(tokens.nested(this::element));
    }
    tokens.close("}", first);
    return new Declaration.Braced(elements, tokens.since(first));
  }

  /** element = [ designator { designator } "=" ] initializer */
  private Element element() {
    List<Designator> designators = new ArrayList<>();
    for (Designator next = designator(); next != null; next = designator()) {
      designators.add(next);
    }
    if (!designators.isEmpty()) {
      tokens.expect("=");
    }
    return new Element(designators, initializer());
  }

  /** designator = "[" conditional "]" | "." NAME */
  private @Nullable Designator designator() {
    Token first = tokens.peek();
    if (tokens.accept("[")) {
      Expr index = parser.expressions.conditional();
      tokens.close("]", first);
      return new Declaration.AtIndex(index);
    }
    return tokens.accept(".")
        ? new Declaration.AtField(tokens.identifier("the name of a field"))
        : null;
  }
}
