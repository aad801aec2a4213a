package stackbook.wim.builtin;

import java.util.function.Predicate;
import stackbook.wim.term.Functor;

/**
 * A predicate written in Java. It has at most one solution; those with more are in the library.
 *
 * @param isTest whether it binds nothing, builds nothing and throws nothing
 */
public record Builtin(int number, Functor functor, boolean isTest, Predicate<Engine> body) {}
