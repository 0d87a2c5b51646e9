"""/workshop"""

from typing import Any

from dash import html

from ..exercises import EXERCISES
from ..language import TEXTS
from ..page import Page
from ..scenario import Scenario
from ..views.about import bullets
from ..views.coach import exercise_link
from ..widgets import note, widget
from . import primer


def _view(s: Scenario) -> list[Any]:
    t = s.t
    exercises = [
        html.Li(
            [
                exercise_link(t, name, f"{number}. {t(f'workshop.{name}.title')}", "card-link"),
                html.P(t(f"workshop.{name}.question")),
            ]
        )
        for number, name in enumerate(EXERCISES, start=1)
    ]
    models = [
        html.Li(
            [
                widget("Link", path=page.path, label=page.text(t, "question"), look="card-link"),
                html.P(page.text(t, "summary")),
            ]
        )
        for page in primer.PAGES
    ]
    terms = sorted(
        (t(key).split(" | ") for key in TEXTS if key.startswith("glossary.")),
        key=lambda entry: entry[0].lower(),
    )
    return [
        html.H2(t("workshop.exercises")),
        note(t("workshop.exercises_note")),
        html.Ul(exercises, className="cards"),
        html.H2(t("workshop.primer")),
        note(t("workshop.primer_note")),
        html.Ul(models, className="cards"),
        bullets(
            t("workshop.room.title"), [t(f"workshop.room.{step}") for step in ("serve", "project", "share")]
        ),
        html.H2(t("workshop.glossary")),
        html.Dl(
            [html.Div([html.Dt(term), html.Dd(meaning)]) for term, meaning in terms], className="glossary"
        ),
    ]


PAGE = Page(path="/workshop", name="workshop", views={"index": _view})
