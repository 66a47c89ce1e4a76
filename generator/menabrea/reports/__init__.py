"""Marks turned into documents: the tables, the workbook, the report and the feedback."""
