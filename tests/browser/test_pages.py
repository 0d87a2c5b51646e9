import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from benchmarks.harness import settle
from components.pages import MENU, PAGES

VIEWS = [
    "/community?view=map&share=true&table=map&housing=9",
    "/community?view=uncertainty&run=1&level=housing&samples=100",
    "/community?view=compare&pin1=name%3DA&spraying=1",
    "/community?view=about",
    "/community?view=report&projector=true",
    "/community?exercise=mix&guess=housing",
    "/nets?view=subsidy",
    "/budget?view=splits",
    "/budget?view=returns",
    "/filariasis?view=chagas",
]


def assert_accessible_and_no_wider_than_a_phone(page):
    page.evaluate("document.querySelectorAll('main .fold').forEach((fold) => (fold.open = true))")
    violations = Axe().run(page).response["violations"]
    assert not [
        (v["id"], v["nodes"][0]["html"]) for v in violations if v["impact"] in ("serious", "critical")
    ]
    page.set_viewport_size({"width": 390, "height": 844})
    settle(page)
    assert page.evaluate("document.documentElement.scrollWidth") == 390


@pytest.mark.parametrize("path", [*PAGES, *VIEWS])
def test_every_page_passes_axe_and_fits_a_phone(visit, path):
    assert_accessible_and_no_wider_than_a_phone(visit(path, locale="pt"))


def test_so_does_a_district_with_its_table_and_its_plan(visit):
    page = visit("/district", locale="es")
    page.get_by_role("button", name="Ejemplo inventado").click()
    for tab in ("data", "plan"):
        page.click(f"#tab-{tab}")
        settle(page)
        assert_accessible_and_no_wider_than_a_phone(page)


@pytest.mark.parametrize("locale", ["es", "pt"])
@pytest.mark.parametrize("path", [page.path for page in MENU[:6]])
def test_on_a_laptop_the_main_controls_the_answer_and_a_chart_show_without_scrolling(visit, path, locale):
    page = visit(path, locale=locale)
    sliders = [f"#slider-{q.name}" for q in PAGES[path].form.parameters if q.group == "control"]
    for selector in (*sliders, ".keys", ".chart"):
        expect(page.locator(selector).first).to_be_in_viewport(ratio=1)


def test_the_home_page_leads_to_each_question_in_the_same_language(visit):
    page = visit("/?lang=es")
    expect(page.locator(".cards a")).to_have_count(9)
    page.click("text=¿Cómo debe repartir su presupuesto una aldea?")
    expect(page.locator(".sentence")).to_contain_text("90,7 personas")


def test_the_evidence_page_puts_the_five_that_differ_first(visit):
    page = visit("/evidence")
    expect(page.locator(".sentence")).to_contain_text("239 figures from its sources. 234 agree")
    expect(page.locator("#view > .table tbody tr")).to_have_count(5)
    expect(page.locator(".fold tbody tr")).to_have_count(239)


def test_an_exercise_goes_from_guess_to_slider_to_explanation(visit):
    page = visit("/workshop")
    page.click("text=3. Free-riding on nets")
    page.wait_for_selector(".coach.guess")
    expect(page.locator("#answer")).to_be_hidden()
    page.click("text=Nearly everyone")
    expect(page.locator(".control:visible")).to_have_count(1)
    page.click("text=Show the explanation")
    expect(page.locator(".coach")).to_contain_text(
        "The model’s answer: About half. At 2.5 USD a year, use settles at 50.18%"
    )
    page.click("text=Next exercise")
    expect(page.locator(".coach h2")).to_contain_text("Exercise 4 of 5")
