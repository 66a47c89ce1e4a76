"""Who may ask, and what the browser may do with the answer. Keys and grades are confidential."""

import base64
import hashlib
import hmac
import re

from flask import Flask, Response, request

from menabrea.system.paths import LAYOUTS

# Formulas and corrections carry `style` attributes, and figures a teacher's picture; nothing else is inline.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; "
    "img-src 'self' data:; connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
)
_HEADERS = {
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}
_REFUSAL = (
    "Accès refusé. Ouvrez l’adresse entière que « menabrea serve » a affichée : "
    "elle change à chaque démarrage.\n"
    "Access refused. Open the whole address that “menabrea serve” printed: it changes at every start.\n"
)


def guard(app: Flask, token: str, port: int) -> None:
    """Refuse every request that lacks the token or comes from another site."""
    suffix = "" if port == 80 else f":{port}"
    hosts = {f"127.0.0.1{suffix}", f"localhost{suffix}"}
    # Cookies do not tell ports apart, so the name must.
    cookie = f"menabrea-{port}"

    def is_token(given: str | None) -> bool:
        return hmac.compare_digest((given or "").encode("utf-8", "replace"), token.encode())

    def is_allowed() -> bool:
        host, origin = request.headers.get("Host"), request.headers.get("Origin")
        if host not in hosts or origin not in (None, f"http://{host}"):
            return False
        if is_token(request.args.get("token")):
            return True
        # A page on another port is sent the cookie too: only our own pages may use it.
        is_ours = request.headers.get("Sec-Fetch-Site", "none") in ("same-origin", "none")
        is_signed = origin is not None or request.method in ("GET", "HEAD")
        return is_token(request.cookies.get(cookie)) and is_ours and is_signed

    @app.before_request
    def refuse_strangers() -> Response | None:
        return None if is_allowed() else Response(_REFUSAL, 403, mimetype="text/plain")

    @app.after_request
    def protect(response: Response) -> Response:
        if "token" in request.args and is_allowed():
            response.set_cookie(cookie, token, httponly=True, samesite="Strict")
        response.headers.update(_HEADERS)
        response.headers.setdefault("Content-Security-Policy", _POLICY)
        return response


def report_policy(report: str) -> str:
    """The report runs apart from the page, reaches nothing, and runs no script but the packaged one."""
    packaged = (LAYOUTS / "report.js").read_text(encoding="utf-8").strip()
    scripts = [
        text for text in re.findall(r"<script>(.*?)</script>", report, re.S) if text.strip() == packaged
    ]
    hashes = [base64.b64encode(hashlib.sha256(text.encode()).digest()).decode() for text in scripts]
    allowed = " ".join(f"'sha256-{digest}'" for digest in hashes) or "'none'"
    return (
        f"sandbox allow-scripts; default-src 'none'; script-src {allowed}; style-src 'unsafe-inline'; "
        "img-src data:; form-action 'none'; base-uri 'none'; frame-ancestors 'none'"
    )
