package stackbook.promise;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** The marks by which a machine helps the translator. None of them changes what a run does. */
public final class Promise {
  private Promise() {}

  /** Marks a class whose static methods on numbers have no effects, as those of {@link Math}. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.TYPE)
  public @interface Pure {}

  /**
   * Marks a method from numbers to a number that reads only its own object's arrays, and changes
   * nothing that matters. Translated code calls it as it is, and keeps what it knows of the
   * machine.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface ReadOnly {}

  /**
   * Marks a {@link ReadOnly} method of one number that gives its own result back, on each path that
   * is not unusual.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface Idempotent {}

  /**
   * Marks a method that gives the same for the same arguments throughout a run, and changes
   * nothing. The translator calls it itself, if it knows the arguments.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface Settled {}

  /**
   * Marks a method of a machine that has no parameters, sets PC, and is the last thing that an
   * instruction does. Translated code makes its changes, and then calls the method as it is.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  public @interface Transfers {}

  /**
   * Marks a stack whose popped cells nobody looks at: no instruction reads a cell that lay above
   * the top when it began, and no picture shows one. Translated code need not write them.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  public @interface ScratchAbove {
    /** The field of the same class that holds the index of the top cell. */
    String value();
  }

  /**
   * Marks a stack with {@link ScratchAbove} whose frames all lie below its top. What is pushed is
   * then no cell of a frame, so translated code can read a variable before it has written the
   * operands.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  public @interface Framed {}

  /**
   * Marks a heap whose top only grows while instructions run. No reference points to its free
   * cells, and a new object is addressed as the top plus a constant. So translated code can read an
   * old object before it has written the new ones.
   */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.FIELD)
  public @interface FreshFrom {
    /** The field of the same class that holds the index of the first free cell. */
    String value();
  }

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
}
