"""Menabrea."""
