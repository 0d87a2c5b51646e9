"""A scenario as a file: the page, the parts of its link, and a district's table. See docs/saving.md."""

import json
from collections.abc import Mapping
from typing import Any
from urllib.parse import urlencode

from chagas_models import survey
from chagas_models.errors import excerpt

from ..language import Language, Refusal
from ..page import Page
from ..scenario import Scenario, read_link

FORMAT, VERSION = "chagas-dashboard-scenario", 1


def write(s: Scenario) -> bytes:
    settings = {key: value for key, value in s.query.items() if key != "v"}
    content: dict[str, Any] = {
        "format": FORMAT,
        "version": VERSION,
        "page": s.page.path,
        "settings": settings,
    }
    if s.page.has_villages:
        rows = survey.check_rows(s.rows or []).rows
        content["villages"] = [dict(zip(survey.COLUMNS, row, strict=True)) for row in rows if any(row)]
    return json.dumps(content, indent=2, ensure_ascii=False).encode()


def read(data: bytes, t: Language, pages: Mapping[str, Page]) -> dict[str, Any]:
    """What the browser should show. A file opens whole or not at all."""
    try:
        content = json.loads(data)  # detects a byte-order mark and UTF-16
    except json.JSONDecodeError as error:
        raise Refusal("ui.file.syntax", line=error.lineno) from None
    except UnicodeDecodeError:
        raise Refusal("ui.file.encoding") from None
    except (ValueError, RecursionError):
        raise Refusal("ui.file.unreadable") from None
    if not isinstance(content, dict) or content.get("format") != FORMAT:
        raise Refusal("ui.file.unreadable")
    version = content.get("version")
    if type(version) is int and version > VERSION:
        raise Refusal("ui.file.newer", version=excerpt(version), known=VERSION)
    _require(type(version) is int and version == VERSION, "version")
    for key in content:
        _require(key in ("format", "version", "page", "settings", "villages"), key)
    _require(isinstance(content.get("page"), str) and content["page"] in pages, "page")
    page, settings, villages = pages[content["page"]], content.get("settings"), content.get("villages")
    _require(
        isinstance(settings, dict) and all(isinstance(v, str | int | float) for v in settings.values()),
        "settings",
    )
    # The reader's language stays as it is.
    query = urlencode({"v": VERSION, **content["settings"], "lang": t.code}, errors="replace")
    s = read_link(page, query)
    if s.blocked or s.problems:
        raise Refusal("ui.file.invalid", problem=s.blocked or next(iter(s.causes.values())))
    rows = None
    if page.has_villages or villages is not None:
        _require(page.has_villages and isinstance(villages, list), "villages")
        _require(
            all(isinstance(v, dict) and v.keys() <= set(survey.COLUMNS) for v in content["villages"]),
            "villages",
        )
        rows = survey.check_rows([[v.get(name) for name in survey.COLUMNS] for v in content["villages"]]).rows
    return {"page": page.path, "query": query, "rows": rows}


def _require(condition: bool, part: str) -> None:
    if not condition:
        raise Refusal("ui.file.damaged", part=excerpt(part))
