"""Text files, spreadsheets and zips as teachers hold them, read into rows of text."""
