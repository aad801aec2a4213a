package stackbook.release;

/**
 * Marks a class that only keeps a released name working. It hands its calls on to the new place,
 * and nothing in Stackbook uses it.
 */
@Internal
public @interface Moved {}
