"""About the model: how it works, where it departs from its paper, and what it is not for."""

from typing import Any

from dash import html

from chagas_models.model import Model, Source
from chagas_models.models import MODELS

from ..export.sheets import inputs
from ..language import TEXTS, Language
from ..page import Node
from ..scenario import Scenario
from ..widgets import fold, note, symbolic
from .diagram import Diagram, draw
from .equations import equations


def paragraphs(t: Language, name: str, part: str) -> list[str]:
    """The entries of `about.<name>.<part>`, in order."""
    return [t(key) for key in TEXTS if key.startswith(f"about.{name}.{part}.")]


def limits(s: Scenario) -> list[str]:
    return [*paragraphs(s.t, s.page.name, "limits"), s.t("about.not_validated")]


def sources(s: Scenario) -> list[Source]:
    form = s.page.form
    return [form.source] if isinstance(form, Model) else [MODELS[n].source for n in ("community", "budget")]


def bullets(title: str, lines: list[Any], heading: Any = html.H2) -> Node:
    items = [html.Li(symbolic(line) if isinstance(line, str) else line) for line in lines]
    return html.Section([heading(title), html.Ul(items)], className="prose") if lines else None


def citations(s: Scenario) -> Node:
    cited = [
        [source.citation, " ", html.A(source.url, href=source.url) if source.url else None]
        for source in sources(s)
    ]
    return bullets(s.t("about.sources"), cited)


def about_view(s: Scenario, diagram: Diagram | None = None) -> list[Any]:
    t, name = s.t, s.page.name
    blocks = [
        bullets(t("about.how"), paragraphs(t, name, "how")),
        draw(t, diagram) if diagram else None,
        bullets(t("about.limits"), limits(s)),
        bullets(t("about.departures"), paragraphs(t, name, "departures")),
        citations(s),
    ]
    if isinstance(s.page.form, Model):
        lines = [html.P(symbolic(line), className="equation") for line in equations(s.model)]
        key = [note(symbolic(text)) for text in (t("about.equations_note"), *paragraphs(t, name, "symbols"))]
        blocks.append(fold(t("about.equations"), [*key, *lines]))
    return [*blocks, inputs(s)]
