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

# Large methods that the WiM's translated code calls in many places. C2 would compile them anew into
# each, while a large program waits for it.
SHARED = (
    *("Goals::builtin", "Goals::test", "Goals::dispatch", "Goals::lookup"),
    *("Unifier::unify", "Wim::backtrack", "term.Heap::derefChain"),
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
        for package in ("machine", "translator", "cma", "mama", "wim", "secd", "pseudo")
    ),
    # Nor is the hash function that signs each message.
    "-XX:CompileCommand=CompileThresholdScaling,sun.security.provider.*::*,0.1",
    # Make C2 give up on the translator, or translated code has to wait while it compiles that.
    "-XX:CompileCommand=MaxNodeLimit,org.objectweb.*::*,1000",
    "-XX:CompileCommand=MaxNodeLimit,stackbook.translator.*::*,1000",
    *(f"-XX:CompileCommand=dontinline,stackbook.wim.{method}" for method in SHARED),
    # Inline each small method that translated code calls, and let no region stay in C1's tier 2.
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
]

# These are no tuning, and any Java takes them.
PROPERTIES = ["-Dfile.encoding=UTF-8", "-Djava.awt.headless=true"]


def class_path() -> str:
    if chosen := os.environ.get("STACKBOOK_CLASSPATH"):
        return chosen
    if not os.path.isfile(JAR):
        raise Refusal(f"{JAR} is missing. Install the package again with `pip install .`")
    return JAR


def java_command(runtime: str, options: list[str]) -> list[str]:
    """Java's command line up to the main class."""
    return _command(runtime, [*_defaults(), *OPTIONS, *options])


def _defaults() -> list[str]:
    given = f"{os.environ.get('STACKBOOK_JAVA_OPTIONS', '')} {java.inherited_options()}"
    return [name for name, marks in DEFAULTS.items() if not any(m in given for m in marks)]


def _command(runtime: str, options: list[str]) -> list[str]:
    own = _words(os.environ.get("STACKBOOK_JAVA_OPTIONS", ""))
    return [runtime, *options, *PROPERTIES, *own, "-cp", class_path()]


def _words(options: str) -> list[str]:
    if not options:
        return []
    import shlex

    try:
        return shlex.split(options.replace("\\", "\\\\") if os.name == "nt" else options)
    except ValueError as reason:
        raise Refusal(f"cannot read STACKBOOK_JAVA_OPTIONS: {reason}") from None


def working_command(main_class: str) -> list[str]:
    """The command line with as many of our options as this Java starts with."""
    from stackbook import archive, trial

    runtime = java.find()
    archived = archive.options(runtime, class_path(), make=main_class == KERNEL)
    commands = [
        java_command(runtime, archived),
        java_command(runtime, []),
        _command(runtime, _defaults()),
        _command(runtime, []),
    ]
    return [*trial.first_that_starts(commands, main_class), main_class]


def launch(main_class: str, arguments: list[str]) -> None:
    """Runs a main class in place of this process."""
    command = working_command(main_class)
    if main_class == KERNEL and arguments and _asks_for_ipc(arguments[0]):
        from stackbook import relay

        sys.exit(relay.serve(command, arguments[0]))
    if os.name == "posix":
        os.execve(command[0], [*command, *arguments], java.environment())
    sys.exit(supervise([*command, *arguments]))


def _asks_for_ipc(connection_file: str) -> bool:
    """Importing `json` would delay every start."""
    if not os.path.isfile(connection_file):
        return False
    with open(connection_file, "rb") as file:
        return b'"transport":"ipc"' in b"".join(file.read().split())


def supervise(command: list[str]) -> int:
    """Runs Java as a child, where a process cannot be replaced, and gives its exit code."""
    import signal
    import subprocess

    variables = java.environment()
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
