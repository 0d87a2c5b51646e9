"""Writes the docs that come from the declarations: a page for each model, and the table of agreement."""

from collections.abc import Iterable, Sequence
from pathlib import Path

from chagas_models.analysis.evidence import CASES
from chagas_models.model import Model
from chagas_models.models import MODELS
from chagas_models.models.villages import last_village
from components import labels
from components.language import Language
from components.pages.evidence import recompute
from components.views.about import paragraphs
from components.views.equations import equations

DOCS = Path(__file__).parents[1] / "docs"
GENERATED = "<!-- Written by `make docs`. Change the declarations or the texts, not this file. -->"
t = Language("en")


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> str:
    return "\n".join(f"| {' | '.join(map(str, row))} |" for row in (header, ["---"] * len(header), *rows))


def bullets(name: str, part: str) -> str:
    return "\n".join(f"- {line}" for line in paragraphs(t, name, part))


def model_page(model: Model) -> str:
    def listed(name: str) -> bool:
        return last_village(name) <= 1 or name == "travel_1_2"

    inputs = [
        [
            f"`{q.name}`",
            q.symbol,
            f"{labels.input_label(t, model, q.name)}. {labels.input_hint(t, model, q.name)}",
            "empty"
            if q.default is None
            else f"{q.default:.6g}"
            if isinstance(q.default, float)
            else q.default,
            f"{q.low:g} to {q.high:g}" if q.numeric else ", ".join(q.choices or ("true", "false")),
            "fraction" if q.unit == "share" else t.unit(q.unit),
            labels.input_source(t, q),
        ]
        for q in model.parameters
        if listed(q.name)
    ]
    results = [
        [
            f"`{name}`",
            labels.output_label(t, model, name),
            *("yes" * (name in c) for c in (model.output, model.series)),
        ]
        for name in dict.fromkeys([*model.output, *model.series])
        if listed(name)
    ]
    more = "Names that end in `_1` exist for villages 1 to 6, and `travel_J_K` for every pair."
    more += " Only village 1 sprays by default."
    sections = [
        GENERATED,
        f"# {model.name}: {t(f'pages.{model.name}.question')}",
        f"{model.source.citation} {model.source.url}".strip(),
        bullets(model.name, "how"),
        "## Limits",
        bullets(model.name, "limits"),
        "## Departures from the source",
        bullets(model.name, "departures"),
        "## Equations",
        " ".join([t("about.equations_note"), *paragraphs(t, model.name, "symbols")]),
        "\n".join(["```", *equations(model), "```"]),
        "## Inputs",
        more if model.name == "villages" else "",
        table(["Name", "Symbol", "Meaning", "Default", "Allowed", "Unit", "Source"], inputs),
        "## Results",
        table(["Name", "Meaning", "In `summary`", "In `series`"], results),
    ]
    return "\n\n".join(filter(None, sections)) + "\n"


def evidence_page() -> str:
    found = [(case, recompute(case)) for case in CASES]
    differing = [
        [case.source, f"`{case.output}`", case.published, f"{ours:.3g}", t(f"evidence.reason.{case.differs}")]
        for case, ours in found
        if not case.agrees(ours)
    ]
    groups = {case.source: [c.agrees(ours) for c, ours in found if c.source == case.source] for case in CASES}
    sections = [
        GENERATED,
        "# Agreement with the sources",
        f"{len(found) - len(differing)} of {len(found)} published figures agree within tolerance. "
        "The page `/evidence` shows each one, from `chagas_models/analysis/published.json`.",
        t("about.not_validated"),
        "## Where we differ",
        table(["Source", "Output", "Published", "Ours", "Why"], differing),
        "## By table",
        table(
            ["Source", "Figures", "Agree"], ([name, len(all_), sum(all_)] for name, all_ in groups.items())
        ),
    ]
    return "\n\n".join(sections) + "\n"


def pages() -> dict[Path, str]:
    written = {DOCS / "models" / f"{name}.md": model_page(model) for name, model in MODELS.items()}
    return written | {DOCS / "evidence.md": evidence_page()}


if __name__ == "__main__":
    for path, text in pages().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
