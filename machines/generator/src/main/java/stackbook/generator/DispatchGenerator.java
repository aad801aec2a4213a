package stackbook.generator;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.RoundEnvironment;
import javax.annotation.processing.SupportedAnnotationTypes;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;

/**
 * Writes {@code MaMaDispatch} beside {@code MaMa}, and so for each class with {@code @Executes}.
 */
@SupportedAnnotationTypes(MachineClass.EXECUTES)
public final class DispatchGenerator extends AbstractProcessor {
  @Override
  public SourceVersion getSupportedSourceVersion() {
    return SourceVersion.latestSupported();
  }

  @Override
  public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
    for (TypeElement annotation : annotations) {
      ElementFilter.typesIn(round.getElementsAnnotatedWith(annotation)).forEach(this::generate);
    }
    return false;
  }

  private void generate(TypeElement type) {
    try {
      MachineClass machine = new MachineClass(type, processingEnv.getElementUtils());
      String source = new DispatchSource(machine).text();
      try (Writer file =
          processingEnv.getFiler().createSourceFile(type + "Dispatch", type).openWriter()) {
        file.write(source);
      }
    } catch (MachineClass.Unfit unfit) {
      processingEnv.getMessager().printMessage(Diagnostic.Kind.ERROR, unfit.getMessage(), type);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
