package stackbook.c.resolving;

import org.jspecify.annotations.Nullable;
import stackbook.c.resolving.Definitions.Kept;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Cell.Declared;
import stackbook.c.syntax.Declaration.Storage;
import stackbook.c.typed.Function;
import stackbook.c.typed.Variable;
import stackbook.c.types.Type;
import stackbook.c.types.Type.Qualified;
import stackbook.c.types.Types;

/**
 * A check is a program of three files: its line, its definitions, and the notebook's answer. Each
 * has a linker, and means by a name what it defines itself. A student cannot know the other names.
 * Only variables without {@code static}, and functions that are written by hand, are one for the
 * answer and the check's definitions.
 */
final class CheckLinkers {
  final Linker line;

  /** It also imports the library, whose state all three share. */
  private final Linker check;

  private final Linker answer;

  /** The notebook's definitions, and those with the check's on top. */
  private final Definitions notebook;

  private final Definitions all;

  CheckLinkers(Linker line, Definitions all, Definitions notebook) {
    this.line = line;
    this.all = all;
    this.notebook = notebook;
    this.check = new Linker(line.unit, all, this);
    this.answer = new Linker(line.unit, notebook, this);
  }

  /** The linker that has what this one means by a name. */
  Linker home(String name, Linker asker) {
    Kept kept = all.owner(name);
    boolean isDefined = kept != null && (kept.isLibrary() || kept.cell().defines(name));
    if (kept == null || (line.defines(name) && (asker.equals(line) || !isDefined))) {
      return line.defines(name) ? line : asker;
    }
    return kept.origin().isOfNotebook() || (asker.equals(answer) && staysWithAnswer(name))
        ? answer
        : check;
  }

  Linker homeOfTag(String tag, Linker asker) {
    Kept kept = all.ownerOfTag(tag);
    if (kept == null) {
      return asker;
    }
    return kept.origin().isOfNotebook()
            || (asker.equals(answer) && isStudents(notebook.ownerOfTag(tag)))
        ? answer
        : check;
  }

  /** Tells functions of one name apart in the code. */
  String labelSuffix(String name, Linker owner) {
    if (owner.equals(line)) {
      return all.owner(name) == null ? "" : "'''";
    }
    Kept other = notebook.owner(name);
    return owner.equals(check) && other != null && !other.isLibrary() ? "''" : "";
  }

  /** A check may put its own in place of what is given: the lecturer knows both. */
  private static boolean isStudents(@Nullable Kept kept) {
    return kept != null && kept.origin() == Origin.EARLIER_CELL;
  }

  private boolean staysWithAnswer(String name) {
    Kept kept = notebook.owner(name);
    return kept != null && isStudents(kept) && kept.cell().defines(name) && !isShared(name, kept);
  }

  private boolean isShared(String name, Kept ofAnswer) {
    Declared mine = external(ofAnswer, name);
    Declared theirs = external(all.owner(name), name);
    if (mine == null || theirs == null || (theirs.isFunction() && theirs.defines())) {
      return false;
    }
    Object shared = check.find(name, Origin.CHECK);
    TypeResolver types = answer.resolver(ofAnswer.cell(), Origin.EARLIER_CELL).types;
    Qualified type = types.derive(types.base(mine.declaration().base()), mine.item().declarator());
    return shared instanceof Function function
        ? Types.compatible(type.type(), function.signature())
        : shared instanceof Variable x && !type.isConst() && fit(type.type(), x.type);
  }

  private static @Nullable Declared external(@Nullable Kept kept, String name) {
    Cell.Entry entry = kept == null ? null : kept.cell().names.get(name);
    return entry instanceof Declared it
            && !it.isType()
            && it.declaration().storage() != Storage.STATIC
        ? it
        : null;
  }

  /** Arrays may differ in their lengths. Variables of two types are a mere clash of names. */
  private static boolean fit(Type one, Type other) {
    return (one instanceof Type.Array a && other instanceof Type.Array b)
        ? Types.compatible(a.element(), b.element())
        : Types.compatible(one, other);
  }
}
