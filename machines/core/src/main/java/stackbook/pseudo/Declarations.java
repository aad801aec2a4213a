package stackbook.pseudo;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import stackbook.code.Flow;
import stackbook.code.InstructionSet;
import stackbook.code.Opcode;
import stackbook.code.StackEffect;
import stackbook.text.Problem;

/** Reads the registers, kinds of object and instructions of one extension, and keeps them. */
public final class Declarations {
  public static final List<String> KEYWORDS = List.of("instruction", "register", "object");
  private static final int MAX_FIELDS = 12;

  final Dialect<?> dialect;
  final Map<String, Long> registers = new LinkedHashMap<>();
  final Map<String, List<String>> objects = new LinkedHashMap<>();
  private InstructionSet table;

  /**
   * @param table the machine's instructions, with those of the extensions before this one
   */
  public Declarations(Dialect<?> dialect, InstructionSet table) {
    this.dialect = dialect;
    this.table = table;
    for (Opcode earlier : table.invented()) {
      registers.putAll(((InventedOpcode) earlier).declarations.registers);
      objects.putAll(((InventedOpcode) earlier).declarations.objects);
    }
  }

  /** The table with the instructions that have been read so far. */
  public InstructionSet table() {
    return table;
  }

  /** Reads the declaration that begins here. False if none does. */
  public boolean read(Words words) {
    Word first = words.peek();
    if (words.accept("register")) {
      register(words);
    } else if (words.accept("object")) {
      object(first, words);
    } else if (words.accept("instruction")) {
      instruction(first, words);
    } else {
      return false;
    }
    words.accept(";");
    return true;
  }

  /** register = "register" NAME [ "=" ["-"] NUMBER ] */
  private void register(Words words) {
    Word name = fresh(words.name("the name of the register"));
    long value = 0;
    if (words.accept("=")) {
      long sign = words.accept("-") ? -1 : 1;
      if (!words.peek().isNumber()) {
        throw words.expected("a number").hint("Write `register XP = -1`.");
      }
      value = sign * words.next().number();
    }
    registers.put(name.text(), value);
  }

  /** object = "object" TAG "(" [ NAME { "," NAME } ] ")" */
  private void object(Word keyword, Words words) {
    if (!dialect.hasObjects) {
      throw Problem.compile("the " + table.machine() + " has no kinds of heap object to add to")
          .at(keyword.span())
          .hint("`object` belongs in `%%extend puf`.");
    }
    Word tag = fresh(words.name("the tag of the object"));
    List<String> fields = new ArrayList<>();
    words.expect("(");
    while (!words.accept(")")) {
      Word field =
          words.name(fields.isEmpty() ? "the name of a field" : "`)` or the name of a field");
      if (field.is("tag") || fields.contains(field.text()) || fields.size() == MAX_FIELDS) {
        throw Problem.compile(field.describe() + " cannot be a further field")
            .at(field.span())
            .hint("An object has its `tag`, and up to %s fields with different names.", MAX_FIELDS);
      }
      fields.add(field.text());
      words.accept(",");
    }
    objects.put(tag.text(), List.copyOf(fields));
  }

  private Word fresh(Word name) {
    if (dialect.words().contains(name.text())) {
      throw Problem.name("the " + table.machine() + " has " + name.describe() + " already")
          .at(name.span())
          .hint("Choose another name.");
    }
    return name;
  }

  /** instruction = "instruction" NAME { NAME [ "/" NAME ] } block */
  private void instruction(Word keyword, Words words) {
    Word mnemonic = words.name("the name of the instruction");
    if (!mnemonic.text().matches("[A-Za-z][A-Za-z0-9_]*")
        || mnemonic
            .text()
            .matches("code(_.)?|getvar|rho|if|else|while|for|error|instruction|register|object")) {
      throw Problem.name(mnemonic.describe() + " cannot be the name of an instruction")
          .at(mnemonic.span())
          .hint("Choose another word of letters and digits.");
    }
    List<String> parameters = new ArrayList<>();
    while (!words.sees("{")) {
      Word name = words.name("an operand or `{`");
      String arity =
          words.accept("/") ? "/" + words.name("a name for the number of arguments").text() : "";
      String parameter = name.text() + arity;
      if (parameters.contains(parameter)
          || registers.containsKey(parameter)
          || dialect.registers.containsKey(parameter)) {
        throw Problem.name("`" + parameter + "` is defined twice")
            .at(name.span())
            .hint("Rename the operand.");
      }
      parameters.add(parameter);
    }
    Word brace = words.peek();
    BodyParser parser = new BodyParser(words, this, parameters);
    Statement body = parser.body();
    String text = words.since(brace).text();
    Optional<Opcode> known =
        table.find(mnemonic.text()).stream()
            .filter(it -> it.row().kinds().size() == parameters.size())
            .findAny();
    String name = known.map(Opcode::mnemonic).orElse(mnemonic.text());
    List<Opcode.Kind> kinds =
        known.isPresent()
            ? known.get().row().kinds()
            : parameters.stream().map(this::kind).toList();
    String inside = text.substring(1, text.length() - 1);
    String effect = inside.replaceAll("//.*", "").replaceAll("\\s+", " ").strip();
    String help =
        keyword.comment().isEmpty() ? "An instruction of an extension." : keyword.comment();
    Opcode.Row row =
        new Opcode.Row(name, parameters, kinds, Flow.STOP, StackEffect.UNKNOWN, effect, help, true);
    table =
        table.with(new InventedOpcode(row, words.since(keyword), this, body, parser.variables()));
  }

  /**
   * A capital begins a label. On the WiM, so do {@code p/n} and {@code q/h}, and {@code a} is an
   * atom.
   */
  private Opcode.Kind kind(String parameter) {
    if (parameter.matches("\\p{Lu}.*|[pq][0-9]*/.*")) {
      return Opcode.Kind.TARGET;
    }
    boolean isAtom = dialect.tags.contains("A") && parameter.matches("a[0-9]*");
    return isAtom || parameter.contains("/") ? Opcode.Kind.SYMBOL : Opcode.Kind.VALUE;
  }
}
