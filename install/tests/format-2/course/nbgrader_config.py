"""nbgrader's settings for this course."""

from stackbook.grading import configure

c = get_config()  # noqa: F821

# With `hide_hidden_checks=True`, feedback only says how many hidden checks failed.
configure(c, hide_hidden_checks=False)
c.OverwriteCells.add_missing_cells = True
c.CourseDirectory.course_id = "machines"
