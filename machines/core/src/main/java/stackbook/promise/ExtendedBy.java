package stackbook.promise;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an array whose cells go on in a second one of the same length. Whoever changes a cell
 * writes its extension afterwards, or has no use for it. So translated code need not write the
 * extension of a cell that changes again, and tests only the first array's bounds.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface ExtendedBy {
  /** The field of the same class that holds the second array. */
  String value();
}
