"""Records what SWI-Prolog prints for the programs in the tests' folder `prolog`.

Each NAME.pl defines main/0. Its output goes to NAME.out, which TextbookTest holds ours against.
"""

import subprocess
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "languages/src/test/resources/prolog"

if __name__ == "__main__":
    for program in sorted(FOLDER.glob("*.pl")):
        goal = f"set_prolog_flag(double_quotes, codes), consult('{program.name}'), main"
        done = subprocess.run(
            ["swipl", "-q", "-g", goal, "-t", "halt"], cwd=FOLDER, capture_output=True, timeout=60
        )
        if done.returncode != 0:
            raise SystemExit(f"{program.name}: {done.stderr.decode()}")
        program.with_suffix(".out").write_bytes(done.stdout)
