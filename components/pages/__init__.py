"""Every page, by path."""

from . import budget, community, district, evidence, filariasis, nets, nonendemic, primer, villages, workshop
from .home import home_page

MENU = [
    module.PAGE
    for module in (community, nets, budget, villages, nonendemic, filariasis, district, workshop, evidence)
]
NOT_FOUND = home_page("/404", "missing", MENU)
PAGES = {page.path: page for page in (home_page("/", "home", MENU), *MENU, *primer.PAGES, NOT_FOUND)}
