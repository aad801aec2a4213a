package stackbook.machine;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import stackbook.code.Opcode;

/**
 * The instruction tables that a machine carries out. Each row has a method of its name, which takes
 * the {@code int} or {@code long} values of its operands: {@code getNode} for GET_NODE, and {@code
 * return_} for RETURN. That method is the only statement of what the instruction does. PC already
 * points to the next instruction when it runs, and it may change PC only as its row's flow admits.
 *
 * <p>The build writes the class that leads from rows to methods: {@code MaMaDispatch} for {@code
 * MaMa}. It passes the rows of other tables on to the dispatch of the superclass.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface Executes {
  Class<? extends Opcode>[] value();

  /** A final field with a part of the machine that has the methods of some rows, as an ALU has. */
  @Target(ElementType.FIELD)
  @interface Unit {}
}
