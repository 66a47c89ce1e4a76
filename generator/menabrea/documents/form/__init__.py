"""The answer form: one HTML file for the class, with its script and its style inside."""
