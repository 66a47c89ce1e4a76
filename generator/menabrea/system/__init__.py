"""All-or-nothing output, parallel work, paths and progress."""
