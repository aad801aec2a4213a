"""Pygments lexers, which colour exported notebooks. Their words come from the kernel's tables."""

import json
import re
from collections.abc import Iterator
from importlib.resources import files
from typing import Any

from pygments.lexer import Lexer
from pygments.lexers.c_cpp import CLexer, CppLexer
from pygments.token import (
    Comment,
    Keyword,
    Name,
    Number,
    Operator,
    Punctuation,
    String,
    Text,
    _TokenType,
)

Tokens = Iterator[tuple[_TokenType, str]]

VOCABULARY = json.loads(files("stackbook").joinpath("vocabulary.json").read_text(encoding="utf-8"))
NOTATIONS: dict[str, Any] = {each["name"]: each["notation"] for each in VOCABULARY["languages"]}

QUOTED = r"""(["'`])(?:\\.|(?!\1)[^\n])*\1"""

# In the WiM's `putatom #` and `call #=/2`, the sign begins no comment.
SIGN_AS_NAME = r"(?<=atom )[#%-][^\s,;]*|[#-][^\s\w]*/\d+"

# For each family, its tokens. A word is a `Name` until the tables have been asked.
RULES: dict[str, list[tuple[str, _TokenType]]] = {
    "FUNCTIONAL": [
        (r"[\\λ]", Keyword),
        (r"#include\b.*", Comment.Preproc),
        (r"\d[\d_]*", Number),
        (r"(?:(?!λ)[\w'])+", Name),
    ],
    "LOGIC": [
        (r"0'(?:\\.|''|.)|\d+(?:\.\d+)?\w*", Number),
        (QUOTED, String),
        (r"[A-Z_][\w']*", Name.Variable),
        (r":-|\?-|<-|-->|←|!", Keyword),
        (r"(?m:^)\w+", Name.Function),
        (r"\w+", Name),
    ],
    "MACHINE_CODE": [
        (QUOTED, String),
        (r"[^\s,;:]+ *:", Name.Label),
        (r"[-+]?\d+(?:\.\d+)?(?![^\s,;])", Number),
        (r"(?:(?!//)[^\s,;:])+", Name),
    ],
}
OTHERS = [(r"\s+", Text.Whitespace), (r"[()\[\]{},;.]", Punctuation), (r".", Operator)]

MAGIC = re.compile(r"(\s*)(%%?)([^\W\d][\w+#]*)(.*)")
ABOVE_MAGIC = re.compile(r"\s*(?s:/\*.*?\*/|\(\*.*?\*\))|\s*(?://|--|;|%|#(?!include|define|if)).*")

# A lexer sees one cell at a time, and so not the `%default` above it. These tell the language.
GUESSES = {
    "cpp": r"\bclass\s+\w+\s*[:{]|\bcout\s*<<|\w::\w+\(|= new \w",
    "c": r"\b(?:int|char|void|double|struct|return)\b[^=]*[;{]|#include *<|\bprintf\(",
    "proll": r":-|\?-|<-|\)\.\s*$",
    "lambda": r"[\\λ]|\bdef\b",
}


def program(text: str, language: str) -> Tokens:
    notation = NOTATIONS.get(language)
    if notation is None:
        yield Text, text
    elif notation["family"] == "C":
        lexer: Lexer = CppLexer() if language == "cpp" else CLexer()
        yield from ((kind, part) for _, kind, part in lexer.get_tokens_unprocessed(text))
    else:
        yield from scan(text, notation)


def scan(text: str, notation: dict[str, Any]) -> Tokens:
    comments = [re.escape(sign) + ".*" for sign in notation["lineComments"]] + [
        f"{re.escape(block['open'])}(?s:.*?)(?:{re.escape(block['close'])}|\\Z)"
        for block in notation["blockComments"]
    ]
    rules = [("|".join(comments), Comment), *RULES[notation["family"]], *OTHERS]
    if notation["family"] == "MACHINE_CODE":
        rules.insert(0, (SIGN_AS_NAME, Name))
    patterns = [(re.compile(pattern), kind) for pattern, kind in rules]
    words = dict.fromkeys(notation["builtins"], Name.Builtin)
    words |= dict.fromkeys(notation["keywords"], Keyword)
    at = 0
    while at < len(text):
        found, kind = next((m, kind) for p, kind in patterns if (m := p.match(text, at)))
        yield words.get(found[0], kind) if kind is Name else kind, found[0]
        at = found.end()


def checks(text: str, language: str) -> Tokens:
    rule = re.search(r"(?m)^[ \t]*-{3,}[ \t]*$", text)
    if rule:
        yield from program(text[: rule.start()], language)
        yield Keyword, rule[0]
    for line in text[rule.end() if rule else 0 :].splitlines(keepends=True):
        if re.match(r"\s*(?://|%|#+(?: (?!.*==>)|$))", line):
            yield Comment, line
        else:
            question, arrow, answer = line.rpartition("==>")
            yield from program(question, language)
            yield Keyword, arrow
            yield from program(answer, language)


def guess(text: str) -> str:
    first_words = set(re.findall(r"(?m)^[ \t\d]*(?:\S+:)?[ \t]*([a-z]\w*)", text))
    for name, notation in NOTATIONS.items():
        is_code = notation["family"] == "MACHINE_CODE"
        if is_code and first_words and first_words <= set(notation["keywords"]):
            return name
    return next((name for name, sign in GUESSES.items() if re.search(sign, text)), "puf")


def cell(text: str) -> Tokens:
    language, done, at = None, 0, 0
    while True:
        magic = MAGIC.match(text, at)
        if magic and (magic[2] == "%%" or magic[3].lower() in VOCABULARY["lineMagics"]):
            yield Comment, text[done:at]
            yield Text.Whitespace, magic[1]
            yield Name.Decorator, magic[2] + magic[3]
            for word in re.findall(r'\s+|(?:"[^"]*"|\S)+', magic[4]):
                yield Name.Attribute if word.startswith("-") else String, word
            done = at = magic.end()
            name, first = magic[3].lower(), [*magic[4].lower().split(), ""][0]
            if magic[2] == "%%":
                rest = text[at:]
                yield from checks(rest, first) if name == "check" else program(rest, name)
                return
            language = first if name == "default" else language
        elif comment := ABOVE_MAGIC.match(text, at):
            at = comment.end()
        else:
            yield from program(text[done:], language or guess(text[done:]))
            return


class CellLexer(Lexer):
    """A cell with its magics."""

    name = "Stackbook"
    aliases = ["stackbook"]
    mimetypes = ["text/x-stackbook"]

    def _tokens(self, text: str) -> Tokens:
        return cell(text)

    def get_tokens_unprocessed(self, text: str) -> Iterator[tuple[int, _TokenType, str]]:
        at = 0
        for kind, part in self._tokens(text):
            if part:
                yield at, kind, part
                at += len(part)


def __getattr__(attribute: str) -> type[Lexer]:
    """The lexer of each language, for fenced code in Markdown. Entry points name them."""
    language = attribute.lower()
    if language not in NOTATIONS:
        raise AttributeError(attribute)

    class ProgramLexer(CellLexer):
        name = language
        aliases = [language]
        mimetypes = []

        def _tokens(self, text: str) -> Tokens:
            return program(text, language)

    return ProgramLexer
