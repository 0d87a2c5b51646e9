"""The home page, which asks the users' questions."""

from collections.abc import Sequence
from typing import Any

from dash import html

from ..page import Page
from ..scenario import Scenario
from ..widgets import note, widget


def home_page(path: str, name: str, pages: Sequence[Page]) -> Page:
    def view(s: Scenario) -> list[Any]:
        cards = [
            html.Li(
                [
                    widget("Link", path=page.path, label=page.text(s.t, "question"), look="card-link"),
                    html.P(page.text(s.t, "summary")),
                ]
            )
            for page in pages
        ]
        return [
            note(s.text("lead"), "lead"),
            html.Ul(cards, className="cards"),
            note(s.t("pages.home.footer")),
        ]

    return Page(path=path, name=name, views={"index": view})
