package stackbook.cases;

import static org.junit.jupiter.api.DynamicContainer.dynamicContainer;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.TestFactory;

/** Runs every case file. A new case needs no Java. */
class CasesTest {
  @TestFactory
  Stream<DynamicNode> cases() {
    return Case.files().stream()
        .map(
            file ->
                dynamicContainer(
                    Case.DIRECTORY.relativize(file).toString(),
                    Case.read(file).stream().map(CasesTest::test)));
  }

  private static DynamicNode test(Case each) {
    String where = each.file().getFileName() + ": " + each.name() + ": ";
    return dynamicTest(
        each.name(), () -> each.fault().ifPresent(fault -> Assertions.fail(where + fault)));
  }
}
