package stackbook.c;

import java.util.List;
import java.util.Map;
import stackbook.c.library.Library;
import stackbook.c.notebook.ClassLayouts;
import stackbook.cma.Edition;
import stackbook.code.InstructionSet;
import stackbook.language.ClassLayout;
import stackbook.language.CourseEdition;
import stackbook.language.Options;
import stackbook.text.Source;

/** {@code %%cpp}: {@link C} with the classes of the book's chapter 5. */
public final class Cpp extends C implements ClassLayout.Teller {
  public Cpp() {
    super(Library.CPP, "cpp", "C++: C with classes, on the CMa", "cpp");
  }

  @Override
  public String help() {
    return """
        All of %%c, and classes with constructors, destructors, virtual methods and several bases.

            %%cpp
            class shape { public: virtual int area() = 0; };
            class square : public shape {
              int side;
            public:
              square(int s) : side(s) {}
              int area() override { return side * side; }
            };
            shape *s = new square(3);
            cout << s->area() << endl;

        References, overloading, static members, friends, dynamic_cast, cout and cin work too.
        Templates, exceptions, virtual bases, string and the containers are left out.
        The frames are always the book's.""";
  }

  @Override
  public Options forMachineCode(Options options) {
    return CourseEdition.BOOK.in(options);
  }

  @Override
  public InstructionSet instructionSet() {
    return Edition.BOOK.instructionSet();
  }

  @Override
  public Map<String, InstructionSet> variants() {
    return Map.of();
  }

  @Override
  public List<ClassLayout> layouts(Source declarations) {
    return ClassLayouts.of(declarations);
  }
}
