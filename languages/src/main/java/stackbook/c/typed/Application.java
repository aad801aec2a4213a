package stackbook.c.typed;

import java.util.List;
import java.util.Map;
import stackbook.code.Label;
import stackbook.extension.Scheme;

/**
 * A scheme of an extension, applied to one place of the program.
 *
 * @param subjects for each use on its right side, in their order, a {@link Term} or a {@link
 *     Command}
 * @param numbers the value of each q and each size
 * @param addresses the variables and functions whose addresses it names, as in {@code ρ x}
 * @param labels its labels by their names
 * @param exits for each use, where {@code continue} and {@code break} lead unless it says otherwise
 * @param isWatchable false if it makes addresses or frames, of which the watch then knows nothing
 */
public record Application(
    Scheme scheme,
    List<Object> subjects,
    Map<String, Long> numbers,
    Map<String, Term.Named> addresses,
    Map<String, Label> labels,
    List<Command.Exits> exits,
    boolean isWatchable) {}
