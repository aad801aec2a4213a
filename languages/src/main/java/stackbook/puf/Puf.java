package stackbook.puf;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import stackbook.code.InstructionSet;
import stackbook.extension.Additions;
import stackbook.extension.Extension;
import stackbook.language.BlockComment;
import stackbook.language.CourseEdition;
import stackbook.language.Language;
import stackbook.language.Notation;
import stackbook.language.Option;
import stackbook.language.Options;
import stackbook.language.Workspace;
import stackbook.mama.Op;
import stackbook.puf.generation.Settings;
import stackbook.puf.notebook.Fragment;
import stackbook.puf.notebook.MamaValues;
import stackbook.puf.notebook.PufWorkspace;
import stackbook.puf.syntax.BookNotation;
import stackbook.puf.syntax.Scanner;
import stackbook.text.Resources;
import stackbook.text.Source;
import stackbook.value.ValueReader;

/**
 * {@code %%puf}: pure functions, compiled to the MaMa. A cell passes through the packages {@code
 * syntax}, {@code resolving} and {@code generation}; {@link PufWorkspace} leads the way.
 */
public final class Puf extends Language {
  public Puf() {
    super("puf", "PuF, a functional language, on the MaMa", "puf");
  }

  @Override
  public String help() {
    return help(CourseEdition.LECTURE);
  }

  @Override
  public String help(CourseEdition edition) {
    String example =
        edition.choose(
            """
                from n = n : from (n + 1);
                take n l = if n == 0 then [] else case l of [] -> []; h : t -> h : take (n - 1) t;
            """,
            """
                let rec from n = n :: from (n + 1);;
                let rec take n l = if n == 0 then [] else match l with [] -> [] | h :: t -> h :: take (n - 1) t;;
            """);
    return """
        A cell holds definitions, which stay for later cells, and then an expression.

            %%puf
        <definitions>    take 3 (from 5)

        Functions    fn x, y => e                  fun x y -> e
        Definitions  let x = 1; y = 2 in e         letrec f = e1; g = e2 in e    let rec … and …
        Lists        []   h : t   [1, 2]           case l of [] -> e1; h : t -> e2    match … with
        Tuples       (1, 2)   #0 t                 let (x, y) = t in e
        Data types † type t = A | B of int * t     data T = A | B Int T
        Patterns †   match e with B (n, _) when n > 0 -> e1 | _ -> e2      function A -> e1 | …
        Equations †  f [] = 0; f (x : xs) | x > 0 = e1 | otherwise = y where y = e2
        Operators    + - * / %   == != < <= > >=   && || not   if e0 then e1 else e2

        Arguments are evaluated when they are needed, or with --cbv before the call."""
        .replace("<definitions>", example);
  }

  @Override
  public List<Option> options() {
    return List.of(
        Settings.CBN,
        Settings.CBV,
        Settings.OPT,
        Settings.OPTIMIZE,
        Fragment.SCHEME,
        Fragment.ENV,
        Fragment.SD);
  }

  @Override
  public List<String> words() {
    return Stream.concat(Scanner.KEYWORDS.keySet().stream(), Scanner.SOFT_KEYWORDS.stream())
        .sorted()
        .toList();
  }

  @Override
  public InstructionSet instructionSet() {
    return Op.TABLE;
  }

  @Override
  public Workspace newWorkspace() {
    return new PufWorkspace();
  }

  @Override
  public ValueReader reader(Source program, Options options) {
    return new MamaValues();
  }

  @Override
  public String written(String phrase, CourseEdition edition) {
    return edition.choose(phrase, BookNotation.of(phrase));
  }

  @Override
  public Notation notation() {
    List<BlockComment> comments = List.of(Scanner.AS_IN_ML, BlockComment.AS_IN_C);
    return new Notation(Notation.Family.FUNCTIONAL, words(), List.of(), List.of("//"), comments);
  }

  @Override
  public Additions examine(Extension extension, Options edition) {
    return new PufWorkspace().examine(extension);
  }

  @Override
  public Optional<Extension> lectureSchemes(CourseEdition edition) {
    String schemes =
        Resources.text(Puf.class, "schemes.txt")
            + Resources.text(Puf.class, "schemes-" + edition.year + ".txt");
    Source text = Source.of("the lecture", written(schemes, edition));
    return Optional.of(new Extension("lecture", name(), text));
  }
}
