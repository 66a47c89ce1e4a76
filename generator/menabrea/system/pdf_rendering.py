"""What all users of PDFium share."""

import threading

PDFIUM = threading.Lock()
"""It may not be entered by two threads, even for two documents."""
