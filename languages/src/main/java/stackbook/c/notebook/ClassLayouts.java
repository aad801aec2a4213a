package stackbook.c.notebook;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import stackbook.c.library.Library;
import stackbook.c.preprocessing.Macros;
import stackbook.c.resolving.Definitions;
import stackbook.c.resolving.Linker;
import stackbook.c.resolving.Origin;
import stackbook.c.resolving.StatementResolver;
import stackbook.c.syntax.Cell;
import stackbook.c.syntax.Schemes;
import stackbook.c.typed.ClassDefinition;
import stackbook.c.typed.Method;
import stackbook.c.typed.Unit;
import stackbook.language.ClassLayout;
import stackbook.text.Source;

/** Tells a task how the compiler lays out some classes. */
public final class ClassLayouts {
  private ClassLayouts() {}

  public static List<ClassLayout> of(Source declarations) {
    Definitions library = new Definitions(Library.CPP.definitions());
    Macros macros = new Macros(library::macro, Map.of());
    Cell cell = new Cell(declarations, macros, library::isType, Schemes.NONE, true);
    Unit unit = new Unit(Unit.Kind.FRAGMENT);
    new StatementResolver(new Linker(unit, cell, library).resolver(cell, Origin.OWN))
        .body(cell.items);
    return unit.classes.values().stream().map(ClassLayouts::layout).toList();
  }

  private static ClassLayout layout(ClassDefinition type) {
    List<ClassLayout.Table> tables = type.tables.stream().map(ClassLayouts::table).toList();
    ClassLayout layout =
        new ClassLayout(
            type.name, type.struct.size(), new LinkedHashMap<>(), new LinkedHashMap<>(), tables);
    addPart(type, 0, layout);
    return layout;
  }

  private static void addPart(ClassDefinition part, int start, ClassLayout whole) {
    whole.parts().put(part.name, start);
    part.bases.forEach(base -> addPart(base.type(), start + base.part().offset(), whole));
    part.attributes.forEach(
        it -> whole.attributes().put(it.field().name(), start + it.field().offset()));
  }

  private static ClassLayout.Table table(ClassDefinition.Table table) {
    List<ClassLayout.Entry> entries =
        table.entries().stream()
            .map(entry -> Method.of(entry.method()))
            .map(method -> new ClassLayout.Entry(method.owner.name, method.name, method.isPure()))
            .toList();
    return new ClassLayout.Table(table.part().name, table.offset(), entries);
  }
}
