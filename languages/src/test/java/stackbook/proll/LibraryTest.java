package stackbook.proll;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import stackbook.proll.library.Library;
import stackbook.proll.library.LibraryFile;
import stackbook.wim.term.Functor;

class LibraryTest {
  @Test
  void eachPredicateIsFoundInItsFileAndInNoOther() {
    for (LibraryFile file : Library.FILES) {
      for (Functor p : file.predicates().keySet()) {
        List<LibraryFile> found =
            Library.FILES.stream()
                .filter(each -> each.mayDefine(p.name()) && each.predicates().containsKey(p))
                .toList();
        assertThat(found).as("%s", p).containsExactly(file);
        assertThat(p).matches(Library::has);
      }
    }
  }

  @Test
  void theLecturesNamesNeedNoFile() {
    for (String name : List.of("app", "bigger", "is_bigger", "p", "[|]")) {
      assertThat(Library.FILES).as(name).noneMatch(file -> file.mayDefine(name));
    }
  }
}
