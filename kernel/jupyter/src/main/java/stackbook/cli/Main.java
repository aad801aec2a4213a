package stackbook.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.List;
import stackbook.host.Interpreter;

/** The jar's command line. The kernel starts through {@code KernelMain}. */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), true, UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    if (args.length == 2 && args[0].equals("course")) {
      System.exit(CourseCommand.execute(Path.of(args[1]), out, err));
    } else if (args.length == 0 || !args[0].equals("run")) {
      err.println("Usage: stackbook run FILE [options]. See stackbook run --help.");
      System.exit(2);
    }
    List<String> arguments = List.of(args).subList(1, args.length);
    Runnable command = () -> System.exit(new RunCommand(System.in, out, err).execute(arguments));
    new Thread(null, command, "cell", Interpreter.STACK_BYTES).start();
  }
}
