package stackbook;

import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** The boundaries that docs/architecture.md describes. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class ArchitectureTest {
  // Not static, or it would take much of the heap from the tests that follow.
  private final JavaClasses product =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("/test-classes/"))
          .importPackages("stackbook");

  private static final String[] MACHINES = {
    "stackbook.cma..", "stackbook.mama..", "stackbook.wim..", "stackbook.secd.."
  };
  private static final String[] LANGUAGES = {
    "stackbook.c..",
    "stackbook.cmacode..",
    "stackbook.puf..",
    "stackbook.proll..",
    "stackbook.lambda.."
  };

  @Test
  void packagesHaveNoCycles() {
    slices().matching("stackbook.(*)..").should().beFreeOfCycles().check(product);
    for (String language : new String[] {"c", "puf", "proll"}) {
      slices()
          .matching("stackbook." + language + ".(*)..")
          .should()
          .beFreeOfCycles()
          .check(product);
    }
  }

  @Test
  void theCmaAndTheWimDoNotKnowTheirInspectors() {
    noClasses()
        .that()
        .resideInAnyPackage(MACHINES)
        .and()
        .resideOutsideOfPackage("..inspection")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("..inspection")
        .check(product);
  }

  @Test
  void thePartsOfTheWimKnowOnlyWhatLiesBelow() {
    knows("wim", "term");
    knows("wim", "builtin", "term");
  }

  @Test
  void theStagesOfCKnowOnlyWhatComesBefore() {
    knows("c", "preprocessing");
    knows("c", "types");
    knows("c", "syntax", "preprocessing", "types");
    knows("c", "typed", "types");
    knows("c", "resolving", "preprocessing", "syntax", "types", "typed");
    knows("c", "generation", "types", "typed");
  }

  @Test
  void theStagesOfPufKnowOnlyWhatComesBefore() {
    knows("puf", "types");
    knows("puf", "syntax", "types");
    knows("puf", "resolving", "syntax", "types");
    knows("puf", "generation", "resolving", "syntax", "types");
    knows("puf", "library", "resolving", "syntax");
  }

  @Test
  void theStagesOfProllKnowOnlyWhatComesBefore() {
    knows("proll", "syntax");
    knows("proll", "library", "syntax", "typed");
    knows("proll", "typed", "syntax");
    knows("proll", "resolving", "syntax", "library", "typed");
    knows("proll", "generation", "syntax", "library", "typed", "resolving");
  }

  @Test
  void thePartsOfANotebookKnowOnlyThoseBeforeThem() {
    String[] parts = {
      "judge",
      "comparison",
      "check",
      "question",
      "task",
      "view",
      "output",
      "definitions",
      "exercise",
      "cell",
      "help",
      "completion",
      "notebook"
    };
    for (int at = 0; at + 1 < parts.length; at++) {
      String[] later =
          Stream.of(parts).skip(at + 1).map("stackbook."::concat).toArray(String[]::new);
      noClasses()
          .that()
          .resideInAPackage("stackbook." + parts[at])
          .should()
          .dependOnClassesThat()
          .resideInAnyPackage(later)
          .check(product);
    }
  }

  private void knows(String language, String stage, String... others) {
    String root = "stackbook." + language + ".";
    String[] known =
        Stream.concat(Stream.of(stage), Stream.of(others)).map(root::concat).toArray(String[]::new);
    noClasses()
        .that()
        .resideInAPackage(root + stage)
        .should()
        .dependOnClassesThat(resideInAPackage(root + ".").and(resideOutsideOfPackages(known)))
        .check(product);
  }

  @Test
  void theProtocolKnowsOnlyTheDebuggerAndTheInterfacesOfTheCore() {
    classes()
        .that()
        .resideInAPackage("stackbook.protocol..")
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "stackbook.protocol..",
            "stackbook.host..",
            "stackbook.messages..",
            "stackbook.debug..",
            "java..",
            "javax..",
            "sun..",
            "org..",
            "com..",
            "zmq..",
            "")
        .check(product);
  }

  @Test
  void onlyLanguagesAndTheListOfInspectorsKnowMachines() {
    noClasses()
        .that()
        .resideOutsideOfPackages(MACHINES)
        .and()
        .resideOutsideOfPackages(LANGUAGES)
        .and()
        .resideOutsideOfPackage("stackbook.inspection")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(MACHINES)
        .check(product);
  }

  @Test
  void onlyTheRegistryKnowsLanguages() {
    noClasses()
        .that()
        .resideOutsideOfPackages(LANGUAGES)
        .and()
        .resideOutsideOfPackage("stackbook.registry")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(LANGUAGES)
        .check(product);
  }
}
