package stackbook.machine;

/** A named value as text: a column of a trace, or a line of the statistics. */
public record Reading(String name, String value) {}
