"""The one error, made before any asked answer, that explains most of a student's wrong ones."""
