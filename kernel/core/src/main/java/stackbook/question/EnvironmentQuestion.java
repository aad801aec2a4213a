package stackbook.question;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import stackbook.code.Derivation.Address;
import stackbook.judge.Marking;
import stackbook.judge.Marking.Mark;
import stackbook.judge.Marking.Row;
import stackbook.judge.Replies;
import stackbook.judge.UnreadParts;
import stackbook.text.Problem;
import stackbook.text.Regex;
import stackbook.text.Source;
import stackbook.text.Typography;

/**
 * Asks for an address environment ρ.
 *
 * @param addresses in the order of the declarations, so that the first wrong address is the cause
 *     of others
 * @param others the addresses of names that a reply may have, but need not
 * @param advice hints for an address that is written, and the right one
 */
public record EnvironmentQuestion(
    Map<String, Address> addresses,
    Function<String, Optional<Address>> others,
    BiFunction<Address, Address, List<String>> advice)
    implements Question {

  public static final String FORM =
      "Write a line for each variable, as in `x -> (G, 1)` or `y -> (L, 2)`. Leave out functions.";

  private static final String NAMED =
      "(?!rho\\b|[ρϱ])([\\p{L}_]["
          + Regex.WORD
          + "']*+)[\\s)]*+(?:[↦→⟼⟶⇒:,/|]|\\|?-++>|=>?)?=?[\\s(\\[<⟨]*+";
  private static final String TAG =
      "(?i:(?=[-+\\d\\s]*+,?\\s*+([GL])(?:lobal|ocal)?(?![a-z]))(?:[GL][a-z]*+[\\s,;|]*+)?)";
  private static final String NUMBER =
      "([-+]?\\d{1,9})(?:\\s*+,\\s*+(?i:[GL](?:lobal|ocal)?)(?=\\s*+[)\\]]))?\\s*[)\\]>⟩]?";
  private static final Pattern TAGGED = Pattern.compile(NAMED + TAG + NUMBER);
  private static final Pattern PLAIN =
      Pattern.compile(NAMED + "(?:\\(?[GL]\\b[\\s,]*+)?()" + NUMBER);

  /** The name of the environment, before all entries or before each; and a function's entry. */
  private static final String FILLER =
      "(?:[ρϱ𝜌]|\\\\?rho\\b)(?:_\\w+|[₀-₉']++)?(?:\\s*+[:=]++)?|[⊕∪∅]|\\w++[\\s)↦→=:|>-]++\\(?G,\\s*+_\\w++";

  @Override
  public String solution() {
    return addresses.entrySet().stream()
        .map(it -> entry(it.getKey(), it.getValue()))
        .collect(Collectors.joining("\n"));
  }

  @Override
  public Marking mark(Source reply) {
    return UnreadParts.leftOut(reply, this::markAll);
  }

  /** Before §9 the CMa has only globals, and their addresses have no tags. Nor have the WiM's. */
  private List<Replies.Item> items(Source reply) {
    boolean hasTags =
        addresses.values().stream().anyMatch(it -> it.kind().equals("L") || it.isChosen());
    boolean writesTags = Replies.bare(reply).text().matches("(?s).*\\(\\s*+[GL]\\s*+,.*");
    boolean isOfWim = addresses.values().stream().allMatch(it -> it.kind().isEmpty());
    return hasTags || (writesTags && !isOfWim)
        ? Replies.items(reply, TAGGED, FILLER, FORM)
        : Replies.items(reply, PLAIN, FILLER, "Write a line for each variable, as in `X -> 1`.");
  }

  private static Address address(Replies.Item item, Address right) {
    String kind = item.group(2).toUpperCase(Locale.ROOT);
    return new Address(
        kind.isEmpty() ? right.kind() : kind, Integer.parseInt(item.group(3)), right.isChosen());
  }

  private Marking markAll(Source reply) {
    Map<String, Replies.Item> given = new HashMap<>();
    List<Row> extra = new ArrayList<>();
    List<Problem> failures = new ArrayList<>();
    for (Replies.Item item : items(reply)) {
      String name = Typography.name(item.group(1));
      if (!addresses.containsKey(name)) {
        if (others.apply(name).filter(it -> it.equals(address(item, it))).isEmpty()) {
          failures.add(Problem.wrong("there is no variable `" + name + "`").at(item.span()));
        }
      } else if (given.putIfAbsent(name, item) != null) {
        failures.add(
            Problem.wrong("`" + name + "` has two addresses")
                .at(item.span())
                .hint("ρ has one for each name: that of the innermost declaration."));
      }
      if (extra.size() < failures.size()) {
        extra.add(new Row(item.span().text(), "", Mark.EXTRA, ""));
      }
    }
    List<Row> rows = new ArrayList<>();
    Map<String, Integer> shifts = new HashMap<>();
    Set<Address> vacant =
        addresses.values().stream().filter(Address::isChosen).collect(Collectors.toSet());
    addresses.forEach(
        (name, right) -> {
          Replies.Item item = given.get(name);
          Mark mark = Mark.MISSING;
          if (item != null && right.isChosen()) {
            mark = vacant.remove(address(item, right)) ? Mark.RIGHT : Mark.WRONG;
          } else if (item != null) {
            mark = mark(address(item, right), right, shifts);
          }
          String remark = mark == Mark.EXCUSED ? "follows from the address before" : "";
          rows.add(
              new Row(item == null ? "" : item.span().text(), entry(name, right), mark, remark));
          if (mark.costs()) {
            failures.add(told(name, item, right));
          }
        });
    rows.addAll(extra);
    return Marking.of(rows, addresses.size(), failures.isEmpty() ? null : failures.get(0));
  }

  /**
   * One wrong size moves all later addresses alike, and is one mistake.
   *
   * @param shifts by how much the last address of each row was off
   */
  private static Mark mark(Address given, Address right, Map<String, Integer> shifts) {
    if (!given.kind().equals(right.kind())) {
      return Mark.WRONG;
    }
    int shift = given.number() - right.number();
    Integer before = shifts.put(right.number() <= 0 ? "downwards" : right.kind(), shift);
    return shift == 0 ? Mark.RIGHT : Objects.equals(before, shift) ? Mark.EXCUSED : Mark.WRONG;
  }

  private Problem told(String name, Replies.@Nullable Item item, Address right) {
    if (item == null) {
      return Problem.wrong("`" + name + "` has no address yet")
          .hint("All variables that are declared before it are right.");
    }
    Problem problem =
        Problem.wrong("the answer first goes wrong at `" + name + "`").at(item.span());
    advice.apply(address(item, right), right).forEach(problem::hint);
    return problem;
  }

  private static String entry(String name, Address address) {
    return address.kind().isEmpty()
        ? name + " -> " + address.number()
        : "%s -> (%s, %d)".formatted(name, address.kind(), address.number());
  }
}
