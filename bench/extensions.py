"""Times runs with an extension beside the same runs without one, under `--no-jit`.

Each extension replaces built-in instructions by the bodies that `%help` gives for them, so both
sides take the same steps. The instructions are among the most frequent of their programs.
"""

from functools import partial

from kernel import OURS, in_turns, running
from languages import PROGRAMS, seconds

ROUNDS = 3

# The magic, a program, its query, and the extension.
RUNS = [
    (
        "c",
        "c/calls.c",
        "",
        """instruction add { S[SP-1] = S[SP-1] + S[SP]; SP--; }
        instruction loadc q { SP++; S[SP] = q; }
        instruction mark { S[SP+2] = EP; S[SP+3] = FP; SP = SP + 4; }""",
    ),
    (
        "puf --cbv",
        "puf/strict/fib.puf",
        "",
        """instruction pushloc n { S[SP+1] = S[SP-n]; SP++; }
        instruction mkbasic { S[SP] = new (B, S[SP]); }
        instruction getbasic {
          if (S[SP]->tag != B) error "not basic"; else S[SP] = S[SP]->v;
        }""",
    ),
    (
        "proll",
        "proll/nrev.pl",
        "?- main.",
        """instruction putref i { SP++; S[SP] = deref(S[FP+i]); }
        instruction uvar i { S[FP+i] = S[SP]; SP--; }
        instruction son i { S[SP+1] = deref(H[S[SP]+i]); SP++; }""",
    ),
]


def measure() -> None:
    with running(OURS) as kernel:
        for magic, program, query, extension in RUNS:
            kernel.run(f"%%extend {magic.split()[0]} same\n{extension}")
            text = (PROGRAMS / program).read_text() + query
            extended, plain = (
                partial(seconds, partial(kernel.run, f"%%{magic} {options}\n{text}"))
                for options in (
                    "--show none --steps 1e11 --with same",
                    "--show none --steps 1e11 --no-jit",
                )
            )
            slow, fast = in_turns(extended, plain, ROUNDS)
            print(
                f"{program:<20} {slow:6.2f} s  {fast:6.2f} s  ratio {slow / fast:.2f} (at most 3)"
            )


if __name__ == "__main__":
    measure()
