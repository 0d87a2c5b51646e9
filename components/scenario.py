"""A link, read: inputs, options, pinned scenarios and ranges, with a message for each part that is wrong."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple
from urllib.parse import parse_qsl, urlencode

from chagas_models.errors import InputError, excerpt
from chagas_models.form import Form, once_each
from chagas_models.lazy import lazy
from chagas_models.messages import LANGUAGES
from chagas_models.model import Model
from chagas_models.parameters import Parameter, Value, Values
from chagas_models.runner import Result

from . import labels
from .language import Language
from .page import Page
from .server.results import cached_run
from .server.work import Work

VERSION = "1"
PINS = ("pin1", "pin2", "pin3", "pin4")
MAX_LINK = 7800  # characters of query; common proxies and gunicorn stop near 8,192
MAX_NAME = 60


class Pin(NamedTuple):
    key: str
    name: str
    values: Values


@dataclass
class Scenario:
    page: Page
    t: Language
    values: Values
    options: dict[str, Any]
    pins: list[Pin] = field(default_factory=list)
    ranges: dict[str, tuple[float, float] | None] = field(default_factory=dict)  # None: held fixed
    table: str = ""  # the chart whose numbers are open
    accepted: dict[str, str] = field(default_factory=dict)  # the parts of the link that are in use
    problems: dict[str, str] = field(default_factory=dict)  # by key of the link
    causes: dict[str, str] = field(default_factory=dict)  # the same, without what was done about them
    blocked: str = ""  # why nothing can be computed
    origin: str = ""
    dragging: bool = False
    rows: Any = None  # the village table, unchecked
    work: Work = field(default_factory=Work)
    memo: dict[str, Any] = field(default_factory=dict)  # shared by the parts of one reply

    @property
    def model(self) -> Model:
        assert isinstance(self.page.form, Model)
        return self.page.form

    def run(self, changes: Mapping[str, Value] | None = None) -> Result:
        return cached_run(self.model, self.values | dict(changes or {}), self.dragging)

    @lazy
    def result(self) -> Result:
        return self.run()

    @lazy
    def baseline(self) -> Result:
        return self.run(self.model.baseline)

    def number(self, name: str) -> float:
        """An input as the equations see it, with its fallback if it is empty."""
        value = self.values[name]
        return float(getattr(self.page.form.params(self.values), name)[0] if value is None else value)

    def applies(self, name: str) -> bool:
        return self.page.form.applies(name, self.values)

    def text(self, key: str, **fields: object) -> str:
        return self.page.text(self.t, key, **fields)

    def viewing(self, view: str) -> "Scenario":
        return replace(self, options=self.options | {"view": view})

    @property
    def query(self) -> dict[str, str]:
        """The link's parts that describe the scenario, without those about this screen."""
        kept = {k: v for k, v in self.accepted.items() if k not in ("share", "projector", "table")}
        return {"v": VERSION, **kept, "lang": self.t.code}

    @property
    def link(self) -> str:
        return f"{self.origin}{self.page.path}?{urlencode(self.query)}"


def to_text(value: Value) -> str:
    """A value as a link holds it."""
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value).removesuffix(".0")


def changes(form: Form, values: Values) -> dict[str, str]:
    return {name: to_text(value) for name, value in values.items() if value != form.defaults.get(name)}


def read_link(page: Page, query: str, language: str = "en") -> Scenario:
    """Every good part is used, and every bad part is left out with a message."""
    pairs = parse_qsl(query[: 2 * MAX_LINK], keep_blank_values=True)
    given, counts = dict(pairs), Counter(key for key, _ in pairs)
    t = Language(next(code for code in (given.get("lang"), language, "en") if code in LANGUAGES))
    s = Scenario(page, t, dict(page.form.defaults), {name: q.default for name, q in page.option.items()})
    if len(query) > MAX_LINK + 200:
        s.blocked = t("ui.link.too_long", limit=MAX_LINK)
    elif given.get("v", VERSION) != VERSION:
        s.blocked = t("ui.link.version", version=excerpt(given["v"]), known=VERSION)
    if s.blocked:
        return s
    for key, text in given.items():
        try:
            if counts[key] > 1:
                raise InputError("inputs.repeated", name=excerpt(key))
            _read_part(s, key, text)
            s.accepted[key] = text
        except InputError as error:
            s.problems[key], s.causes[key] = _explain(s, key, text, error), t.error(error)
    s.pins.sort()
    s.blocked = broken_rule(t, page.form, s.values)
    return s


def broken_rule(t: Language, form: Form, values: Values) -> str:
    if not (rule := form.broken_rule(values)):
        return ""
    given = (
        f"{labels.input_label(t, form, name)}: {labels.input_value(t, form.parameter[name], values[name])}"
        for name in rule.names
    )
    return t(f"inputs.rule.{rule.key}", given="; ".join(given))


def _read_part(s: Scenario, key: str, text: str) -> None:
    form = s.page.form
    ranged = form.parameter.get(key.removeprefix("range_"))
    if key in form.parameter:
        s.values[key] = form.parameter[key].check(text)
    elif key in s.page.option:
        s.options[key] = s.page.option[key].check(text)
    elif key == "lang":
        Parameter(key, "", "en", kind="choice", choices=LANGUAGES).check(text)
    elif key == "table":
        s.table = text
    elif key in PINS and "compare" in s.page.views:
        inputs = once_each(parse_qsl(text, keep_blank_values=True))
        s.pins.append(Pin(key, excerpt(inputs.pop("name", "") or key[-1], MAX_NAME), form.check(inputs)))
    elif ranged and ranged.uncertain:
        s.ranges[ranged.name] = None if text == "off" else _read_range(ranged, text)
    elif key != "v":
        names = [name for name in (*form.parameter, *s.page.option) if s.applies(name)]
        raise InputError("inputs.unknown", name=excerpt(key), allowed=", ".join(names))


def _read_range(q: Parameter, text: str) -> tuple[float, float]:
    try:
        low, high = (
            float(replace(q, kind="number", fallback=None).check(end) or 0) for end in text.split("~")
        )
        if low <= high:
            return low, high
    except ValueError:
        pass
    raise InputError("inputs.range", name=q.name, value=excerpt(text), low=q.low, high=q.high)


def _explain(s: Scenario, key: str, text: str, error: InputError) -> str:
    t, form = s.t, s.page.form
    if key in form.parameter and error.key != "inputs.repeated":
        q = form.parameter[key]
        return t(
            "ui.link.bad_value",
            name=f"{labels.input_label(t, form, key)} ({key})",
            value=excerpt(text),
            allowed=labels.allowed(t, q, in_link=True),
            default=labels.input_value(t, q, q.default),
        )
    return t(
        "ui.link.bad_pin" if key in PINS else "ui.link.left_out", problem=t.error(error), number=key[-1:]
    )
