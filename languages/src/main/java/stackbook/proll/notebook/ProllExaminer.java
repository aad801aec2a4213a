package stackbook.proll.notebook;

import java.util.Map;
import java.util.NavigableMap;
import java.util.function.LongSupplier;
import stackbook.language.Author;
import stackbook.language.Compilation;
import stackbook.language.Examiner;
import stackbook.language.Language;
import stackbook.language.Options;
import stackbook.proll.generation.Settings;
import stackbook.proll.resolving.CellDefinitions;
import stackbook.proll.resolving.CheckNames;
import stackbook.proll.resolving.CheckScope;
import stackbook.proll.resolving.Declaration;
import stackbook.proll.resolving.Definitions;
import stackbook.proll.syntax.Parser;
import stackbook.proll.syntax.Term;
import stackbook.proll.syntax.Unit;
import stackbook.text.Source;
import stackbook.value.ValueReader;
import stackbook.wim.term.Functor;
import stackbook.wim.term.Operators;

/** The lines of a check, asked of the notebook's predicates and the check's own. */
final class ProllExaminer implements Examiner {
  private final Options options;
  private final CheckScope scope;
  private final CheckNames names;
  private final Unit own;
  private final Definitions definitions;

  ProllExaminer(Rules rules, NavigableMap<Functor, Declaration> kept, LongSupplier serials) {
    options = rules.options();
    scope = new CheckScope(rules.forbidden());
    own = Unit.read(rules.definitions(), new Operators(), Settings.strings(options));
    if (own.query != null) {
      throw Rules.noDefinition(own.query.span());
    }
    names = new CheckNames(own, scope, kept);
    definitions =
        new Definitions(
            new CellDefinitions(own, Author.NONE, false, Map.of(), serials).predicates, kept);
  }

  @Override
  public Compilation question(Source program, Source expected) {
    Term query = names.inLine(read(program));
    long solutions = options.has(Settings.SOLUTIONS) ? Settings.solutions(options) : Long.MAX_VALUE;
    Options obeyed = Settings.obeying(own.flags, options);
    return Query.compile(own.asking(query), definitions, obeyed, solutions, scope);
  }

  @Override
  public ValueReader reader(Language language, Source program, Options ofCheck) {
    return new SolutionReader(own.operators, own.strings, read(program).variables()::containsKey);
  }

  private Term read(Source program) {
    return Parser.term(program, own.operators, own.strings);
  }
}
