"""The routes that the page itself calls. They are not public, and keep nothing between requests."""

import re
from typing import Any
from urllib.parse import parse_qsl

import orjson
from flask import Blueprint, Response, abort, request

from chagas_models import survey

from .. import live
from ..export import csv_file, scenario_file, workbook
from ..language import TEXTS
from ..pages import PAGES
from ..scenario import Scenario, read_link
from . import settings
from .api import as_json, request_language
from .limits import HEAVY
from .work import Unfinished, Work

routes = Blueprint("routes", __name__)
EXPORTS = {
    "xlsx": (workbook.write, "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"),
    "csv": (csv_file.write, "text/csv"),
    "template": (csv_file.template, "text/csv"),
    "json": (scenario_file.write, "application/json"),
}


def _scenario() -> tuple[Scenario, dict[str, Any]]:
    try:
        body = orjson.loads(request.get_data())
        page, query = PAGES[body["page"]], body["query"]
    except (orjson.JSONDecodeError, KeyError, TypeError):
        abort(400)
    texts = [query, *(body.get(name) or "" for name in ("origin", "action", "chart"))]
    if not all(isinstance(text, str) for text in texts):
        abort(400)
    s = read_link(page, query, request_language().code)
    s.rows, s.work = body.get("rows"), Work(hold=bool(body.get("hold")))
    s.origin = settings.public_url() or (
        texts[1] if re.fullmatch(r"https?://[\w.:\[\]/%~-]{1,200}", texts[1]) else ""
    )
    return s, body


@routes.post("/_live")
def update() -> Response:
    s, body = _scenario()
    s.dragging = bool(body.get("dragging"))
    return as_json(live.reply(s, body.get("action")))


@routes.post("/_export/<kind>")
def export(kind: str) -> Response:
    s, body = _scenario()
    write, mimetype = EXPORTS.get(kind) or abort(404)
    if s.blocked or s.problems:
        return as_json({"error": s.t("ui.export.fix_first")}, 400)
    s.table = body.get("chart") or ""
    try:
        data = write(s)
    except Unfinished as progress:
        return as_json({"progress": progress.share}, 202)
    name = f"chagas-{s.page.name}.{kind}" if kind != "template" else "chagas-villages.csv"
    return Response(
        data, mimetype=mimetype, headers={"Content-Disposition": f'attachment; filename="{name}"'}
    )


@routes.post("/_open")
def open_scenario() -> Response:
    return as_json(scenario_file.read(request.get_data(), request_language(), PAGES))


@routes.post("/_survey")
def read_survey() -> Response:
    """The file is the body, and the answers to questions are a header, to keep both out of access logs."""
    t, options = request_language(), dict(parse_qsl(request.headers.get("X-Answers", "")))
    data = request.get_data()
    with HEAVY.turn():
        read = survey.read_survey(data, **options)
    questions = [
        {
            "option": q.option,
            "text": t.error(q.error),
            "choices": [(c, _choice(q.option, c)) for c in q.choices],
        }
        for q in read.questions
    ]
    problems = [t.error(problem.error) for problem in read.problems[:50]]
    notes = [t.error(note) for note in read.notes[:50]]
    return as_json({"rows": read.rows, "questions": questions, "notes": notes, "problems": problems})


def _choice(option: str, choice: str) -> str:
    key = f"survey.choice.{option}.{choice}"
    return request_language()(key) if key in TEXTS else choice  # else a sheet's name, or a heading
