package stackbook.extension;

import stackbook.text.Source;

/**
 * A cell {@code %%extend LANGUAGE NAME}. It is kept as text, and read anew for each table of
 * instructions that it is used with.
 */
public record Extension(String name, String language, Source source) {}
