package stackbook.cma.watch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tag for each cell of the store. A page whose cells all have the same one takes no room. */
final class Shadow {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int RECENT = 4096;

  /** The cells below this address need no pages. */
  private static final int LOW = 1 << 19;

  private static final class Page {
    final long number;
    @Nullable Tag common;
    @Nullable Tag @Nullable [] tags;

    Page(long number) {
      this.number = number;
    }

    @Nullable Tag[] spread() {
      if (tags == null) {
        tags = new Tag[PAGE];
        Arrays.fill(tags, common);
      }
      return tags;
    }
  }

  /** The tags of the first cells, where most runs have their globals and all of their stack. */
  private @Nullable Tag[] low = new Tag[PAGE];

  private final Map<Long, Page> pages = new HashMap<>();
  private final @Nullable Page[] recent = new Page[RECENT];

  private Page page(long index) {
    long number = index >> PAGE_BITS;
    Page page = recent[(int) number & (RECENT - 1)];
    return page != null && page.number == number ? page : fetch(number);
  }

  private Page fetch(long number) {
    Page page = pages.computeIfAbsent(number, Page::new);
    recent[(int) number & (RECENT - 1)] = page;
    return page;
  }

  @Nullable Tag get(long address) {
    return address >= 0 && address < low.length ? low[(int) address] : getFromPage(address);
  }

  void set(long address, @Nullable Tag tag) {
    if (address < 0 || address >= low.length) {
      setInPage(address, tag);
    } else if (low[(int) address] != tag) {
      low[(int) address] = tag;
    }
  }

  private @Nullable Tag getFromPage(long index) {
    Page page = page(index);
    return page.tags == null ? page.common : page.tags[(int) index & (PAGE - 1)];
  }

  private void setInPage(long index, @Nullable Tag tag) {
    if (index >= 0 && index < LOW) {
      low = Arrays.copyOf(low, 2 * Integer.highestOneBit((int) index));
      low[(int) index] = tag;
      return;
    }
    Page page = page(index);
    if (page.tags != null || tag != page.common) {
      page.spread()[(int) index & (PAGE - 1)] = tag;
    }
  }

  /** The array that holds the tags of this cell and its neighbours, until the next change. */
  @Nullable Tag[] around(long address) {
    return address < LOW ? low : page(address).spread();
  }

  /** Where a cell lies in that array. */
  static int index(long address) {
    return address < LOW ? (int) address : (int) address & (PAGE - 1);
  }

  void fill(long first, long cells, @Nullable Tag tag) {
    for (long at = first; at < first + cells; ) {
      if (at >= LOW && at % PAGE == 0 && at + PAGE <= first + cells) {
        page(at).common = tag;
        page(at).tags = null;
        at += PAGE;
      } else {
        set(at++, tag);
      }
    }
  }

  void copy(long to, long from, long cells) {
    for (long i = 0; i < cells; i++) {
      long offset = to > from ? cells - 1 - i : i;
      set(to + offset, get(from + offset));
    }
  }
}
