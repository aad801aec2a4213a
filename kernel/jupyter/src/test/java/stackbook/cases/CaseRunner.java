package stackbook.cases;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** Runs the case files whose paths contain one of the arguments, without JUnit around them. */
public final class CaseRunner {
  private CaseRunner() {}

  public static void main(String[] parts) {
    int passed = 0;
    int failed = 0;
    for (Path file : Case.files()) {
      String name = Case.DIRECTORY.relativize(file).toString();
      if (parts.length == 0 || Stream.of(parts).anyMatch(name::contains)) {
        for (Case each : Case.read(file)) {
          Optional<String> fault = each.fault();
          fault.ifPresent(
              why -> System.out.println("FAIL " + name + ": " + each.name() + ": " + why));
          passed += fault.isEmpty() ? 1 : 0;
          failed += fault.isEmpty() ? 0 : 1;
        }
      }
    }
    System.out.println(passed + " passed, " + failed + " failed");
    System.exit(failed == 0 && passed > 0 ? 0 : 1);
  }
}
