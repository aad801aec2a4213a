package stackbook.messages;

import java.util.List;

/**
 * Finds the news in {@code deletedCells}. JupyterLab repeats its list with each cell of a "Run
 * All". A cell that was cut and pasted is in it, and must not be deleted again once it has run.
 */
public final class Deletions {
  private List<String> last = List.of();

  public List<String> news(List<String> deleted) {
    List<String> news = deleted.stream().filter(id -> !last.contains(id)).toList();
    last = deleted;
    return news;
  }
}
