package stackbook.cma;

/**
 * A named piece of the store.
 *
 * @param address absolute for a global, relative to FP for a local, the offset for a field
 */
public record Variable(String name, int address, Shape shape) {}
