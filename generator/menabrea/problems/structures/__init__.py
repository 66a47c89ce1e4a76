"""The `[structure]` part of a template: from a described structure to steps, wording and figure."""
