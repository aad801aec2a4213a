/**
 * Classes that TeaVM's library lacks or has wrong. Each takes the place of the class of its name,
 * as {@link stackbook.browser.build.Substitutions} says, and has only what the core uses.
 */
package stackbook.browser.library;
