package stackbook.promise;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a heap whose top only grows while instructions run. No reference points to its free cells,
 * and a new object is addressed as the top plus a constant. So translated code can read an old
 * object before it has written the new ones.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface FreshFrom {
  /** The field of the same class that holds the index of the first free cell. */
  String value();
}
