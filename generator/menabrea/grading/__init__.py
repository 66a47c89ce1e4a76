"""From submissions and exam.json to marks."""
