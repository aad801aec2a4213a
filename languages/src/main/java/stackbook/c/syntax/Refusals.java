package stackbook.c.syntax;

import java.util.List;
import java.util.Optional;
import stackbook.c.preprocessing.Token;
import stackbook.text.Problem;
import stackbook.text.Span;

/** The parts of C++ that are left out, each refused by its name. */
public final class Refusals {
  /** The names are regular expressions, with blanks between them. */
  private record Topic(String names, String what, String cure) {
    boolean has(String name) {
      return name.matches(names.replace(' ', '|'));
    }
  }

  private static final List<Topic> KEYWORDS =
      List.of(
          new Topic(
              "template typename",
              "templates",
              "Write the class or the function for one type, which a `typedef` may name."),
          new Topic("try catch throw", "exceptions", "Return a value that tells of the failure."),
          new Topic(
              "namespace",
              "namespaces other than `std`",
              "Leave the namespace out, or use static members of a class."),
          new Topic("typeid", "`typeid` and type names at run time", "Test with `dynamic_cast`."));

  private static final List<Topic> LIBRARY =
      List.of(
          new Topic(
              "w?string string_view to_string sto(i|l|ll|f|d)",
              "strings",
              "Use `const char *`, or an array of `char` with `strcpy` and `cin.getline`."),
          new Topic(
              "vector array list forward_list deque (priority_)?queue stack pair make_pair tuple"
                  + " (unordered_)?(multi)?(map|set) bitset optional variant initializer_list",
              "containers",
              "Use an array, or a class of your own."),
          new Topic(
              "(unique|shared|weak|auto)_ptr make_(unique|shared) move nothrow",
              "helpers for memory",
              "Use plain pointers, with `new` and `delete`."),
          new Topic(
              "min max swap sort reverse find fill copy accumulate (min|max)_element begin end"
                  + " size function numeric_limits complex",
              "templates",
              "Write your own, for the type that you need."),
          new Topic(
              "setw setprecision setfill setbase (re)?setiosflags fixed scientific left right hex"
                  + " oct dec (no)?(boolalpha|showpoint|showpos|showbase|uppercase|skipws) ws"
                  + " ios ios_base width precision setf unsetf",
              "formats for streams",
              "Format with `printf`, as in `printf(\"%8.2f\", x)`."),
          new Topic(
              "[io]?fstream [io]?stringstream",
              "streams on files and strings",
              "Use `fopen`, `fprintf`, `sprintf` and `sscanf`."),
          new Topic(
              "exception (runtime|logic)_error invalid_argument out_of_range bad_(alloc|cast)",
              "exceptions",
              "Return a value that tells of the failure."),
          new Topic("thread mutex chrono", "threads and clocks", "`%%threadedc` has threads."));

  private Refusals() {}

  public static Problem of(String what, String cure, Span span) {
    return Problem.compile(what + " are not supported").at(span).hint(cure);
  }

  static void requireKeyword(Token word) {
    for (Topic topic : KEYWORDS) {
      if (topic.has(word.text())) {
        throw of(topic.what, topic.cure, word.span());
      }
    }
  }

  /** The refusal of a name, if it is one of the standard library's. */
  public static Optional<Problem> ofLibrary(String name, Span span) {
    String head = name.replaceFirst("::.*", "");
    return LIBRARY.stream()
        .filter(topic -> topic.has(head))
        .findFirst()
        .map(
            topic ->
                Problem.compile(
                        "`std::" + head + "` is not supported: the library has no " + topic.what)
                    .at(span)
                    .hint(topic.cure));
  }
}
