"""Assembles the Dash app."""

import re
import sys
from pathlib import Path
from typing import Any

from dash import Dash, Input, Output, html

from chagas_models import runner
from chagas_models.messages import LANGUAGES
from chagas_models.models import MODELS
from chagas_models.solvers import KERNEL, LIBRARY, delay_build

from .language import TEXTS, Language
from .pages import NOT_FOUND, PAGES
from .server import http, settings
from .server.api import api
from .server.cache import DISK
from .server.routes import routes
from .shell import layout
from .widgets import widget

_HERE = Path(__file__).parent
ASSETS = (
    _HERE / "assets" if (_HERE / "assets").is_dir() else _HERE.parent / "assets"
)  # installed, or a checkout
PLOTLY = "vendor/plotly.min.js"

INDEX = """<!DOCTYPE html>
<html lang="en">
<head>{%metas%}<title>{%title%}</title><link rel="icon" href="ICON">{%css%}</head>
<body data-prefix="PREFIX" data-plotly="PLOTLY">
<noscript>NOSCRIPT</noscript>{%app_entry%}{%config%}{%scripts%}{%renderer%}
</body>
</html>"""


class Dashboard(Dash):
    def interpolate_index(self, *args: Any, **parts: Any) -> str:
        """Leaves out the scripts that no page uses, and the loading text that is only in English."""
        unused = r'<script src="[^"]*/dash/(dcc/|dash_table/|deps/polyfill)[^"]*"></script>\n?'
        parts["scripts"] = re.sub(unused, "", parts["scripts"])
        parts["app_entry"] = parts["app_entry"].replace("Loading...", "")
        return super().interpolate_index(*args, **parts)


def create_app() -> Dash:
    prefix = settings.prefix()

    def asset(name: str) -> str:
        return f"{prefix}/assets/{name}?m={(ASSETS / name).stat().st_mtime}"

    fields = {"ICON": asset("icon.svg"), "PREFIX": prefix, "PLOTLY": asset(PLOTLY)}
    fields["NOSCRIPT"] = " · ".join(TEXTS["ui.noscript"])
    app = Dashboard(
        __name__,
        title="Chagas",
        update_title=None,
        assets_folder=str(ASSETS),
        assets_path_ignore=["vendor"],  # Plotly is fetched by the first chart
        requests_pathname_prefix=prefix + "/",
        routes_pathname_prefix="/",
        index_string=re.sub("|".join(fields), lambda found: fields[found[0]], INDEX),
        meta_tags=[{"name": "viewport", "content": "width=device-width, initial-scale=1"}],
        include_pages_meta=False,
        suppress_callback_exceptions=True,
        shared_storage=None,  # the server keeps no state
        enable_mcp=False,
    )
    app.layout = html.Div([widget("Address", id="address"), html.Div(id="page")])

    @app.callback(Output("page", "children"), Input("address", "place"), prevent_initial_call=True)
    def show_page(place: dict[str, str]) -> list[Any]:
        language = place["language"] if place["language"] in LANGUAGES else "en"
        return layout(Language(language), PAGES.get(place["path"], NOT_FOUND))

    app.server.register_blueprint(api)
    app.server.register_blueprint(routes)
    http.protect(app, PAGES)
    _warm_up(app)
    app.server.wsgi_app = http.under_prefix(app.server.wsgi_app, prefix)
    return app


def _warm_up(app: Dash) -> None:
    """Compiles and compresses before the first visitor, and before gunicorn forks its workers."""
    for model in MODELS.values():
        for solver in (KERNEL, LIBRARY):
            runner.solve(model, model.defaults, solver)
    delay_build.wait_for_builds = False
    client = app.server.test_client()
    for path in re.findall(r'"[^"]*?(/(?:assets|_dash-component-suites)/[^"]+)"', client.get("/").text):
        for encoding in ("br", "gzip"):
            client.get(path, headers={"Accept-Encoding": encoding}).close()
    DISK.close()
    # A long run in Python otherwise holds the interpreter 5 ms at a time, against every quick request.
    sys.setswitchinterval(0.001)
