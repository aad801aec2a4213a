package stackbook.c.syntax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import stackbook.c.preprocessing.Token;
import stackbook.c.syntax.Declaration.Aggregate;
import stackbook.c.syntax.Declaration.Item;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.types.Access;
import stackbook.c.types.MemberNames;

/** Parses one class of C++. A {@code struct} is one whose members are public at first. */
final class ClassParser {
  private static final Set<String> WORDS =
      Set.of("virtual", "friend", "explicit", "mutable", "inline");

  private final CppDeclarationParser declarations;
  private final Tokens tokens;
  private final List<ClassBody.Member> members = new ArrayList<>();
  private final Set<String> friends = new HashSet<>();

  ClassParser(CppDeclarationParser declarations, Tokens tokens) {
    this.declarations = declarations;
    this.tokens = tokens;
  }

  /** class = ( "class" | "struct" ) [ NAME ] [ [ "final" ] [ ":" bases ] "{" { member } "}" ] */
  Aggregate definition(Token keyword) {
    String tag = tokens.sees("{") ? "" : tokens.identifier("the name of the class").text();
    tokens.declareTag(tag);
    boolean isFinal =
        (tokens.sees("final", "{") || tokens.sees("final", ":")) && tokens.accept("final");
    Access access = keyword.is("class") ? Access.PRIVATE : Access.PUBLIC;
    if (tokens.sees("extends")) {
      throw tokens.expected("`:` or `{`").hint("Write `class " + tag + " : public Base`.");
    }
    List<ClassBody.BaseClass> bases = new ArrayList<>();
    while (tokens.accept(bases.isEmpty() ? ":" : ",")) {
      bases.add(base(access));
    }
    Token opening = tokens.peek();
    if (bases.isEmpty() && !opening.is("{")) {
      return new Aggregate(keyword.text(), tag, null, null, tokens.since(keyword));
    } else if (MemberNames.isQualified(tag)) {
      throw Refusals.of(
          "inner classes outside their class", "Define it inside.", tokens.since(keyword));
    }
    tokens.expect("{");
    String outer = declarations.openClass;
    declarations.openClass = tag;
    tokens.scoped(() -> members(access));
    declarations.openClass = outer;
    tokens.close("}", opening);
    if (tokens.peek().gap() == Token.Gap.LINE
        && (tokens.startsType(tokens.peek()) || MemberNames.isQualified(tokens.peek().text()))
        && !tokens.peek(1).is(";")) {
      tokens.semicolon();
    }
    return new Aggregate(
        keyword.text(),
        tag,
        members.stream().map(ClassBody.Member::declaration).toList(),
        new ClassBody(bases, members, friends, isFinal),
        tokens.since(keyword));
  }

  /** base = [ access ] NAME */
  private ClassBody.BaseClass base(Access otherwise) {
    Access access = seesAccess() ? access() : otherwise;
    if (tokens.sees("virtual")) {
      throw Refusals.of(
          "virtual base classes",
          "Without `virtual`, an object has a part for each path to that class.",
          tokens.peek().span());
    }
    return new ClassBody.BaseClass(access, tokens.identifier("the name of a base class"));
  }

  private boolean seesAccess() {
    return tokens.sees("public") || tokens.sees("protected") || tokens.sees("private");
  }

  private Access access() {
    return Access.valueOf(tokens.next().text().toUpperCase(Locale.ROOT));
  }

  /** member = access ":" | "friend" [ "class" ] NAME ";" | "using" NAME ";" | declaration */
  private List<ClassBody.Member> members(Access first) {
    Access access = first;
    while (!tokens.sees("}") && !tokens.atEnd()) {
      if (seesAccess()) {
        access = access();
        if (!tokens.accept(":")) {
          throw tokens
              .expected("`:`")
              .hint("`" + access.keyword() + ":` stands once, above the members that it is for.");
        }
      } else if (tokens.sees("friend") && (tokens.peek(2).is(";") || tokens.peek(3).is(";"))) {
        friendClass();
      } else if (tokens.sees("using") && !tokens.peek(2).is("=")) {
        tokens.next();
        Token name = tokens.identifier("a member of a base class");
        tokens.semicolon();
        members.add(
            new ClassBody.Member(
                access, Set.of("using"), Declaration.ofInt(name.text(), name.span())));
      } else if (!tokens.accept(";")) {
        member(access);
      }
    }
    return members;
  }

  private void friendClass() {
    tokens.next();
    if (!tokens.accept("class")) {
      tokens.accept("struct");
    }
    String name = tokens.identifier("the name of a class").text();
    tokens.declareTag(name);
    tokens.semicolon();
    friends.add(MemberNames.last(name));
  }

  private void member(Access access) {
    Set<String> words = new HashSet<>();
    for (int ahead = 0; !tokens.peek(ahead).text().matches("[(;{=]|"); ahead++) {
      words.add(tokens.peek(ahead).text());
    }
    words.retainAll(WORDS);
    Declaration declaration = declarations.declaration(true);
    if (declaration.storage() == Storage.TYPEDEF) {
      declaration.items().forEach(item -> tokens.declareTag(item.name()));
    }
    if (words.contains("friend")) {
      for (Item item : declaration.items()) {
        friends.add(MemberNames.plain(item.name()));
        if (item.body() != null) {
          declarations.friends.add(declaration);
        }
      }
    }
    members.add(new ClassBody.Member(access, words, declaration));
  }
}
