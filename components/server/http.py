"""What every response gets: headers, compression, caching, a path prefix, and errors without tracebacks."""

import gzip
import logging
import traceback
from collections.abc import Callable, Collection, Iterable
from functools import lru_cache
from typing import Any

import brotli
from dash import Dash
from flask import Response, request
from werkzeug.exceptions import HTTPException

from chagas_models import survey
from chagas_models.errors import InputError, SolverError

from .api import as_json, request_language
from .limits import Busy

STATIC = ("/assets/", "/_dash-component-suites/")
COMPRESSIBLE = ("text/", "application/json", "application/javascript", "image/svg")


def protect(app: Dash, pages: Collection[str]) -> None:
    server = app.server
    server.config["MAX_CONTENT_LENGTH"] = survey.MAX_BYTES
    server.register_error_handler(Exception, _error)
    headers = {
        # Plotly styles its charts inline, and draws images of them through data and blob addresses.
        "Content-Security-Policy": f"default-src 'self'; script-src 'self' {' '.join(app.csp_hashes())}; "
        "style-src 'self' 'unsafe-inline'; img-src 'self' data: blob:; object-src 'none'; "
        "base-uri 'none'; form-action 'self'; frame-ancestors 'none'",
        "X-Content-Type-Options": "nosniff",
        "X-Frame-Options": "DENY",
        "Referrer-Policy": "no-referrer",
        "Permissions-Policy": "camera=(), geolocation=(), microphone=()",
    }

    @server.before_request
    def unknown_route() -> Response | None:
        """Dash answers any other path with the page, which is no use to a program."""
        if request.endpoint == "/<path:path>" and request.path.startswith(("/api", "/_")):
            return as_json({"error": request_language()("ui.http.404")}, 404)
        return None

    @server.after_request
    def finish(response: Response) -> Response:
        response.headers.update(headers)
        if request.endpoint == "/<path:path>" and request.path.rstrip("/") not in pages:
            response.status_code = 404
        static = request.path.startswith(STATIC) and response.status_code in (200, 304)
        versioned = "m" in request.args or (response.cache_control.max_age or 0) > 0
        lasting = "public, max-age=31536000, immutable" if versioned else "no-cache"
        response.headers["Cache-Control"] = lasting if static else "no-store"
        return _compress(response, static)


def _compress(response: Response, static: bool) -> Response:
    response.vary.add("Accept-Encoding")
    encoding = request.accept_encodings.best_match(("br", "gzip"))
    if encoding and response.status_code == 200 and (response.mimetype or "").startswith(COMPRESSIBLE):
        response.direct_passthrough = False
        data = response.get_data()
        if len(data) > 1000:
            response.set_data(_tightly(data, encoding) if static else _quickly(data, encoding))
            response.content_encoding = encoding
            if tag := response.get_etag()[0]:
                response.set_etag(tag, weak=True)
    return response


@lru_cache(maxsize=64)
def _tightly(data: bytes, encoding: str) -> bytes:
    return brotli.compress(data, quality=9) if encoding == "br" else gzip.compress(data, 9)


def _quickly(data: bytes, encoding: str) -> bytes:
    return brotli.compress(data, quality=1) if encoding == "br" else gzip.compress(data, 1)


def _error(error: Exception) -> Response:
    t = request_language()
    if isinstance(error, InputError):
        return as_json({"error": t.error(error)}, 400)
    if isinstance(error, SolverError):
        return as_json({"error": t("ui.unsolved")}, 422)
    if isinstance(error, Busy):
        response = as_json({"error": t("browser.busy"), "busy": True}, 503)
        response.headers["Retry-After"] = "1"
        return response
    if isinstance(error, HTTPException) and error.code:
        return as_json({"error": t(f"ui.http.{error.code if error.code in (404, 413) else 400}")}, error.code)
    # The place but not the message, which could quote an upload.
    place = "".join(traceback.format_tb(error.__traceback__))
    logging.getLogger(__name__).error("%s in %s\n%s", type(error).__name__, request.endpoint, place)
    return as_json({"error": t("ui.http.500")}, 500)


def under_prefix(application: Callable[..., Iterable[bytes]], prefix: str) -> Callable[..., Iterable[bytes]]:
    """Serves whether or not the proxy strips the prefix. Health checks can then use either path."""

    def stripped(environ: dict[str, Any], start_response: Callable[..., Any]) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if prefix and (path + "/").startswith(prefix + "/"):
            environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        return application(environ, start_response)

    return stripped
