package stackbook.jvm;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import stackbook.cases.Session;

class IncludesTest {
  @TempDir Path folder;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  private String run(String cell) {
    return new Session(folder).run("%%puf\n" + cell).outcome();
  }

  @Test
  void theNameMayHaveQuotesOrLackItsEnding() throws IOException {
    write("one.puf", "one = 1;");
    write("my two.puf", "two = 2;");
    assertThat(run("#include one.puf\n#include \"my two.puf\"\none + two")).isEqualTo("3");
    assertThat(run("#include one;\n#include <one.puf>\nmain = one;")).isEqualTo("1");
  }

  @Test
  void aFileFindsOthersBesideItself() throws IOException {
    write("lib/a.puf", "#include b.puf\na = b + 1;");
    write("lib/b.puf", "b = 1;");
    assertThat(run("#include lib/a.puf\n#include lib/b.puf\n(a, b)")).isEqualTo("(2, 1)");
  }

  @Test
  void theCellReplacesWhatItIncludes() throws IOException {
    write("a.puf", "k = 1; f x = x + k; main = 1 / 0;");
    assertThat(run("#include a.puf\nk = 10; main = f 1;")).isEqualTo("11");
  }

  @Test
  void aLoopIsRefused() throws IOException {
    write("a.puf", "#include b.puf");
    write("b.puf", "#include ./a.puf");
    assertThat(run("#include a.puf\n1")).contains("loop");
  }

  @Test
  void aMissingFileIsNamed() {
    assertThat(run("#include nowhere.puf\n1")).contains("nowhere.puf");
  }
}
