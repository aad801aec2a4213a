package stackbook.promise;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a stack with {@link ScratchAbove} whose frames all lie below its top. What is pushed is
 * then no cell of a frame, so translated code can read a variable before it has written the
 * operands.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface Framed {}
