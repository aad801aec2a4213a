package stackbook.promise;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a stack whose popped cells nobody looks at: no instruction reads a cell that lay above the
 * top when it began, and no picture shows one. Translated code need not write them.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface ScratchAbove {
  /** The field of the same class that holds the index of the top cell. */
  String value();
}
