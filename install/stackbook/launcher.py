"""Puts together Java's command line and environment, and hands the process over to it."""

import os
import sys

from stackbook import Refusal, java

KERNEL = "stackbook.cli.KernelMain"
COMMAND_LINE = "stackbook.cli.Main"

JAR = os.path.join(os.path.dirname(os.path.abspath(__file__)), "stackbook.jar")

# Options that yield to the user's: each is left out if the user's options hold one of its marks.
DEFAULTS = {
    "-Xmx512m": ("-Xmx", "MaxRAM", "MaxHeapSize"),
    "-XX:+UseSerialGC": ("UseG1GC", "UseParallelGC", "UseZGC", "UseShenandoahGC"),
}
if sys.platform == "linux":
    # Java would search all its modules for a selector, and the ports have to wait for that.
    SELECTOR = "java.nio.channels.spi.SelectorProvider"
    DEFAULTS[f"-D{SELECTOR}=sun.nio.ch.EPollSelectorProvider"] = (SELECTOR,)

# The hot methods of `stackbook.jit`. They keep C2's usual limit of 80,000 nodes.
RUNNING = ("Jit::run", "Jit::observe", "Profile::record*")

# Large methods that the WiM's translated code calls in many places. C2 would compile them anew into
# each, while a large program waits for it.
SHARED = (
    *("Extensions::builtin", "Extensions::test", "Extensions::dispatch", "Extensions::lookup"),
    *("Memory::unify", "Memory::backtrack", "term.Heap::derefChain"),
)

# What the bodies of `%%extend` call for each operand. These are just over the limit of
# FreqInlineSize, and as calls they make a run a quarter slower.
OPERANDS = (
    *("pseudo.Operator::apply", "cma.CmaAccess::aboveTop", "mama.MamaAccess::setCell"),
    *("wim.WimAccess::reach", "wim.WimAccess::reference"),
)

OPTIONS = [
    # Start small, and leave nearly all of the heap to the machines' arrays. Grow to four times the
    # live data, so that full collections stay rare, and shrink at once.
    "-Xms16m",
    "-Xmn6m",
    "-XX:MinHeapFreeRatio=75",
    "-XX:MaxHeapFreeRatio=80",
    "-XX:-ShrinkHeapInSteps",
    # Else a collection leaves up to a twentieth of a large heap as garbage that counts as live.
    "-XX:MarkSweepDeadRatio=0",
    "-XX:-UsePerfData",
    # While the kernel starts, compiling costs more than it saves. The machines are not to wait.
    "-XX:CompileThresholdScaling=10",
    "-XX:CompileCommand=quiet",
    *(
        f"-XX:CompileCommand=CompileThresholdScaling,stackbook.{package}.*::*,0.1"
        for package in ("machine", "jit", "cma", "mama", "wim", "secd", "pseudo")
    ),
    # Nor is the hash function that signs each message.
    "-XX:CompileCommand=CompileThresholdScaling,sun.security.provider.*::*,0.1",
    # Make C2 give up on the translator, or translated code has to wait while it compiles that.
    "-XX:CompileCommand=MaxNodeLimit,org.objectweb.*::*,1000",
    "-XX:CompileCommand=MaxNodeLimit,stackbook.jit.*::*,1000",
    *(f"-XX:CompileCommand=MaxNodeLimit,stackbook.jit.{method},80000" for method in RUNNING),
    *(f"-XX:CompileCommand=dontinline,stackbook.wim.{method}" for method in SHARED),
    # Inline each small method that translated code calls, and let no region stay in C1's tier 2.
    "-XX:CompileCommand=inline,stackbook.wim.term.Heap::follow",
    "-XX:-ClipInlining",
    "-XX:Tier3DelayOn=9999",
    # When a region falls back to HotSpot's interpreter, a call is to be counted before a loop is.
    # C1 cannot enter its loops (see RegionWriter), and after one attempt would never take it again.
    "-XX:Tier0BackedgeNotifyFreqLog=18",
    # Else C2 compiles the interpreter and C's watch into one caller after another, for seconds.
    "-XX:FreqInlineSize=100",
    *(f"-XX:CompileCommand=inline,stackbook.{method}" for method in OPERANDS),
    # A region has more values than there are registers. Moving them to vector registers and back
    # makes its code a third larger, and slower to compile, than keeping them on the stack.
    "-XX:-UseFPUForSpilling",
    # The JVM's own remarks, as on a stale archive, would go to the standard output.
    "-Xlog:disable",
    "-Dfile.encoding=UTF-8",
    "-Djava.awt.headless=true",
]


def class_path() -> str:
    if chosen := os.environ.get("STACKBOOK_CLASSPATH"):
        return chosen
    if not os.path.isfile(JAR):
        raise Refusal(f"{JAR} is missing. Install the package again with `pip install .`")
    return JAR


def java_command(runtime: str, options: list[str]) -> list[str]:
    """Java's command line up to the main class."""
    own = os.environ.get("STACKBOOK_JAVA_OPTIONS", "")
    inherited = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS")]
    given = " ".join([own, *inherited])
    defaults = [name for name, marks in DEFAULTS.items() if not any(m in given for m in marks)]
    return [runtime, *defaults, *OPTIONS, *options, *_words(own), "-cp", class_path()]


def _words(options: str) -> list[str]:
    if not options:
        return []
    import shlex

    try:
        return shlex.split(options.replace("\\", "\\\\") if os.name == "nt" else options)
    except ValueError as reason:
        raise Refusal(f"cannot read STACKBOOK_JAVA_OPTIONS: {reason}") from None


def environment() -> dict[str, str]:
    """Java reads file names in the locale's encoding, and in the C locale loses all but ASCII."""
    variables = dict(os.environ)
    if sys.platform == "linux" and sys.getfilesystemencoding() in ("utf-8", "ascii"):
        variables["LC_ALL"] = "C.UTF-8"
    return variables


def launch(main_class: str, arguments: list[str]) -> None:
    """Runs a main class in place of this process."""
    from stackbook import archive

    runtime = java.find()
    options = archive.options(runtime, class_path(), make=main_class == KERNEL)
    command = [*java_command(runtime, options), main_class, *arguments]
    if os.name == "posix":
        os.execve(runtime, command, environment())
    sys.exit(supervise(command))


def supervise(command: list[str]) -> int:
    """Runs Java as a child, where a process cannot be replaced, and gives its exit code."""
    import signal
    import subprocess

    variables = environment()
    jupyter = variables.get("JPY_PARENT_PID")
    if jupyter:
        variables["JPY_PARENT_PID"] = str(os.getpid())
    child = subprocess.Popen(command, env=variables)
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # The console tells the child itself.
    if jupyter and sys.platform == "win32":
        import _winapi
        import threading

        def follow() -> None:
            # On Windows the variable holds a handle of Jupyter's process, and not its number.
            _winapi.WaitForSingleObject(int(jupyter), _winapi.INFINITE)
            child.kill()

        threading.Thread(target=follow, daemon=True).start()
    return child.wait()
