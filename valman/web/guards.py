"""What every request must pass before any page sees it, and the headers of every answer.

A change must come from a page of the origin, and any other Host is refused. Strangers get only the
pages for signing in and joining, and /healthz. The content security policy allows only the server's
own scripts.
"""

from __future__ import annotations

from urllib.parse import quote, urlencode

from starlette.concurrency import run_in_threadpool
from starlette.datastructures import MutableHeaders
from starlette.requests import Request
from starlette.responses import PlainTextResponse, RedirectResponse, Response
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from valman.web.sessions import Session, Sessions
from valman.web.site import Site
from valman_engine.errors import InputError
from valman_governance.approvals.people import Person

HEALTH = "/healthz"
SIGN_IN = "/sign-in"
JOIN = f"{SIGN_IN}/join"
LARGEST_FROM_STRANGER = 64 * 2**10
_SIGN_IN_PARTS = ("/static/valman.css", "/static/forms.js", "/static/icon.svg")
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cache-Control": "no-store",
}


class Guards:
    """A path is closed to strangers unless it is named here, so a new page cannot be left open."""

    def __init__(self, app: ASGIApp, site: Site) -> None:
        self.app = app
        self.site = site

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope["type"] == "lifespan":
            return await self.app(scope, receive, send)

        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                headers = MutableHeaders(scope=message)
                for name, value in _HEADERS.items():
                    headers.setdefault(name, value)
                if started := scope.get("state", {}).get("started"):
                    headers.append("Set-Cookie", self._cookie(started))
                if self.site.origin.is_secure:
                    headers["Strict-Transport-Security"] = "max-age=31536000"
            await send(message)

        if scope["type"] == "http":
            request = Request(scope)
            answer = self._misdirected(request) or await run_in_threadpool(self._stranger, request)
            await (answer or self.app)(scope, receive, send_with_headers)

    def _cookie(self, session: Session) -> str:
        origin = self.site.origin
        flags = "Path=/; HttpOnly; SameSite=Lax" + "; Secure" * origin.is_secure
        return f"{origin.cookie}={session.token}; {flags}"

    def _misdirected(self, request: Request) -> Response | None:
        """Answer for a foreign Host or a forged request, and say that the server is up."""
        origin, host = self.site.origin, request.headers.get("host", "").lower()
        is_ours = host in (origin.host, f"{origin.name}:443")
        name = host.rstrip("0123456789").removesuffix(":") if ":" in host else host
        if not is_ours and name not in ("localhost", "127.0.0.1", "[::1]"):
            return PlainTextResponse("This server does not go by that host name.", 400)
        if request.method not in ("GET", "HEAD"):
            # Browsers name the page behind each such request, and no page can make them lie.
            if not is_ours or request.headers.get("origin") != origin.url:
                return PlainTextResponse(f"Only a page of {origin.url} may send this.", 403)
        elif request.scope["path"] == HEALTH:
            return PlainTextResponse("ok")
        elif not is_ours:
            return RedirectResponse(origin.url + _address(request), 303)
        return None

    def _stranger(self, request: Request) -> Response | None:
        """Note who is signed in, and turn anyone else away from all but the sign-in page."""
        session = self.site.sessions.find(request.cookies.get(self.site.origin.cookie))
        request.state.session = session
        request.state.person = session and session.key and self._holder(session.key)
        path = request.scope["path"]
        if request.state.person or path in _SIGN_IN_PARTS:
            return None
        if f"{path}/".startswith(f"{SIGN_IN}/"):
            size = request.headers.get("content-length", "0")
            if "transfer-encoding" in request.headers or int(size) > LARGEST_FROM_STRANGER:
                return PlainTextResponse("That is too large for a sign-in.", 413)
            return None
        if request.method not in ("GET", "HEAD"):
            return PlainTextResponse("You are signed out. Sign in in another tab, and retry.", 401)
        back = "" if path == "/" else f"?{urlencode({'next': _address(request)})}"
        return RedirectResponse(SIGN_IN + back, 303)

    def _holder(self, key: str) -> Person | None:
        """The ledger is asked each time, so a revoked key or a lost role counts at once."""
        try:
            return self.site.register().people.signer(key)
        except InputError:
            return None


def start_session(request: Request, key: str | None) -> Session:
    """Give the browser a new session in place of any that it had, so that none can be planted."""
    sessions: Sessions = request.app.state.site.sessions
    if request.state.session:
        sessions.end(request.state.session)
    session = request.state.session = request.state.started = sessions.start(key)
    return session


def _address(request: Request) -> str:
    query = request.scope["query_string"].decode("latin-1")
    return "/" + quote(request.scope["path"].lstrip("/")) + (f"?{query}" if query else "")
