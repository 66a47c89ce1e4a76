from browser import address, page

__all__ = ["address", "page"]
