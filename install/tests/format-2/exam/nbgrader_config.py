"""nbgrader's settings for this exam."""

from stackbook.grading import configure

c = get_config()  # noqa: F821

configure(c)
c.OverwriteCells.add_missing_cells = True
