"""`stackbook exam`: sheets of generated tasks, with another variant for each student."""

import random
from pathlib import Path

import nbformat

from stackbook import Refusal
from stackbook.exam import paper, sheets, students, tasks

CONFIGURATION = '''"""nbgrader's settings for this exam."""

from stackbook.grading import configure

c = get_config()  # noqa: F821

configure(c)
'''

README = """# {title}

Give each student the folder `sheets/ID`, and nothing else. `solutions/ID` has the solutions.
`stackbook exam` makes the same tasks again with `{options}`.

To grade, put each notebook that comes back at `submitted/ID/exam-ID/exam.ipynb`, and run here:

```sh
nbgrader generate_assignment "exam-*"
nbgrader autograde "exam-*"
nbgrader export
```
"""


def write(
    folder: Path,
    *,
    people: list[students.Student],
    kinds: str,
    level: int,
    seed: int | None,
    edition: str | None,
    title: str,
    pdf: str,
) -> str:
    """Writes the exam, and gives a line that reports it. Bad input leaves no file behind."""
    if seed is None:
        seed = random.randrange(1, 10**9)
    wanted = tasks.wanted(kinds, level)
    printer = paper.choose(pdf)
    variants = tasks.draw([person.id for person in people], wanted, seed, edition, folder)

    folder.mkdir(parents=True, exist_ok=True)
    (folder / "nbgrader_config.py").write_text(CONFIGURATION, encoding="utf-8")
    options = f"--seed {seed}" + (f" --edition {edition}" if edition else "")
    (folder / "README.md").write_text(README.format(title=title, options=options), encoding="utf-8")
    pages = {}
    for person in people:
        exam = sheets.Exam(title, person, variants[person.id])
        sheet = folder / "sheets" / person.id / "exam.ipynb"
        solutions = folder / "solutions" / person.id / "solutions.ipynb"
        _save(exam.for_nbgrader(), folder / "source" / f"exam-{person.id}" / "exam.ipynb")
        _save(exam.for_student(), sheet)
        _save(exam.solved(), solutions)
        pages[sheet.with_suffix(".pdf")] = exam.on_paper(with_solutions=False)
        pages[solutions.with_suffix(".pdf")] = exam.on_paper(with_solutions=True)
    if printer:
        try:
            paper.print_all(printer, pages)
        except (OSError, RuntimeError) as reason:
            message = f"the notebooks are in {folder}, but the PDF failed: {str(reason)[-600:]}"
            raise Refusal(message) from reason
    variants_made = "1 variant" if len(people) == 1 else f"{len(people)} variants"
    return f"Wrote {variants_made} to {folder}. Its README.md says how to go on."


def _save(notebook: nbformat.NotebookNode, path: Path) -> None:
    path.parent.mkdir(parents=True)
    nbformat.write(notebook, path)
