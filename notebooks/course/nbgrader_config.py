"""nbgrader's settings for this course."""

from stackbook.grading import configure

c = get_config()  # noqa: F821

# With `hide_hidden_checks=False`, feedback shows the hidden checks and the model solutions.
configure(c)
c.CourseDirectory.course_id = "machines"
