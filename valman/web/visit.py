"""One request of a signed-in person: their roles, and the ways in which a page answers them."""

from __future__ import annotations

from collections.abc import Callable, Collection
from dataclasses import dataclass
from typing import Annotated, Any
from urllib.parse import quote

import pandas as pd
from fastapi import Depends, Form, HTTPException, Request
from fastapi.responses import JSONResponse, RedirectResponse, Response

from valman.api.requests import prepare
from valman.web import passkeys
from valman.web.rendering import render, words
from valman.web.sessions import Session
from valman.web.site import Site
from valman_governance.approvals.people import ADMINISTRATORS, APPROVERS, AUTHORS, Person

POLICY_READERS = frozenset({"preparer", "qualified_actuary", "appointed_actuary", "auditor"})
_MOST_FIELDS = 50_000  # An amendment's table has one for each cell.


@dataclass(frozen=True)
class Visit:
    request: Request
    site: Site
    session: Session
    person: Person

    def may(self, roles: Collection[str]) -> bool:
        return any(role in roles for role in self.person.roles)

    def require(self, roles: Collection[str]) -> None:
        if not self.may(roles):
            needed = " or ".join(words(role).lower() for role in sorted(roles))
            raise HTTPException(403, f"This needs the role {needed}.")

    @property
    def is_author(self) -> bool:
        return self.may(AUTHORS)

    @property
    def is_approver(self) -> bool:
        return self.may(APPROVERS)

    @property
    def is_administrator(self) -> bool:
        return self.may(ADMINISTRATORS)

    @property
    def reads_policies(self) -> bool:
        return self.may(POLICY_READERS)

    def name_of(self, id: str | None) -> str:
        person = self.site.register().people.get(id or "")
        return person.name if person else id or ""

    def page(self, template: str, status: int = 200, /, **context: Any) -> Response:
        message = self.session.data.pop("message", None)
        return render(self.request, template, status, visit=self, message=message, **context)

    def done(self, address: str, message: str | None = None) -> Response:
        """End a form by going to a page, which shows the message once."""
        self.session.data["message"] = message
        return go_to(self.request, address)

    def download(self, data: bytes, name: str, kind: str | None = None) -> Response:
        headers = {"Content-Disposition": f"attachment; filename*=utf-8''{quote(name)}"}
        return Response(data, headers=headers, media_type=kind or "application/octet-stream")

    def sign(
        self, operation: Callable[..., pd.DataFrame], *given: Any, **named: Any
    ) -> pd.DataFrame:
        """Carry out an operation of `valman.api` that takes a `key`, and return its events.

        The form is sent twice. The first time, the operation records nothing, and the request ends
        here with a challenge for the passkey. So change nothing before this call.
        """
        if self.person.id in self.site.demo_keys:
            return operation(*given, key=self.site.demo_keys[self.person.id], **named)
        if not passkeys.is_answer(self.request):
            signable = prepare(operation, *given, by=self.person.id, **named)
            passkeys.ask_to_sign(self.request, signable)
        return passkeys.record(self.site, *passkeys.answer(self.request))


def is_from_form(request: Request) -> bool:
    """Say whether forms.js sent the request, and so will show the answer in place."""
    return "x-valman-form" in request.headers


def go_to(request: Request, address: str) -> Response:
    if is_from_form(request):
        return JSONResponse({"location": address})
    return RedirectResponse(address, 303)


def visit_of(request: Request) -> Visit:
    if not request.state.person:
        raise HTTPException(401, "Sign in first.")
    return Visit(request, request.app.state.site, request.state.session, request.state.person)


def holding(roles: Collection[str]) -> Any:
    def visit_in_role(request: Request) -> Visit:
        visit = visit_of(request)
        visit.require(roles)
        return visit

    return Depends(visit_in_role)


Member = Annotated[Visit, Depends(visit_of)]
Author = Annotated[Visit, holding(AUTHORS)]
Approver = Annotated[Visit, holding(APPROVERS)]
PolicyReader = Annotated[Visit, holding(POLICY_READERS)]
Administrator = Annotated[Visit, holding(ADMINISTRATORS)]


async def _fields(request: Request) -> dict[str, str]:
    form = await request.form(max_fields=_MOST_FIELDS)
    return {name: text for name, text in form.items() if isinstance(text, str)}


# The fields of a form: all of its text, or one of them.
Fields = Annotated[dict[str, str], Depends(_fields)]
Text = Annotated[str, Form()]
Texts = Annotated[list[str] | None, Form()]
Number = Annotated[int, Form()]
Flag = Annotated[bool, Form()]
