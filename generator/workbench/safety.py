"""Who may use the workbench: the browser that has its token, and no other page or person."""

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field
from wsgiref.types import StartResponse, WSGIEnvironment

from flask import Flask, Response, request

ADDRESS = "127.0.0.1"
_POLICY_OF_PAGES = (
    "default-src 'self'; style-src 'self'; style-src-attr 'unsafe-inline'; img-src 'self' data:; "
    "object-src 'none'; base-uri 'none'; form-action 'self'; frame-ancestors 'none'"
)
# A document may come from a user's templates. It runs no script, and loads only its fonts.
_POLICY_OF_DOCUMENTS = (
    "sandbox allow-same-origin allow-downloads; default-src 'none'; style-src 'unsafe-inline'; "
    "font-src 'self' data:; img-src 'self' data:; form-action 'none'; frame-ancestors 'self'"
)
_REFUSAL = "Open the address that `solfiche open` printed, with its token."


def _secret() -> str:
    return secrets.token_urlsafe(24)


@dataclass(frozen=True)
class AccessKeys:
    """The secrets that let a browser use the workbench on one port.

    A ticket does once what the token does. The browser is started with a ticket, since a program's
    arguments are open to all who share the machine.

    Either gets the browser a `cookie`. Browsers send a cookie to every port of a host, so it is
    bound to the random `root` of the pages' addresses, which no other server knows. A script's
    cookie holds for every address: it visits no other server unless it is told to.
    """

    port: int
    token: str = field(default_factory=_secret)
    tickets: list[str] = field(default_factory=lambda: [_secret()])
    cookie: str = field(default_factory=_secret)
    root: str = field(default_factory=lambda: f"/{secrets.token_hex(12)}")

    @property
    def cookie_name(self) -> str:
        """The cookie's name. It has the port, since several workbenches may run."""
        return f"solfiche-{self.port}"

    def address(self, secret: str) -> str:
        """Return the address that opens the workbench with a token or a ticket."""
        return f"http://{ADDRESS}:{self.port}/?token={secret}"


def guard(app: Flask, keys: AccessKeys) -> None:
    """Make the app refuse every request without a key, and send its security headers.

    Its links lead under the keys' root. A route also answers without that, given the token.
    """
    serve = app.wsgi_app

    def under_root(environ: WSGIEnvironment, respond: StartResponse) -> Iterable[bytes]:
        path = environ["PATH_INFO"].removeprefix(keys.root)
        return serve(environ | {"SCRIPT_NAME": keys.root, "PATH_INFO": path}, respond)

    app.wsgi_app = under_root  # type: ignore[method-assign,assignment]

    @app.before_request
    def refuse_strangers() -> Response | None:
        is_allowed = _is_addressed_to_us(keys) and _is_read_or_from_our_page() and _has_key(keys)
        return None if is_allowed else Response(_REFUSAL, 403, mimetype="text/plain")

    @app.after_request
    def add_headers(response: Response) -> Response:
        if "token" in request.args and response.status_code != 403:
            path = f"{keys.root}/" if _is_from_a_browser() else "/"
            response.set_cookie(
                keys.cookie_name, keys.cookie, path=path, httponly=True, samesite="Strict"
            )
        response.headers.setdefault("Content-Security-Policy", _POLICY_OF_PAGES)
        response.headers.setdefault("Cache-Control", "no-store")
        response.headers["X-Content-Type-Options"] = "nosniff"
        response.headers["Referrer-Policy"] = "same-origin"
        response.headers["Cross-Origin-Resource-Policy"] = "same-origin"
        return response


def sandboxed(response: Response) -> Response:
    """Return a response that holds a document, with a policy that lets it run no script."""
    response.headers["Content-Security-Policy"] = _POLICY_OF_DOCUMENTS
    return response


def _is_addressed_to_us(keys: AccessKeys) -> bool:
    return request.headers.get("Host") in (f"{ADDRESS}:{keys.port}", f"localhost:{keys.port}")


def _is_from_a_browser() -> bool:
    """Tell a browser from a script. Older browsers don't name their mode, but ask for a page."""
    return "Sec-Fetch-Site" in request.headers or "text/html" in request.headers.get("Accept", "")


def _is_read_or_from_our_page() -> bool:
    """Tell whether a request only reads, or comes from one of the workbench's pages.

    A page on another port may get the cookie sent too, so the cookie is not enough.
    """
    if request.method in ("GET", "HEAD"):
        return True
    origin = f"http://{request.host}"
    site = request.headers.get("Sec-Fetch-Site", "same-origin")
    return request.headers.get("Origin", origin) == origin and site in ("same-origin", "none")


def _has_key(keys: AccessKeys) -> bool:
    given = request.args.get("token", "")
    if any(_is_same(given, ticket) for ticket in keys.tickets):
        keys.tickets.clear()
        return True
    cookie = request.cookies.get(keys.cookie_name, "")
    return _is_same(given, keys.token) or _is_same(cookie, keys.cookie)


def _is_same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())
