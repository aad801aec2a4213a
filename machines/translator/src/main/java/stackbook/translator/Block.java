package stackbook.translator;

import java.util.BitSet;
import java.util.List;

/**
 * Instructions that are entered only at their head, and planned together.
 *
 * @param addresses those of all its instructions
 * @param exits the edges by which it is expected to be left
 */
record Block(int head, BitSet addresses, Plan plan, List<Profile.Edge> exits) {}
