package stackbook;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideOutsideOfPackages;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;
import stackbook.text.Interrupt;

/** The core knows no host. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class CoreArchitectureTest {
  /** What runs only on a JVM. All the rest is the core, which runs in a browser too. */
  private static final String[] HOST = {
    "stackbook.protocol..",
    "stackbook.debug..",
    "stackbook.cli..",
    "stackbook.jvm..",
    "stackbook.translator..",
    "stackbook.generator.."
  };

  // Not static, or it would take much of the heap from the tests that follow.
  private final JavaClasses core =
      new ClassFileImporter()
          .withImportOption(place -> !place.contains("/test-classes/"))
          .importPackages("stackbook")
          .that(resideOutsideOfPackages(HOST));

  @Test
  void theCoreKnowsNoHostAndOnlyPlainLibraries() {
    noClasses().should().dependOnClassesThat().resideInAnyPackage(HOST).check(core);
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "stackbook..",
            "java..",
            "org.jspecify..",
            "org.apache.commons.numbers..",
            "com.github.difflib..",
            "org.tomlj",
            "")
        .check(core);
  }

  @Test
  void theCoreHasNoReflectionThreadsOrDisk() {
    noClasses()
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(
            "java.lang.reflect..",
            "java.lang.invoke..",
            "java.util.concurrent..",
            "java.nio.file..",
            "java.nio.channels..",
            "java.net..")
        .orShould()
        .dependOnClassesThat()
        .haveNameMatching(
            "java[.]io[.](RandomAccess)?File.*|java[.]lang[.](Thread|Process.*|ClassLoader)")
        .orShould()
        .callMethodWhere(
            target(nameMatching("getenv|getProperty|forName|getRecordComponents"))
                .and(target(owner(type(System.class).or(type(Class.class))))))
        .check(core);
  }

  /** A browser's library has these wrong. Reals and StrictMath have them right. */
  @Test
  void theCoreReadsAndScalesFloatsAlikeOnBothHosts() {
    noClasses()
        .should()
        .callMethod(Double.class, "parseDouble", String.class)
        .orShould()
        .callMethod(Double.class, "valueOf", String.class)
        .orShould()
        .callMethod(Float.class, "parseFloat", String.class)
        .orShould()
        .callMethod(Math.class, "scalb", double.class, int.class)
        .check(core);
  }

  /** Interrupt says why it needs one. */
  @Test
  void onlyTheStopButtonHasAThreadLocal() {
    noClasses()
        .that()
        .doNotBelongToAnyOf(Interrupt.class)
        .should()
        .dependOnClassesThat()
        .areAssignableTo(ThreadLocal.class)
        .check(core);
  }

  /** ArchUnit does not see a synchronized block, so this reads the bytecode. */
  @Test
  void theCoreHasNoLocks() throws IOException {
    noMethods().should().haveModifier(JavaModifier.SYNCHRONIZED).check(core);
    for (JavaClass each : core) {
      MethodVisitor code =
          new MethodVisitor(Opcodes.ASM9) {
            @Override
            public void visitInsn(int opcode) {
              assertNotEquals(Opcodes.MONITORENTER, opcode, each.getName());
            }
          };
      ClassVisitor methods =
          new ClassVisitor(Opcodes.ASM9) {
            @Override
            public MethodVisitor visitMethod(
                int access, String name, String type, String signature, String[] thrown) {
              return code;
            }
          };
      new ClassReader(each.getName()).accept(methods, ClassReader.SKIP_DEBUG);
    }
  }
}
