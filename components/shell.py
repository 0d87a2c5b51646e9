"""The frame of every page: header, controls, and the slots that live replies fill."""

from dash import html

from chagas_models.survey import MAX_BYTES

from .controls import side_panel
from .language import NAMES, TEXTS, Language
from .page import Node, Page
from .pages import MENU
from .scenario import MAX_LINK, to_text
from .widgets import button, fold, slot, widget


def layout(t: Language, page: Page) -> list[Node]:
    title = page.text(t, "question")
    session = widget(
        "Session",
        page=page.path,
        title=f"{title} · {t('ui.product')}",
        language=t.code,
        decimalMark=t.decimal_mark,
        defaults={name: to_text(value) for name, value in page.form.defaults.items()},
        firstView=next(iter(page.views)),
        hasVillages=page.has_villages,
        maxLink=MAX_LINK,
        maxBytes=MAX_BYTES,
        texts={key.removeprefix("browser."): t(key) for key in TEXTS if key.startswith("browser.")},
    )
    heading = html.Div([html.H1(title), _tools(t, page) if page.answer else None], className="heading")
    content = [heading, widget("Messages"), slot("problems"), slot("share"), slot("coach")]
    if page.answer:
        tabs = [(view, t(f"ui.view.{view}")) for view in page.views]
        content += [slot("answer"), widget("Tabs", label=t("ui.views"), tabs=tabs)]
    content += [widget("Progress"), slot("view")]
    panel = widget("Panel", label=t("ui.controls"), content=side_panel(t, page)) if page.answer else None
    body = html.Div(
        [panel, html.Main(content, id="content", tabIndex=-1)], className="work" if panel else "plain"
    )
    skip = widget("Button", label=t("ui.skip"), command="skip", look="skip")
    return [session, html.Header([skip, *_header(t, page)]), body, widget("Status")]


def _header(t: Language, current: Page) -> list[Node]:
    links = [widget("Link", path=p.path, label=p.text(t, "short"), current=p is current) for p in MENU]
    return [
        widget("Link", path="/", label=t("ui.product"), look="brand"),
        html.Nav([html.Div(links, className="links"), fold(t("ui.menu"), links, "menu")], title=t("ui.menu")),
        widget("Toggle", name="projector", label=t("ui.projector"), look="projector-toggle"),
        widget(
            "Select",
            label=t("ui.language"),
            name="lang",
            value=t.code,
            options=list(NAMES.items()),
            bare=True,
        ),
    ]


def _tools(t: Language, page: Page) -> Node:
    files = [
        button(t("ui.export.xlsx"), download="xlsx"),
        button(t("ui.export.csv"), download="csv"),
        button(t("ui.export.report"), {"view": "report"}),
        button(t("ui.export.json"), download="json"),
        widget("OpenScenario", label=t("ui.export.open")),
    ]
    share = widget("Toggle", name="share", label=t("ui.share.button"))
    return html.Div([share, fold(t("ui.export.menu"), files, "menu")], className="tools")
