package stackbook.browser.build;

import java.util.Collection;
import org.teavm.extension.spi.resources.ResourcesPolicy;

/** Tells TeaVM which files go into the WebAssembly: all of Stackbook's that are no classes. */
public final class BundledResources implements ResourcesPolicy {
  @Override
  public String[] supplyResources(Collection<? extends String> classes) {
    return Inputs.read().keySet().stream()
        .filter(name -> !name.endsWith(".class"))
        .toArray(String[]::new);
  }
}
