"""Scanned answer pages: found, aligned and read, with no look at any key. Imported only for scans."""
