"""What goes to a course platform: filled gradebooks and the Moodle question bank."""
