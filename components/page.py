"""What a page declares. The layout, links, live updates and exports are made from this."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, NamedTuple

from chagas_models.form import Form
from chagas_models.lazy import lazy
from chagas_models.parameters import Parameter, Values

from .language import Amount, Language

if TYPE_CHECKING:
    from .scenario import Scenario

Node = Any  # a Dash component, a widget or text
View = Callable[["Scenario"], Sequence[Any]]  # gives blocks: charts, tables and nodes


class KeyFigure(NamedTuple):
    label: str
    amount: Amount
    note: str = ""
    baseline: Amount | None = None


class Answer(NamedTuple):
    sentence: str
    figures: Sequence[KeyFigure] = ()
    remark: str = ""


def choice(name: str, choices: Sequence[str], default: str | None = None) -> Parameter:
    """An option of a view: part of the link, but no input of the model."""
    return Parameter(name, "", default or choices[0], unit="", kind="choice", choices=tuple(choices))


def flag(name: str) -> Parameter:
    return Parameter(name, "", False, unit="", kind="flag")


@dataclass(frozen=True, eq=False, kw_only=True)
class Page:
    path: str
    name: str  # the section of its texts: `pages.<name>`
    views: Mapping[str, View]
    form: Form = field(default_factory=lambda: Form(name="", parameters=()))
    answer: Callable[["Scenario"], Answer] | None = None
    presets: Mapping[str, Values] = field(default_factory=dict)
    options: Sequence[Parameter] = ()
    # A live line under a control, and where a slider should end.
    notes: Callable[["Scenario"], Mapping[str, str]] = lambda scenario: {}
    slider_ends: Callable[["Scenario"], Mapping[str, float]] = lambda scenario: {}
    # Buttons that compute new inputs, and the extra controls that go under a group of sliders.
    actions: Mapping[str, Callable[["Scenario"], Values]] = field(default_factory=dict)
    extras: Mapping[str, Callable[[Language], Sequence[Node]]] = field(default_factory=dict)
    sheets: Sequence[str] = ()  # the views that the workbook always holds
    has_villages: bool = False  # a table of villages travels with each request
    coach: Callable[["Scenario"], Node] = lambda scenario: None

    @lazy
    def option(self) -> dict[str, Parameter]:
        shared = choice("view", list(self.views)), flag("projector"), flag("share")
        return {option.name: option for option in (*shared, *self.options)}

    def text(self, t: Language, key: str, **fields: object) -> str:
        return t(f"pages.{self.name}.{key}", **fields)
