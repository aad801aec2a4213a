package stackbook.view;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import stackbook.cases.Session;

class ListingPaneTest {
  @Test
  void whatTheCompilerSuppliesIsFoldedAway() {
    String cell =
        """
        %%cpp
        struct A { int a = 1; virtual ~A() {} };
        struct B : A {};
        int main() { A *p = new B; return dynamic_cast<B *>(p)->a; }""";
    String html = new Session().run(cell).html("state");
    String shown = html.substring(html.indexOf("</details>", html.indexOf("Addresses 0 to")));
    assertThat(shown.replaceFirst("(?s).*?\\b(_\\w+):.*", "$1")).isEqualTo("_A_destructor");
  }
}
