package stackbook.proll;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import stackbook.language.Salvage;
import stackbook.proll.Term.Int;
import stackbook.proll.Term.Struct;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Operators.Operator;

/** What one text says: its clauses by predicate, its declarations, its directives and its query. */
final class Unit {
  /** Directives that mean nothing here. */
  private static final Set<String> IGNORED =
      Set.of(
          "discontiguous",
          "multifile",
          "mode",
          "public",
          "meta_predicate",
          "style_check",
          "set_stream",
          "encoding");

  final Operators operators;
  final Map<Functor, List<Clause>> predicates = new LinkedHashMap<>();

  /** The predicates declared dynamic, each with its declaration. */
  final Map<Functor, Span> dynamic = new LinkedHashMap<>();

  /** The goals to run before the query. */
  final List<Term> directives = new ArrayList<>();

  final List<Term> sentences = new ArrayList<>();
  final List<String> notes = new ArrayList<>();
  @Nullable Term query;

  private final List<Term> initializations = new ArrayList<>();

  private Unit(Operators operators) {
    this.operators = operators.copy();
  }

  /** Reads a text, beginning with these operators. */
  static Unit read(Source source, Operators operators) {
    Unit unit = new Unit(operators);
    Parser parser = new Parser(source, unit.operators);
    while (!parser.atEnd()) {
      unit.add(parser.sentence(), parser);
    }
    unit.notes.addAll(0, Misreadings.in(source, unit.sentences, parser));
    unit.directives.addAll(unit.initializations);
    return unit;
  }

  /** The predicates of a text that may have mistakes anywhere. */
  static List<String> namesIn(Source source, Operators operators) {
    Parser parser = Salvage.scan(source, text -> new Parser(text, operators));
    Set<String> names = new LinkedHashSet<>();
    while (!parser.atEnd()) {
      Term sentence = parser.sentenceOrHead();
      boolean isGrammar = sentence.is("-->", 2);
      if ((isGrammar || sentence.is(":-", 2) ? sentence.argument(1) : sentence)
              instanceof Struct head
          && !List.of("?-", "?", ":-").contains(head.name())
          && !head.is(Names.CONS, 2)
          && !Resolver.isReserved(head.functor())) {
        names.add(
            new Functor(head.name(), head.arguments().size() + (isGrammar ? 2 : 0)).toString());
      }
    }
    return List.copyOf(names);
  }

  /** The directives of this text, with a query. */
  Unit asking(Term goal) {
    Unit unit = new Unit(operators);
    unit.directives.addAll(directives);
    unit.query = goal;
    return unit;
  }

  boolean defines(Functor p) {
    return predicates.containsKey(p) || dynamic.containsKey(p);
  }

  /** Replaces the body of each clause, and each directive. */
  void rewriteGoals(UnaryOperator<Term> rewrite) {
    directives.replaceAll(rewrite);
    for (List<Clause> clauses : predicates.values()) {
      clauses.replaceAll(old -> new Clause(old.head(), rewrite.apply(old.body()), old.span()));
    }
  }

  private void add(Term sentence, Parser parser) {
    sentences.add(sentence);
    if (sentence.is("?-", 1)) {
      query(sentence.argument(1), parser);
    } else if (sentence.is(":-", 1)) {
      directive(sentence.argument(1), parser);
    } else {
      Clause clause = clause(sentence.is("-->", 2) ? Grammar.clause(sentence) : sentence);
      predicates.computeIfAbsent(clause.head().functor(), key -> new ArrayList<>()).add(clause);
    }
  }

  /** Older books write their declarations as queries. */
  private void query(Term goal, Parser parser) {
    if (!parser.atEnd() && declare(goal, parser)) {
      return;
    }
    if (query != null) {
      directives.add(query);
      notes.add(
          "Line " + query.span().line() + ": only the answers of a cell's last query are shown.");
    }
    query = goal;
  }

  private static Clause clause(Term term) {
    boolean isRule = term.is(":-", 2);
    Term head = isRule ? term.argument(1) : term;
    if (!(head instanceof Struct struct) || head.is(Names.CONS, 2)) {
      throw Problem.compile("a clause cannot begin with `" + head.span().excerpt(40) + "`")
          .at(head.span())
          .hint("The name of a predicate starts with a lower-case letter.");
    }
    if (head.is(":", 2) || head.is("=>", 2)) {
      Missing.refuse(struct.name(), head);
    }
    return new Clause(
        struct, isRule ? term.argument(2) : Term.of("true", term.span()), term.span());
  }

  private void directive(Term goal, Parser parser) {
    Term rest = null;
    for (Term part : goal.operands(",")) {
      if (!declare(part, parser)) {
        rest = rest == null ? part : Term.of(",", goal.span(), rest, part);
      }
    }
    if (rest != null) {
      directives.add(rest);
    }
  }

  /** Obeys a declaration. False if the goal is none, and so must run. */
  private boolean declare(Term goal, Parser parser) {
    if (!(goal instanceof Struct struct) || goal.arguments().isEmpty()) {
      return false;
    }
    Term first = goal.argument(1);
    switch (struct.name() + "/" + goal.arguments().size()) {
      case "op/3" -> {
        return goal.variables().isEmpty() && operator(goal);
      }
      case "dynamic/1" -> items(first).forEach(item -> dynamic.put(indicator(item), goal.span()));
      case "initialization/1", "initialization/2" -> initializations.add(first);
      case "set_prolog_flag/2" -> flag(goal, parser);
      case "use_module/1", "use_module/2", "ensure_loaded/1" -> {
        boolean library = first.is("library", 1);
        Missing.refuse(library ? first.argument(1).span().text() : struct.name(), goal);
      }
      case "module/2", "table/1", "include/1", "consult/1" -> Missing.refuse(struct.name(), goal);
      default -> {
        return IGNORED.contains(struct.name());
      }
    }
    return true;
  }

  private static void flag(Term goal, Parser parser) {
    for (Parser.Strings meaning : Parser.Strings.values()) {
      if (goal.argument(1).is("double_quotes", 0)
          && goal.argument(2).is(meaning.name().toLowerCase(Locale.ROOT), 0)) {
        parser.readStringsAs(meaning);
      }
    }
  }

  /** op(Priority, Type, Names) */
  private boolean operator(Term goal) {
    if (!(goal.argument(1) instanceof Int priority)
        || priority.value() < 0
        || priority.value() > Operators.MAX_PRIORITY) {
      throw badOperator("its priority must be a number from 0 to 1200", goal.argument(1));
    }
    if (!(goal.argument(2) instanceof Struct type) || !Operators.TYPES.contains(type.name())) {
      throw badOperator(
          "its type must be one of " + String.join(", ", Operators.TYPES), goal.argument(2));
    }
    for (Term item : items(goal.argument(3))) {
      if (!(item instanceof Struct name) || !item.arguments().isEmpty() || item.is(",", 0)) {
        throw badOperator("its name must be an atom other than the comma", item);
      }
      operators.declare(new Operator((int) priority.value(), type.name(), name.name()));
    }
    return true;
  }

  private static Problem badOperator(String reason, Term culprit) {
    return Problem.compile("this operator cannot be declared: " + reason)
        .at(culprit.span())
        .hint("Write it as in `:- op(700, xfx, likes).`");
  }

  /** The items of a list, or those between commas. */
  private static List<Term> items(Term term) {
    List<Term> items = new ArrayList<>();
    Term rest = term.elements(items);
    if (!rest.is(Names.NIL, 0)) {
      items.addAll(rest.operands(","));
    }
    return items;
  }

  /** name/arity, or name//arity for a nonterminal */
  private static Functor indicator(Term term) {
    if ((term.is("/", 2) || term.is("//", 2))
        && term.argument(1) instanceof Struct name
        && term.argument(2) instanceof Int arity
        && arity.value() >= 0
        && arity.value() < Short.MAX_VALUE) {
      return new Functor(name.name(), (int) arity.value() + (term.is("//", 2) ? 2 : 0));
    }
    throw Problem.compile("`" + term.span().excerpt(40) + "` does not name a predicate")
        .at(term.span())
        .hint("Give its name and its number of arguments, as in `:- dynamic counter/1.`");
  }
}
