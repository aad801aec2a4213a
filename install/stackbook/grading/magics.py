"""Reads and changes the magics in the text of a cell."""

import itertools
import re
import unicodedata

from stackbook.lexers import VOCABULARY

_COMMENT = r"(?:#|//|--|;|%(?!%\w)).*|(?s:/\*(?:(?!\*/).)*\*/|\(\*(?:(?!\*\)).)*\*\))[ \t]*"

# A cell up to the end of its cell magic. Blank lines, comments and line magics may stand above.
MAGIC = re.compile(rf"(?:[ \t]*(?:{_COMMENT})?\n)*?[ \t]*%%\w.*")

# Any line that the kernel might take for a magic, wherever it stands and however it is typed.
_ANY_MAGIC = re.compile(r"(?:^|(?<=[\r\n]))([^\w%\r\n]*%%?\w+)([^\r\n]*)")
_WORD = re.compile(r"[^\s\u200b\u2060\ufeff]+")
_QUOTES = re.compile("[\"'\\\\‘-‟′″]")
_GIVEN = re.compile("[-‐-—−]+given(=.*)?")
_STEPS = re.compile(r"(--steps[\s=]+)(?:10\^(\d+)|([\d_]+(?:e\d+)?))")
_LINE_MAGIC = re.compile(rf"[ \t]*%(?:{'|'.join(VOCABULARY['lineMagics'])})\b", re.IGNORECASE)
_DEFAULT = re.compile(r"^[ \t]*%default[ \t]+(\w+)", re.MULTILINE | re.IGNORECASE)
_RESET = re.compile(r"(?<!%)%reset\b", re.IGNORECASE)

DEFAULT_STEPS = 10**9


def words(source: str) -> list[str]:
    """The cell magic and its options, in lower case. `--points=3` is two words."""
    magic = MAGIC.match(source)
    return magic[0].rpartition("\n")[2].lower().replace("=", " ").split() if magic else []


def value(source: str, option: str) -> str:
    """What follows this option of the cell magic, or nothing."""
    found = words(source)
    return dict(zip(found, found[1:], strict=False)).get(option, "").strip("\"'")


def points(source: str) -> float | None:
    number = value(source, "--points")
    return float(number) if re.fullmatch(r"\d+(\.\d+)?", number) else None


def judges(source: str) -> bool:
    return bool({"%%check", "--compare", "--predict", "--grade"} & set(words(source)))


def resets(source: str) -> bool:
    return bool(_RESET.search(unicodedata.normalize("NFKC", source)))


def default_language(source: str) -> str | None:
    """The language that this cell sets with `%default`."""
    return [None, *_DEFAULT.findall(source)][-1]


def has_program(source: str) -> bool:
    return not all(re.fullmatch(r"\s*(?:(?:%|//|#[ |]).*)?", line) for line in source.split("\n"))


def _with_magic(source: str, magic: str) -> str:
    """Line magics stay above it."""
    lines = source.split("\n")
    above = itertools.takewhile(lambda line: not has_program(line), lines)
    at = max((at for at, line in enumerate(above, 1) if _LINE_MAGIC.match(line)), default=0)
    return "\n".join([*lines[:at], magic, *lines[at:]])


def as_given(source: str, language: str | None) -> str:
    """With `--given`, if the cell may define something. `language` is that of `%default`."""
    magic = MAGIC.match(source)
    if not magic:
        defines = language and has_program(source)
        return _with_magic(source, f"%%{language} --given") if defines else source
    if judges(source) or {"%%answer", "--given"} & set(words(source)):
        return source
    return f"{magic[0].rstrip()} --given{source[magic.end() :]}"


def without_privileges(source: str) -> str:
    """A student's cell as it is graded: it gives nothing, and has no more steps than usual."""

    def at_most_default(steps: re.Match[str]) -> str:
        number = f"1e{steps[2]}" if steps[2] else steps[3].replace("_", "") or "0"
        return f"{steps[1]}{DEFAULT_STEPS}" if float(number) > DEFAULT_STEPS else steps[0]

    def unless_given(word: re.Match[str]) -> str:
        return "" if _GIVEN.fullmatch(_QUOTES.sub("", word[0])) else word[0]

    return _ANY_MAGIC.sub(
        lambda line: line[1] + _STEPS.sub(at_most_default, _WORD.sub(unless_given, line[2])), source
    )


def restored(answer: str, stub: str) -> str:
    """The answer with the stub's magic, if it has lost that line, or the name that tests use."""
    original = MAGIC.match(stub)
    if not original or not answer.strip():
        return answer
    line = original[0].rpartition("\n")[2]
    own = MAGIC.match(answer)
    if own and words(answer)[0] == words(stub)[0]:
        name = re.search(r" --name[ =]+\S+", line)
        is_lost = name and "--name" not in words(answer)
        return f"{own[0].rstrip()}{name[0]}{answer[own.end() :]}" if name and is_lost else answer
    # In Prolog, `%%` also begins a comment.
    names = "|".join(["check", "answer", "extend", *(it["name"] for it in VOCABULARY["languages"])])
    if re.search(rf"(?im)^[^\w%\n]*%%(?:{names})\b", answer):
        return answer
    return _with_magic(answer, line.strip())
