"""The reply to one move of a control: the answer, the visible view, and anything that is wrong."""

import math
from typing import Any

from dash import html

from chagas_models.errors import InputError, SolverError

from . import blocks
from .page import Node
from .scenario import Scenario, to_text
from .server.limits import Busy
from .server.work import Unfinished
from .views.share import share_panel
from .widgets import button


def reply(s: Scenario, action: str | None = None) -> dict[str, Any]:
    """A slot that is left out keeps what it shows, so a bad input never wipes the last good chart."""
    page, slots = s.page, dict[str, Node]()
    result: dict[str, Any] = {"slots": slots, "view": s.options["view"]}
    try:
        if not s.blocked:
            slots["share"] = share_panel(s) if s.options["share"] else None
            result |= {"notes": page.notes(s), "ends": page.slider_ends(s), "derived": _derived(s)}
            if page.answer:
                slots["answer"] = blocks.answer(s.t, page.answer(s))
            slots["coach"] = page.coach(s)
            if action and action in page.actions:
                result["sets"] = {name: to_text(value) for name, value in page.actions[action](s).items()}
            else:
                slots["view"] = blocks.render(s, page.views[s.options["view"]](s))
    except Unfinished as progress:
        result["progress"] = progress.share
    except Busy:
        result["busy"] = True
    except InputError as error:
        s.blocked = s.t.error(error)
    except SolverError:
        s.blocked = s.t("ui.unsolved")
    slots["problems"] = _problems(s)
    return result | {"problems": list(s.problems), "blocked": bool(s.blocked)}


def _derived(s: Scenario) -> dict[str, float]:
    """Where the slider of an empty input should stand."""
    p = s.page.form.params(s.values)
    empty = {name: getattr(p, name).item() for name, value in s.values.items() if value is None}
    return {name: value for name, value in empty.items() if math.isfinite(value)}


def _problems(s: Scenario) -> Node:
    items = [
        html.Li([html.Span(text), button(s.t("ui.link.remove"), {key: None})])
        for key, text in s.problems.items()
    ]
    if s.blocked:
        text = f"{s.blocked} {s.t('ui.not_updated')}"
        items.append(html.Li([html.Span(text), button(s.t("ui.reset"), {"v": "1"}, reset=True)]))
    return html.Div(html.Ul(items[:20]), className="problems", role="alert") if items else None
