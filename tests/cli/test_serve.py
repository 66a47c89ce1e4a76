"""`menabrea serve` as a process, which needs no browser and so is tried on every platform."""

from urllib.request import HTTPCookieProcessor, ProxyHandler, build_opener

from browser import serving


def test_the_address_that_serve_prints_answers(tmp_path):
    client = build_opener(ProxyHandler({}), HTTPCookieProcessor())
    with serving(tmp_path) as address, client.open(address, timeout=60) as page:
        assert b"Menabrea" in page.read()
