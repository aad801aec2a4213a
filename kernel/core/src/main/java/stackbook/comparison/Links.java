package stackbook.comparison;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import stackbook.code.Label;
import stackbook.code.Program;
import stackbook.language.CommonOptions;
import stackbook.language.Compilation;
import stackbook.language.Language;
import stackbook.language.MachineCode;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.registry.Languages;
import stackbook.text.Problem;
import stackbook.text.Source;

/**
 * {@code --link}: lets hand-written code and compiled functions call each other. A check links only
 * what it names, so that an answer of one kind cannot stand in for one of the other.
 *
 * @param workspaces the notebook's, for each language
 */
public record Links(NamedCode named, Function<Language, Workspace> workspaces) {
  public static final Option LINK =
      Option.value(
              "--link",
              "NAME,…",
              "Take the function f from the label _f of this named code. In a check of code, `--link c` lets that call C's.")
          .about(Option.Concern.RUN);

  /** Whether a language, or a machine's code, can be linked. */
  public static boolean serve(Language language) {
    if (language.instructionSet() == null) {
      return false;
    }
    List<String> partners = Languages.machineCode(language).linksWith();
    return language instanceof MachineCode
        ? !partners.isEmpty()
        : partners.contains(language.name());
  }

  /** The definitions of a language, with the code that these options name. */
  public Workspace workspace(Language language, Options options) {
    Workspace own = workspaces.apply(language);
    if (!options.has(LINK) || language instanceof MachineCode) {
      return own;
    }
    MachineCode machine = Languages.machineCode(language);
    Map<String, Program> code = new LinkedHashMap<>();
    for (String name : options.list(LINK)) {
      Source source = named.in(machine, name).source();
      code.put(
          name, machine.assemble(source, language.forMachineCode(options), /* isAnswer= */ true));
    }
    if (code.isEmpty()) {
      throw Problem.usage("--link needs the name of some code");
    }
    return own.linkedWith(code);
  }

  /** A cell of machine code, with the compiled functions that it calls. */
  public Compilation ofCell(Language language, Compilation own, Options options) {
    if (language instanceof MachineCode machine
        && own.code() instanceof Program program
        && !options.has(CommonOptions.NO_RUN)) {
      return link(machine, program, options, "")
          .map(it -> it.noting(Stream.concat(own.notes().stream(), it.notes().stream()).toList()))
          .orElse(own);
    }
    return own;
  }

  /** The same for a line of a check. */
  public Compilation ofCheck(MachineCode machine, Program program, Options options, String start) {
    if (!machine.linksWith().containsAll(options.list(LINK))) {
      throw Problem.usage(
          "in a check of code, --link names a language: "
              + String.join(" or ", machine.linksWith()));
    }
    Optional<Compilation> linked =
        options.has(LINK) ? link(machine, program, options, start) : Optional.empty();
    return linked.orElseGet(() -> machine.compile(program, options, start));
  }

  private Optional<Compilation> link(
      MachineCode machine, Program program, Options options, String start) {
    return machine.link(program, options, start, name -> workspaces.apply(Languages.named(name)));
  }

  /** Adds the way out to the error for a function that named code has. */
  public Problem explain(Problem problem, Language language, Options options) {
    if (problem.kind() != Problem.Kind.NAME || options.has(LINK) || !serve(language)) {
      return problem;
    } else if (language instanceof MachineCode) {
      return problem.message().startsWith("the label `_")
          ? problem.hint("A check lets code call the notebook's C with `--link c`.")
          : problem;
    }
    Label label = Label.named("_" + problem.message().replaceFirst("(?s)^`([^`]*)`.*", "$1"));
    named.all().stream()
        .filter(it -> it.program().address(label) >= 0)
        .findFirst()
        .ifPresent(
            it -> problem.hint("To call the hand-written one, add `--link " + it.name() + "`."));
    return problem;
  }
}
