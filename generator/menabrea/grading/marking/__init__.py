"""The automatic marks: each answer against its key, and against the student's own earlier answers."""
