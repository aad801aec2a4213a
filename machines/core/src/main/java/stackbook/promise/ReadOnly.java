package stackbook.promise;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a method from numbers to a number that reads only its own object's arrays, and changes
 * nothing that matters. Translated code calls it as it is, and keeps what it knows of the machine.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface ReadOnly {}
