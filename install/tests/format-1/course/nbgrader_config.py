"""nbgrader's settings for this course."""

from stackbook.grading import configure

c = get_config()  # noqa: F821

configure(c)
c.CourseDirectory.course_id = "machines"
