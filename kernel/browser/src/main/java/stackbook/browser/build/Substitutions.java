package stackbook.browser.build;

import java.util.List;
import org.teavm.extension.spi.substitution.SubstitutionPolicy;
import org.teavm.extension.spi.substitution.SubstitutionSink;

/** Tells TeaVM which classes it is to take from {@link stackbook.browser.library}. */
public final class Substitutions implements SubstitutionPolicy {
  private static final List<String> REPLACED =
      List.of(
          "java.lang.Runtime",
          "java.lang.StrictMath",
          "java.text.Normalizer",
          "java.text.Normalizer$Form",
          "java.util.Formatter",
          "java.util.PriorityQueue",
          "java.util.Random",
          "java.util.SplittableRandom",
          "java.util.StringJoiner",
          "java.util.stream.impl.DistinctStreamImpl",
          "stackbook.text.CharacterNames");

  @Override
  public void contribute(SubstitutionSink sink) {
    for (String name : REPLACED) {
      sink.selectClasses(name::equals)
          .replacePackage(name.substring(0, name.lastIndexOf('.')), "stackbook.browser.library");
    }
  }
}
