package stackbook.cma.watch;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A tag for each cell of the store. A page whose cells all have the same one takes no room. */
final class Shadow {
  private static final int PAGE_BITS = 10;
  private static final int PAGE = 1 << PAGE_BITS;
  private static final int RECENT = 256;

  private static final class Page {
    final long number;
    @Nullable Tag common;
    @Nullable Tag @Nullable [] tags;

    Page(long number) {
      this.number = number;
    }
  }

  /** Where page 0 begins. The cells below it have pages with negative numbers. */
  private final long origin;

  /** Page 0, where most runs have all of their stack. */
  private final @Nullable Tag[] low = new Tag[PAGE];

  private final Map<Long, Page> pages = new HashMap<>();
  private final @Nullable Page[] recent = new Page[RECENT];

  Shadow(long stackStart) {
    origin = stackStart;
    page(0).tags = low;
  }

  private Page page(long index) {
    long number = index >> PAGE_BITS;
    Page page = recent[(int) number & (RECENT - 1)];
    if (page == null || page.number != number) {
      page = pages.computeIfAbsent(number, Page::new);
      recent[(int) number & (RECENT - 1)] = page;
    }
    return page;
  }

  @Nullable Tag get(long address) {
    long index = address - origin;
    return index >= 0 && index < PAGE ? low[(int) index] : getFromPage(index);
  }

  void set(long address, @Nullable Tag tag) {
    long index = address - origin;
    if (index < 0 || index >= PAGE) {
      setInPage(index, tag);
    } else {
      low[(int) index] = tag;
    }
  }

  private @Nullable Tag getFromPage(long index) {
    Page page = page(index);
    return page.tags == null ? page.common : page.tags[(int) index & (PAGE - 1)];
  }

  private void setInPage(long index, @Nullable Tag tag) {
    Page page = page(index);
    if (page.tags == null) {
      if (tag == page.common) {
        return;
      }
      page.tags = new Tag[PAGE];
      Arrays.fill(page.tags, page.common);
    }
    page.tags[(int) index & (PAGE - 1)] = tag;
  }

  void fill(long first, long cells, @Nullable Tag tag) {
    for (long at = first; at < first + cells; ) {
      long index = at - origin;
      if (index != 0 && index % PAGE == 0 && at + PAGE <= first + cells) {
        page(index).common = tag;
        page(index).tags = null;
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
