package stackbook.proll.syntax;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import stackbook.language.Salvage;
import stackbook.proll.syntax.Term.Int;
import stackbook.proll.syntax.Term.Struct;
import stackbook.text.Problem;
import stackbook.text.Source;
import stackbook.text.Span;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Names;
import stackbook.wim.term.Operators;
import stackbook.wim.term.Operators.Operator;

/** What one text says: its clauses by predicate, its declarations, its directives and its query. */
public final class Unit {
  /** Directives that mean nothing here. */
  private static final Set<String> IGNORED =
      Set.of(
          "discontiguous multifile mode public meta_predicate style_check set_stream encoding"
              .split(" "));

  /** The one built-in with a private name that stands among the goals of a cell. */
  public static final String ANSWER = "$answer";

  public final Operators operators;
  public final Map<Functor, List<Clause>> predicates = new LinkedHashMap<>();

  /** The predicates declared dynamic, each with its declaration. */
  public final Map<Functor, Span> dynamic = new LinkedHashMap<>();

  /** The operators that the text itself declares. */
  public final Map<Operator, Span> declaredOperators = new LinkedHashMap<>();

  /** The flags that the text itself sets. */
  public Flags flags = new Flags();

  /** What double quotes mean at the end of the text. */
  public Parser.Strings strings = Parser.Strings.CODES;

  /** The goals to run before the query. */
  public final List<Term> directives = new ArrayList<>();

  public final List<Term> sentences = new ArrayList<>();
  public final List<String> notes = new ArrayList<>();
  public @Nullable Term query;

  private final List<Term> initializations = new ArrayList<>();

  private final Tabling tabling = new Tabling();
  private final Loader loader = new Loader();
  private final Modules modules = new Modules();

  private Unit(Operators operators) {
    this.operators = operators.copy();
  }

  /** Reads a text, beginning with these operators. */
  public static Unit read(Source source, Operators operators, Parser.Strings strings) {
    Unit unit = new Unit(operators);
    Parser parser = unit.take(source, strings);
    unit.strings = parser.strings;
    List<Term> own =
        unit.sentences.stream().filter(it -> it.span().source().equals(source)).toList();
    unit.notes.addAll(0, Misreadings.in(source, own, parser));
    String note =
        "Line %s: text in double quotes is a list of codes, and prints as numbers. Use single quotes, or `--swi` for strings.";
    unit.sentences.stream()
        .flatMap(it -> it.subterms().stream())
        .filter(Unit::printsCodes)
        .findFirst()
        .ifPresent(goal -> unit.notes.add(note.formatted(goal.span().line())));
    unit.directives.addAll(unit.initializations);
    unit.tabling.rewrite(unit.predicates, unit.dynamic.keySet());
    return unit;
  }

  private Parser take(Source source, Parser.Strings strings) {
    Parser parser = new Parser(source, operators, strings);
    while (!parser.atEnd()) {
      add(parser.sentence(), parser);
    }
    return parser;
  }

  /** As in SWI-Prolog, a file that is no module may change what double quotes mean behind it. */
  private void loaded(Source file, Parser loading) {
    int first = sentences.size();
    Flags before = flags;
    flags = new Flags();
    Parser.Strings after = take(file, loading.strings).strings;
    if (sentences.stream()
        .skip(first)
        .limit(1)
        .noneMatch(it -> it.is(":-", 1) && it.argument(1).is("module", 2))) {
      loading.strings = after;
      flags = before.with(flags, name -> true);
    } else {
      flags = before.behind(flags);
    }
  }

  private static boolean printsCodes(Term goal) {
    return Stream.of("write", "writeln", "print").anyMatch(name -> goal.is(name, 1))
        && goal.argument(1).is(Names.CONS, 2)
        && goal.argument(1).span().text().startsWith("\"");
  }

  /** As in SWI-Prolog, a directive that nothing defines does not keep the program from loading. */
  public void passOverUnknownDirectives(Predicate<Functor> isDefined) {
    List<Functor> asserted =
        sentences.stream().flatMap(it -> Clause.assertedIn(it).stream()).toList();
    for (Term sentence : sentences) {
      if (sentence.is(":-", 1) && sentence.argument(1) instanceof Struct goal) {
        Functor p = goal.functor();
        boolean isKnown = isDefined.test(p) || asserted.contains(p);
        if (!isKnown && !Unsupported.isNamed(p.name()) && directives.remove(goal)) {
          String note = "Line %s: the directive `%s` is not known, and is passed over.";
          notes.add(note.formatted(goal.span().line(), Mistakes.shortened(p)));
        }
      }
    }
  }

  /** The predicates of a text that may have mistakes anywhere. */
  public static List<Functor> headsIn(Source source, Operators operators) {
    Parser parser = Salvage.scan(source, text -> new Parser(text, operators, Parser.Strings.CODES));
    Set<Functor> names = new LinkedHashSet<>();
    while (!parser.atEnd()) {
      Term sentence = parser.sentenceOrHead();
      boolean isGrammar = sentence.is("-->", 2);
      if ((isGrammar || sentence.is(":-", 2) ? sentence.argument(1) : sentence)
              instanceof Struct head
          && !List.of("?-", "?", ":-").contains(head.name())
          && !head.is(Names.CONS, 2)) {
        names.add(new Functor(head.name(), head.arguments().size() + (isGrammar ? 2 : 0)));
      }
    }
    return List.copyOf(names);
  }

  /** The directives of this text, with a query. */
  public Unit asking(Term goal) {
    Unit unit = new Unit(operators);
    unit.directives.addAll(directives);
    unit.strings = strings;
    unit.query = goal;
    return unit;
  }

  /**
   * Replaces the name of each predicate, the arguments of its heads, and each body or directive.
   */
  public void rewrite(
      UnaryOperator<Functor> names, UnaryOperator<Term> arguments, UnaryOperator<Term> goals) {
    directives.replaceAll(goals);
    Map<Functor, List<Clause>> written = new LinkedHashMap<>(predicates);
    predicates.clear();
    for (Functor p : written.keySet()) {
      Functor name = names.apply(p);
      for (Clause old : written.get(p)) {
        Struct head = old.head().renamed(name.name(), arguments);
        Clause clause = new Clause(head, goals.apply(old.body()), old.span());
        predicates.computeIfAbsent(name, key -> new ArrayList<>()).add(clause);
      }
    }
    Map<Functor, Span> declared = new LinkedHashMap<>(dynamic);
    dynamic.clear();
    declared.forEach((p, span) -> dynamic.put(names.apply(p), span));
  }

  private void add(Term sentence, Parser parser) {
    sentences.add(sentence);
    if (sentence.is("?-", 1) && !loader.isInFile()) {
      query(sentence.argument(1), parser);
    } else if (sentence.is(":-", 1) || sentence.is("?-", 1)) {
      directive(sentence.argument(1), parser);
    } else {
      Clause clause = clause(sentence.is("-->", 2) ? Grammar.clause(sentence) : sentence);
      List<Clause> clauses =
          predicates.computeIfAbsent(clause.head().functor(), key -> new ArrayList<>());
      modules.requireApart(clause, clauses);
      clauses.add(clause);
    }
  }

  /** Older books write their declarations as queries. */
  private void query(Term whole, Parser parser) {
    Term goal = whole;
    for (; goal.is(",", 2) && Loader.loads(goal.argument(1)); goal = goal.argument(2)) {
      declare(goal.argument(1), parser);
    }
    boolean mayStay = Loader.loads(goal) || goal.is("op", 3) || flags.set(goal);
    if ((!parser.atEnd() || mayStay) && declare(goal, parser)) {
      if (!parser.atEnd()) {
        return;
      }
      goal = Term.of("true", goal.span());
    }
    if (query != null) {
      directives.add(answered(query));
    }
    query = goal;
  }

  /** ( Query -> '$answer'(Text, Bindings) ; '$answer'(Text, no) ) */
  private static Term answered(Term query) {
    Span span = query.span();
    Term text = Term.of(span.excerpt(80), span);
    List<Term> bindings =
        query.variables().keySet().stream()
            .filter(name -> !name.startsWith("_"))
            .<Term>map(
                name -> Term.of("=", span, Term.of(name, span), new Term.Variable(name, span)))
            .toList();
    Term found = Term.of(ANSWER, span, text, Term.list(bindings, Term.of(Names.NIL, span), span));
    Term none = Term.of(ANSWER, span, text, Term.of("no", span));
    return Term.of(";", span, Term.of("->", span, query, found), none);
  }

  private static Clause clause(Term term) {
    boolean isRule = term.is(":-", 2);
    Term head = isRule ? term.argument(1) : term;
    // There is one module.
    head = head.is(":", 2) && head.argument(1) instanceof Struct ? head.argument(2) : head;
    if (!(head instanceof Struct struct) || head.is(Names.CONS, 2)) {
      throw Problem.compile("a clause cannot begin with `" + head.span().excerpt(40) + "`")
          .at(head.span())
          .hint("The name of a predicate starts with a lower-case letter.");
    }
    if (head.is("=>", 2)) {
      Unsupported.refuse(struct.name(), head);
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
    modules.note(goal);
    Term first = goal.argument(1);
    if (Loader.loads(goal)) {
      (first.span().text().startsWith("\"") && !goal.is(Names.CONS, 2)
              ? List.of(first)
              : items(goal.is(Names.CONS, 2) ? goal : first))
          .forEach(file -> loader.load(file, goal, source -> loaded(source, parser)));
      return true;
    }
    switch (struct.name() + "/" + goal.arguments().size()) {
      case "op/3" -> {
        return goal.variables().isEmpty() && operator(goal);
      }
      case "dynamic/1" -> items(first).forEach(item -> dynamic.put(indicator(item), goal.span()));
      case "initialization/1", "initialization/2" -> initializations.add(first);
      case "set_prolog_flag/2" -> {
        if (flags.set(goal)) {
          parser.strings = flags.strings(parser.strings);
        }
        return !goal.argument(1).is("unknown", 0);
      }
      case "module/2" ->
          items(goal.argument(2)).stream().filter(it -> it.is("op", 3)).forEach(this::operator);
      case "table/1" -> items(first.is("as", 2) ? first.argument(1) : first).forEach(this::table);
      default -> {
        return IGNORED.contains(struct.name());
      }
    }
    return true;
  }

  private void table(Term item) {
    if (item instanceof Struct head
        && !head.arguments().isEmpty()
        && !item.is("/", 2)
        && !item.is("//", 2)) {
      tabling.declare(head);
    } else {
      tabling.declare(indicator(item), item.span());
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
      Operator operator = new Operator((int) priority.value(), type.name(), name.name());
      operators.declare(operator);
      declaredOperators.put(operator, goal.span());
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
