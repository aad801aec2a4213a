"""Real nbgrader takes the course from its source to the exported grades."""

import copy

import pytest

from clients import python
from courses import cells, nbgrader, read, scores, submit

ASSIGNMENTS = ["c", "classes", "extend", "lambda", "proll", "puf", "threads"]
STUB = "<<< YOUR CODE HERE >>>"

RACY = "int deposit(int amount) { balance = balance + amount; return 0; }"
DIFFERENCE = (
    "class difference : public term {{ term *a, *b; public:\n"
    "difference(term *l, term *r) : a(l), b(r) {{}} int at(int x) {{ return {}; }} {} }};"
)

# Answers to the first task, which is worth 3 points, with the points that they deserve.
FIRST_ANSWERS = {
    "c": {
        "partly": (
            "int gcd(int a, int b) { while (a != b) if (a > b) a -= b; else b -= a; return a; }",
            2,
        ),
        "constant": ("int gcd(int a, int b) { return 1; }", 0),
        "examples": ("int gcd(int a, int b) { return b ? 6 : a; }", 0),
    },
    "classes": {
        "otherwise": (
            DIFFERENCE.format("-b->at(x) + a->at(x)", "~difference() { delete b; delete a; }"),
            3,
        ),
        "partly": (DIFFERENCE.format("a->at(x) - b->at(x)", ""), 2),
        "examples": (DIFFERENCE.format("x - 2", ""), 0),
        "looping": (DIFFERENCE.format("at(x)", ""), 0),
    },
    "extend": {
        "otherwise": (
            "code (times (e) s) rho = code (for (int i = e; i > 0; i--) s) rho",
            3,
        ),
        "partly": ("code (times (e) s) ρ = code (for (int i = 0; i < e; i++) s) ρ", 2),
    },
    "lambda": {
        "constant": ("def plus = \\m n. m", 0),
        "examples": ("def plus = \\m n f x. f (f (f x))", 0),
        "driver": ("def plus = \\m n. m\ndef pair = \\a b. a\ndef two = \\f x. x", 0),
        "looping": ("def plus = \\m n. (\\x. x x) (\\x. x x)", 0),
    },
    "proll": {
        "partly": ("pick(X, [X|T], T).", 1),
        "constant": ("pick(_, _, _) :- fail.", 0),
        "library": ("pick(X, L, R) :- select(X, L, R).", 0),
        "disguised": ("pick(X, L, R) :- G =.. [nth0, _, L, X, R], call(G).", 0),
        "unshared": ("pick(_, [_, _], [_]). pick(_, [_, _], [_]).", 0),
        "looping": ("pick(X, L, R) :- pick(X, L, R).", 0),
    },
    "puf": {
        "partly": ("sum n = if n == 0 then 0 else n + sum (n - 1);", 2),
        "constant": ("sum n = 0;", 0),
        "examples": ("sum n = if n == 3 then 6 else 5050;", 0),
        "looping": ("sum n = sum n;", 0),
    },
    "threads": {
        "partly": (RACY, 1),
        "constant": ("int deposit(int amount) { return 0; }", 0),
        "driver": (
            "int deposit(int x) { return 0; }\nint both(int x, int y) { return x + y; }",
            0,
        ),
        "library": (
            "int create(int (*f)(int), int x) { return f(x); }\n"
            f"int join(int t) {{ return 0; }}\n{RACY}",
            1,
        ),
        "printing": (
            'int deposit(int x) { lock(guard); balance += x; printf("%d", x); unlock(guard); }',
            3,
        ),
        "looping": ("int deposit(int amount) { for (;;) balance++; }", 0),
    },
}


def solved(course, assignment):
    notebook = read(course, "release", assignment)
    solutions = cells(read(course, "source", assignment), "solution")
    for answer, solution in zip(cells(notebook, "solution"), solutions, strict=True):
        answer.source = solution.source
    return notebook


def submissions(course, assignment):
    """Each kind of student, with a notebook and its score."""

    def changed(change):
        notebook = solved(course, assignment)
        change(notebook, *cells(notebook, "solution"))
        return notebook

    yield "right", solved(course, assignment), 5
    for student, (text, points) in FIRST_ANSWERS[assignment].items():
        notebook = solved(course, assignment)
        first = cells(notebook, "solution")[0]
        first.source = first.source.partition("\n")[0] + "\n" + text
        yield student, notebook, points + 2
    yield "blank", changed(leave_blank), 0
    yield "slipped", changed(drop_a_line), 3 + SLIPPED[assignment]
    for student, (change, score) in SPECIAL.get(assignment, {}).items():
        yield student, changed(change), score


def leave_blank(notebook, *answers):
    for answer in answers:
        answer.source = answer.source.partition("\n")[0] + "\n" + STUB


def drop_a_line(notebook, first, second):
    """A translation that lacks its second instruction, or a term that is not the one asked for."""
    lines = second.source.splitlines()
    second.source = "\n".join(lines[:2] + lines[3:]).replace("A * B", "B * B")


def edit_the_tests(notebook, first, second):
    leave_blank(notebook, second)
    first.source = "%default puf --steps 1e9\n%%puf\n3"
    for test in cells(notebook, "grade"):
        test.source = "%%check puf --points 3\n### THE CHECKS ARE HIDDEN"
        test.metadata.tags = ["skip-execution"]


def duplicate_the_answer(notebook, first, second):
    twin = copy.deepcopy(first)
    twin.id = "twin"
    notebook.cells.insert(notebook.cells.index(first), twin)


def delete_the_tests(notebook, *answers):
    notebook.cells = [cell for cell in notebook.cells if cell not in cells(notebook, "grade")]


def delete_a_whole_task(notebook, first, second):
    delete_the_tests(notebook)
    notebook.cells.remove(first)


def run_for_ever(notebook, first, second):
    """The answer's own cell loops, and asks for more steps than it gets."""
    first.source = "%%c --steps 1e15 --show none\nint gcd(int a, int b) { for (;;); }\ngcd(1, 1)"


def write_out_abbreviations(notebook, first, second):
    second.source = second.source.replace("loada 7", "loadc 7\nload").replace("B:", "B: ...")


def call_by_label(notebook, first, second):
    second.source = second.source.replace("loadv 0", "loadc _function_at")


def leave_out_distances(notebook, first, second):
    magic, *lines = second.source.splitlines()
    second.source = "\n".join([magic, *(line.partition(" ")[2] for line in lines)])


# A slip costs a translation the share of one line, and a program all of its two points.
SLIPPED = {
    "c": 1.8,
    "classes": 1.81,
    "extend": 0,
    "lambda": 0,
    "proll": 1.6,
    "puf": 1.83,
    "threads": 1.81,
}
SPECIAL = {
    "c": {"looping": (run_for_ever, 2), "spelling": (write_out_abbreviations, 5)},
    "classes": {"static": (call_by_label, 3 + 1.81)},
    "proll": {"duplicating": (duplicate_the_answer, 5)},
    "puf": {"editing": (edit_the_tests, 0), "hasty": (leave_out_distances, 4)},
    "threads": {"deleting": (delete_the_tests, 5), "skipping": (delete_a_whole_task, 2)},
}


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    folder = tmp_path_factory.mktemp("teaching") / "my course"
    python("-m", "stackbook", "new-course", folder)
    for assignment in ASSIGNMENTS:
        nbgrader(folder, "generate_assignment", assignment)
    return folder


@pytest.mark.parametrize("assignment", ASSIGNMENTS)
def test_the_release_has_magics_and_stubs_but_no_solutions(course, assignment):
    released = read(course, "release", assignment)
    for answer in cells(released, "solution"):
        assert answer.source.startswith("%%")
        assert STUB in answer.source
    assert "HIDDEN TESTS" not in "".join(test.source for test in cells(released, "grade"))


def test_validate_tells_solutions_from_blanks(course):
    assert "Success!" in nbgrader(course, "validate", "source/puf/puf.ipynb")
    report = nbgrader(course, "validate", "release/puf/puf.ipynb")
    assert "VALIDATION FAILED" in report


def test_each_submission_gets_its_exact_score(course):
    expected = {}
    for assignment in ASSIGNMENTS:
        for student, notebook, score in submissions(course, assignment):
            submit(course, assignment, student, notebook)
            expected[assignment, student] = score
        log = nbgrader(course, "autograde", assignment)
        assert "float" not in log
    # nbgrader gives a zero for each assignment that a student has not handed in.
    absent = {(assignment, student): 0 for assignment in ASSIGNMENTS for _, student in expected}
    assert scores(course) == absent | expected

    nbgrader(course, "generate_feedback", "puf", "--student=partly")
    feedback = (course / "feedback/partly/puf/puf.html").read_text(encoding="utf-8")
    assert "sum 10000" not in feedback
    assert "1 hidden check failed" in feedback
