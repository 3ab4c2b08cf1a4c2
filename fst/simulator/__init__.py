"""Running a program over text."""
