"""Serve the page to this user alone. Plates are personal data."""

import logging
import secrets
import tempfile
import webbrowser
from pathlib import Path
from typing import Any

from flask import Flask, Response, abort, request
from waitress import create_server
from werkzeug.exceptions import HTTPException

from platematch.ui.jobs import Job
from platematch.ui.views import UPLOAD_LIMIT, add_views, render

_HOST = "127.0.0.1"
_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; "
    "frame-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # with none at all, a browser sends its own Origin as null
    "Cross-Origin-Resource-Policy": "same-origin",
}


def add_guards(app: Flask, port: int, key: str) -> None:
    """Every request must come by the printed address."""
    host, cookie = f"{_HOST}:{port}", f"platematch-{port}"  # cookies are shared between ports

    def is_key(given: str) -> bool:
        return secrets.compare_digest(given.encode(), key.encode())

    @app.before_request
    def guard() -> None:
        has_key = is_key(request.args.get("key", "")) or is_key(request.cookies.get(cookie, ""))
        is_own = request.headers.get("Origin", f"http://{host}") == f"http://{host}"
        is_own &= request.headers.get("Sec-Fetch-Site", "none") in ("none", "same-origin")
        if (
            request.headers.get("Host") != host
            or not has_key
            or not (is_own or request.method == "GET")
        ):
            abort(
                Response(
                    "Open the whole address that `platematch ui` printed.",
                    403,
                    mimetype="text/plain",
                )
            )

    @app.after_request
    def protect(response: Response) -> Response:
        if response.status_code != 403 and is_key(request.args.get("key", "")):
            response.set_cookie(cookie, key, httponly=True, samesite="Strict")
        for name, value in _HEADERS.items():
            response.headers.setdefault(name, value)
        response.headers["Cache-Control"] = "no-store"
        return response

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> Any:
        return render("refused", message=error.description), error.code


def serve(port: int, opens_browser: bool) -> None:
    """Until it is interrupted. Then every upload is removed."""
    app, key, jobs = Flask(__package__), secrets.token_urlsafe(24), dict[str, Job]()
    logging.getLogger("waitress.queue").disabled = True
    try:
        server = create_server(
            app, host=_HOST, port=port, max_request_body_size=UPLOAD_LIMIT, threads=8
        )
    except OSError as error:
        raise ValueError(
            f"cannot listen on port {port}: {error.strerror}. Leave out --port"
        ) from None
    port, usual = int(server.effective_port), tempfile.tempdir
    with tempfile.TemporaryDirectory(prefix="platematch-") as root:
        tempfile.tempdir = root  # for the server's own buffers too
        try:
            add_guards(app, port, key)
            add_views(app, Path(root), jobs)
            print(address := f"http://{_HOST}:{port}/?key={key}", flush=True)
            print("Open that address in a browser. Press Ctrl-C here to stop.", flush=True)
            if opens_browser:
                webbrowser.open(address)
            server.run()
        finally:
            tempfile.tempdir = usual
            for job in list(jobs.values()):
                job.cancel()
