"""The lines of a released assignment that the kernel knows."""

STUB = "<<< YOUR CODE HERE >>>"

# The kernel lets a test cell pass that has this line in place of checks.
ALL_HIDDEN = "### THE CHECKS ARE HIDDEN"
