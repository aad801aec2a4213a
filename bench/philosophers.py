"""Times `--explore` beside SPIN, on philosophers who take their forks in order and eat once.

SPIN's time includes generating and compiling its verifier. Ours is in a warm kernel.
"""

import subprocess
import tempfile
from functools import partial
from pathlib import Path

from kernel import OURS, in_turns, running
from languages import seconds

ROUNDS = 3

THREADED_C = """
Mutex *forks[N];
int eat(int i) {
  int first = i < N - 1 ? i : 0, second = i < N - 1 ? i + 1 : i;
  lock(forks[first]); lock(forks[second]); unlock(forks[second]); unlock(forks[first]);
  return 0;
}
int main() {
  int t[N];
  for (int i = 0; i < N; i++) forks[i] = newMutex();
  for (int i = 0; i < N; i++) t[i] = create(eat, i);
  for (int i = 0; i < N; i++) join(t[i]);
}"""

PROMELA = """
bool taken[N];
active [N] proctype eat() {
  byte first = (_pid < N - 1 -> _pid : 0), second = (_pid < N - 1 -> _pid + 1 : _pid);
  atomic { !taken[first] -> taken[first] = true };
  atomic { !taken[second] -> taken[second] = true };
  taken[second] = false;
  taken[first] = false
}"""


def spin(count: int, scratch: Path) -> None:
    (scratch / "model.pml").write_text(f"#define N {count}{PROMELA}")
    report = subprocess.run(
        ["spin", "-run", "-DSAFETY", "model.pml"],
        cwd=scratch,
        capture_output=True,
        text=True,
        check=True,
    )
    if "errors: 0" not in report.stdout:
        raise SystemExit(report.stdout)


def measure() -> None:
    with running(OURS) as kernel, tempfile.TemporaryDirectory() as scratch:
        for count in (5, 8, 10):
            cell = f"%%threadedc --explore --show none\n#define N {count}{THREADED_C}"
            ours, theirs = in_turns(
                partial(seconds, partial(kernel.run, cell)),
                partial(seconds, partial(spin, count, Path(scratch))),
                ROUNDS,
            )
            print(f"{count:2} philosophers {ours:6.2f} s  SPIN {theirs:6.2f} s")


if __name__ == "__main__":
    measure()
