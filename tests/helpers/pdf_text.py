"""The words of a PDF, as poppler reads them."""

import subprocess
import unicodedata

from programs import require


def text_of(pdf, *options):
    command = [require("pdftotext"), "-enc", "UTF-8", *(options or ["-layout"]), pdf, "-"]
    return unicodedata.normalize(
        "NFKC", subprocess.run(command, capture_output=True, check=True).stdout.decode()
    )
