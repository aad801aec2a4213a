"""Records what OCaml and Hugs give for the programs in the tests' folder `functional`.

NAME.ml defines `main`, and NAME.hs `result`. That value goes to NAME.out, which PeersTest holds
ours against.
"""

import subprocess
from pathlib import Path

FOLDER = Path(__file__).resolve().parents[2] / "languages/src/test/resources/functional"


def value(program: Path) -> str:
    if program.suffix == ".ml":
        command, given = ["ocaml", "-noprompt"], f'#use "{program}";;'
    else:
        command, given = ["hugs", "-p>>>", str(program)], "result"
    printed = subprocess.run(command, input=given, capture_output=True, text=True).stdout
    if program.suffix == ".ml":
        return printed.split("val main :")[1].split("=", 1)[1]
    return printed.split(">>>")[1]


if __name__ == "__main__":
    for program in sorted([*FOLDER.glob("*.ml"), *FOLDER.glob("*.hs")]):
        program.with_suffix(".out").write_text(" ".join(value(program).split()) + "\n")
