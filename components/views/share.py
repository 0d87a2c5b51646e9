"""The link to the scenario, and a QR code of it for the phones in the room."""

from urllib.parse import urlsplit

import segno
from dash import html

from ..page import Node
from ..scenario import Scenario
from ..widgets import button, note

MAX_QR = 1200  # characters; a denser code cannot be read from across a room


def share_panel(s: Scenario) -> Node:
    t = s.t
    words = [html.H2(t("ui.share.title")), html.P(html.A(s.link, href=s.link), className="link")]
    words.append(button(t("ui.share.copy"), command="copy", text=s.link))
    if urlsplit(s.origin.replace("[", "").replace("]", "")).netloc.startswith(("localhost", "127.", "::1")):
        words.append(note(t("ui.share.local"), "warning"))
    if s.page.has_villages:
        words.append(note(t("ui.share.no_villages")))
    if len(s.link) > MAX_QR:
        return html.Section(html.Div([*words, note(t("ui.share.too_long"))]), className="share")
    code = segno.make(s.link, error="l", micro=False, mask=0).svg_data_uri(light="white", omitsize=True)
    return html.Section([html.Img(src=code, alt=t("ui.share.qr")), html.Div(words)], className="share")
