package stackbook.generator;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** A class with {@code @Executes}: its tables, and the method for each of their rows. */
record MachineClass(TypeElement type, Elements elements) {
  static final String EXECUTES = "stackbook.machine.Executes";
  private static final String UNIT = "stackbook.machine.Executes.Unit";

  /**
   * @param path what leads from the machine to the method, such as {@code arithmetic.add}
   * @param parameters each is {@code int} or {@code long}
   */
  record Target(String path, List<String> parameters) {}

  /** A row has no method, or several. */
  static final class Unfit extends RuntimeException {
    Unfit(String message) {
      super(message);
    }
  }

  String packageName() {
    return elements.getPackageOf(type).toString();
  }

  List<TypeElement> tables() {
    AnnotationValue value =
        mark(type, EXECUTES).orElseThrow().getElementValues().values().iterator().next();
    return ((List<?>) value.getValue())
        .stream().map(table -> typeOf(((AnnotationValue) table).getValue())).toList();
  }

  static List<String> rows(TypeElement table) {
    return table.getEnclosedElements().stream()
        .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
        .map(row -> row.getSimpleName().toString())
        .toList();
  }

  /** The nearest class above this one that executes tables of its own. */
  Optional<TypeElement> parent() {
    return Stream.iterate(
            type.getSuperclass(),
            above -> above.getKind() != TypeKind.NONE,
            above -> typeOf(above).getSuperclass())
        .map(MachineClass::typeOf)
        .filter(above -> mark(above, EXECUTES).isPresent())
        .findFirst();
  }

  /** {@code getNode} for GET_NODE. A name that is taken ends in {@code _}, as {@code return_}. */
  Target target(String row) {
    String name = camelCase(row);
    List<Target> found = targets(name + "_").isEmpty() ? targets(name) : targets(name + "_");
    if (found.size() != 1) {
      throw new Unfit(
          "the row %s needs one method `void %s(…)` that takes numbers and is not private, but has %d"
              .formatted(row, name, found.size()));
    }
    return found.get(0);
  }

  /** The machine's own methods of this name, or else those of its units. */
  private List<Target> targets(String name) {
    List<Target> found = new ArrayList<>(methods(type, "", name));
    if (found.isEmpty()) {
      for (Element field : ElementFilter.fieldsIn(elements.getAllMembers(type))) {
        if (mark(field, UNIT).isPresent()) {
          found.addAll(methods(typeOf(field.asType()), field + ".", name));
        }
      }
    }
    return found;
  }

  private List<Target> methods(TypeElement owner, String path, String name) {
    return ElementFilter.methodsIn(elements.getAllMembers(owner)).stream()
        .filter(method -> method.getSimpleName().contentEquals(name) && isInstruction(method))
        .map(method -> new Target(path + name, parameters(method)))
        .toList();
  }

  private static boolean isInstruction(ExecutableElement method) {
    return method.getReturnType().getKind() == TypeKind.VOID
        && !method.getModifiers().contains(Modifier.PRIVATE)
        && List.of("int", "long").containsAll(parameters(method));
  }

  private static List<String> parameters(ExecutableElement method) {
    return method.getParameters().stream().map(each -> each.asType().toString()).toList();
  }

  private static String camelCase(String row) {
    StringBuilder name = new StringBuilder();
    for (String word : row.split("_")) {
      String lower = word.toLowerCase(Locale.ROOT);
      name.append(name.isEmpty() ? lower : word.charAt(0) + lower.substring(1));
    }
    return name.toString();
  }

  private static Optional<? extends AnnotationMirror> mark(Element element, String annotation) {
    return element.getAnnotationMirrors().stream()
        .filter(mark -> mark.getAnnotationType().toString().equals(annotation))
        .findFirst();
  }

  private static TypeElement typeOf(Object mirror) {
    return (TypeElement) ((DeclaredType) mirror).asElement();
  }
}
