"""Who may use the workbench: the browser that has its token, and no other page or person."""

import secrets
from dataclasses import dataclass, field

from flask import Flask, Response, request

ADDRESS = "127.0.0.1"
_OWN_PAGES = (
    "default-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
# A document may come from a user's templates. It runs no script, and loads only its fonts.
_DOCUMENTS = (
    "sandbox allow-same-origin allow-downloads; default-src 'none'; style-src 'unsafe-inline'; "
    "font-src 'self' data:; img-src 'self' data:; form-action 'none'; frame-ancestors 'self'"
)
_REFUSAL = "Open the address that `solfiche open` printed, with its token."


def _secret() -> str:
    return secrets.token_urlsafe(24)


@dataclass(frozen=True)
class Keys:
    """A ticket does once what the token does. It is what the browser is started with, since a
    program's arguments are open to all who share the machine.
    """

    port: int
    token: str = field(default_factory=_secret)
    tickets: list[str] = field(default_factory=lambda: [_secret()])

    @property
    def cookie(self) -> str:
        """Cookies know no ports, and several workbenches may run."""
        return f"solfiche-{self.port}"

    def address(self, secret: str) -> str:
        return f"http://{ADDRESS}:{self.port}/?token={secret}"


def guard(app: Flask, keys: Keys) -> None:
    @app.before_request
    def refuse_strangers() -> Response | None:
        is_allowed = _is_own_host(keys) and _is_own_change() and _has_key(keys)
        return None if is_allowed else Response(_REFUSAL, 403, mimetype="text/plain")

    @app.after_request
    def add_headers(response: Response) -> Response:
        if "token" in request.args and response.status_code != 403:
            response.set_cookie(keys.cookie, keys.token, httponly=True, samesite="Strict")
        response.headers.setdefault("Content-Security-Policy", _OWN_PAGES)
        response.headers.setdefault("Cache-Control", "no-store")
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        return response


def sandboxed(response: Response) -> Response:
    response.headers["Content-Security-Policy"] = _DOCUMENTS
    return response


def _is_own_host(keys: Keys) -> bool:
    return request.headers.get("Host") in (f"{ADDRESS}:{keys.port}", f"localhost:{keys.port}")


def _is_own_change() -> bool:
    """A page on another port gets the cookie sent too, so the cookie is not enough."""
    if request.method in ("GET", "HEAD"):
        return True
    own = f"http://{request.host}"
    site = request.headers.get("Sec-Fetch-Site", "same-origin")
    return request.headers.get("Origin", own) == own and site in ("same-origin", "none")


def _has_key(keys: Keys) -> bool:
    given = request.args.get("token", "")
    if any(_is_same(given, ticket) for ticket in keys.tickets):
        keys.tickets.clear()
        return True
    return _is_same(given, keys.token) or _is_same(request.cookies.get(keys.cookie, ""), keys.token)


def _is_same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())
