"""The desk answers the teacher alone: on this machine, with the secret, from its own pages."""

from ipaddress import ip_address
from secrets import compare_digest

from flask import Flask, Response, abort, g, request

from stepmark.desk.state import this_desk

MEGABYTE = 2**20
LARGEST_UPLOAD = 500 * MEGABYTE  # a class's answer sheets, photographed
_LARGEST_FORM = 2 * MEGABYTE
_LOCAL_NAMES = ("127.0.0.1", "localhost")
# Styles may be inline because typeset tables carry their widths. Scripts may not.
_POLICY = (
    "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; font-src data:; connect-src 'self'; form-action 'self'; "
    "base-uri 'none'; frame-ancestors 'none'"
)


def guard(app: Flask) -> None:
    app.config.update(MAX_FORM_MEMORY_SIZE=_LARGEST_FORM, MAX_FORM_PARTS=5000)
    app.before_request(_admit)
    app.after_request(_seal)


def _admit() -> None:
    # The name is checked too, since another site can point a name of its own at this machine.
    if not _from_this_machine() or request.host.partition(":")[0] not in _LOCAL_NAMES:
        abort(403, "The teacher's pages open only on the computer that runs stepmark.")
    if request.blueprint == "assets":  # so that a refusal can be read in comfort
        return
    if _from_another_site():
        abort(403, "Another site asked for this page, so it was refused.")
    given = request.args.get("secret") or request.cookies.get(_cookie(), "")
    if not compare_digest(given.encode(), this_desk().secret.encode()):
        abort(403, "Open the desk by the link that stepmark printed when it last started.")
    g.teacher = True
    uploading = request.mimetype == "multipart/form-data"
    request.max_content_length = LARGEST_UPLOAD if uploading else _LARGEST_FORM


def _from_this_machine() -> bool:
    try:
        return ip_address(request.remote_addr or "").is_loopback
    except ValueError:
        return False


def _from_another_site() -> bool:
    """Another port of this machine is another site too, though it is sent the same cookies."""
    ours = f"http://{request.host}"
    return (
        request.headers.get("Sec-Fetch-Site", "none") not in ("none", "same-origin")
        or request.headers.get("Origin", ours) != ours
        or not request.headers.get("Referer", f"{ours}/").startswith(f"{ours}/")
    )


def _cookie() -> str:
    """Named for the port, so that two desks can be open at once."""
    return f"stepmark-{request.host.partition(':')[2]}"


def _seal(response: Response) -> Response:
    if g.get("teacher") and "secret" in request.args:
        response.set_cookie(_cookie(), this_desk().secret, httponly=True, samesite="Strict")
    if response.mimetype != "application/pdf":  # the policy would stop the browser's own viewer
        response.headers.setdefault("Content-Security-Policy", _POLICY)
    response.headers.setdefault("Cache-Control", "no-store")
    response.headers.update(
        {
            "Cross-Origin-Resource-Policy": "same-origin",
            "Referrer-Policy": "same-origin",
            "X-Content-Type-Options": "nosniff",
        }
    )
    return response
