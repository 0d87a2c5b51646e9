from urllib.parse import parse_qs, urlsplit

import pytest
from playwright.sync_api import expect

import chagas_models as cm
from benchmarks.harness import drag, settle

LAST_POINT = "document.querySelector('#chart-from_bugs .plot').data[1].y.at(-1)"


def link(page):
    return {key: value for key, (value,) in parse_qs(urlsplit(page.url).query).items()}


def enter(page, name, text):
    page.fill(f"#input-{name}", text)
    page.press(f"#input-{name}", "Enter")
    settle(page)


def assert_shows_the_link(page):
    inputs = {key: value for key, value in link(page).items() if key not in ("v", "lang")}
    assert page.evaluate(LAST_POINT) == pytest.approx(
        cm.run("community", **inputs).summary["vector_cases"], rel=1e-5
    )


def test_a_drag_repaints_as_it_goes_and_ends_on_the_last_value(visit):
    page = visit("/community")
    page.evaluate("window.live = 0; addEventListener('painted', () => (live += app.state.dragging))")
    steps = page.evaluate("history.length")
    drag(page, "spraying", 0, 0.8, 1.5)
    settle(page)
    assert page.evaluate("live") > 0 and float(link(page)["spraying"]) == pytest.approx(2, abs=0.05)
    assert_shows_the_link(page)
    assert page.evaluate("history.length") == steps + 1
    page.go_back()
    settle(page)
    expect(page.locator("#input-spraying")).to_have_value("0")
    assert_shows_the_link(page)


def test_the_lines_moved_during_a_drag_lie_where_plotly_draws_them(visit):
    page = visit("/community")
    box = page.locator("#slider-spraying").bounding_box()
    page.mouse.move(box["x"] + 10, box["y"] + 12)
    page.mouse.down()
    page.mouse.move(box["x"] + 120, box["y"] + 12, steps=4)
    settle(page)
    line = "document.querySelectorAll('#chart-people .js-line')[1]"
    outline = f"Object.values({line}.getBoundingClientRect().toJSON())"
    assert not page.evaluate("document.querySelector('#chart-people .plot').drawn.whole")
    moved = page.evaluate(outline)
    page.mouse.up()
    page.wait_for_function("() => document.querySelector('#chart-people .plot').drawn.whole")
    assert moved == pytest.approx(page.evaluate(outline), abs=0.5) and moved[3] > 10


@pytest.mark.parametrize("fault", ["refused", "never answered"])
def test_after_a_lost_request_the_page_says_so_and_catches_up(visit, fault):
    page, lost = visit("/community"), []

    def lose(route):
        lost.append(route)
        if fault == "refused":
            route.abort()

    page.route("**/_live*", lose)
    drag(page, "housing", 0, 0.5, 0.3)
    expect(page.locator(".status")).to_contain_text("out of date")
    page.unroute("**/_live*")
    settle(page)
    assert lost and "housing" in link(page)
    expect(page.locator(".status")).to_be_empty()
    assert_shows_the_link(page)


def test_a_click_on_the_map_moves_both_sliders(visit):
    page = visit("/community?view=map")
    area = page.locator("#chart-map .nsewdrag").bounding_box()
    page.mouse.click(area["x"] + area["width"] / 2, area["y"] + area["height"] * 0.2)
    settle(page)
    assert (page.input_value("#slider-housing"), page.input_value("#slider-spraying")) == ("0.45", "2")
    assert page.evaluate("document.querySelector('.plot').data.at(-1).y") == [2]


@pytest.mark.parametrize("locale", ["en", "es-AR", "pt-BR"])
def test_the_browser_s_language_is_used_and_both_decimal_marks_are_read(visit, locale):
    page = visit("/community", locale=locale)
    assert link(page)["lang"] == page.get_attribute("html", "lang") == locale[:2]
    for name, text, value in (
        ("spraying", "2,5", "2.5"),
        ("spraying", "1.5", "1.5"),
        ("spraying", "1.250", "1.25"),
        ("housing", "12,5 %", "0.125"),
        ("stop_year", "20", "20"),
    ):
        enter(page, name, text)
        assert link(page)[name] == value
    enter(page, "stop_year", "")
    assert "stop_year" not in link(page)
    page.reload()
    settle(page)
    assert page.input_value("#input-spraying") == ("1.25" if locale == "en" else "1,25")
    assert_shows_the_link(page)


def test_switching_language_keeps_the_scenario(visit):
    page = visit("/nets?net_cost=4.5")
    page.select_option("#select-lang", "pt")
    expect(page.locator(".sentence")).to_contain_text("7,9 em cada 100.000")
    expect(page.locator("#input-net_cost")).to_have_value("4,5")
    page.go_back()
    expect(page.locator("h1")).to_contain_text("Will people buy nets")


def test_a_bad_value_is_explained_and_loses_nothing(visit):
    page = visit("/community?screens=0.3")
    enter(page, "housing", "95")
    expect(page.locator("#control-housing .refusal")).to_have_text(
        "Better housing cannot be “95”. Use a number from 0% to 90%."
    )
    enter(page, "treatment", "50")
    assert page.input_value("#input-housing") == "95" and link(page).keys() == {
        "v",
        "lang",
        "screens",
        "treatment",
    }
    assert_shows_the_link(page)


def test_a_broken_link_is_explained_until_it_is_put_right(visit):
    page = visit("/community?housing=<b>7</b>&screens=0.3")
    expect(page.locator("#problems")).to_contain_text("“<b>7</b>”")
    expect(page.locator("#input-screens")).to_have_value("30")
    page.click("text=Remove it")
    expect(page.locator("#problems")).to_be_empty()


def test_inputs_that_cannot_go_together_keep_the_last_good_chart(visit):
    page = visit("/nonendemic?start_year=10&newborn_treatment=0.5")
    before = page.inner_text(".sentence")
    enter(page, "stop_year", "5")
    expect(page.locator("#problems")).to_contain_text("cannot stop before it starts")
    assert page.inner_text(".sentence") == before and page.locator(".plot .main-svg").count()


def test_the_keyboard_moves_a_slider_and_opens_a_chart_s_numbers(visit):
    page = visit("/filariasis")
    page.press("#slider-relative_cost", "End")
    expect(page.locator(".sentence")).to_contain_text("nobody chooses")
    page.press("#chart-curve summary", "Enter")
    page.keyboard.press("Tab")
    page.keyboard.press("Enter")
    expect(page.locator("#chart-curve tbody tr")).to_have_count(50)


def test_on_a_phone_a_touched_slider_and_its_chart_show_together(visit):
    page = visit(
        "/community?view=map", viewport={"width": 390, "height": 844}, has_touch=True, is_mobile=True
    )
    page.tap("#slider-screens")
    settle(page)
    plot, sheet = page.locator(".plot").bounding_box(), page.locator("aside").bounding_box()
    assert plot["y"] >= 0 and plot["y"] + plot["height"] <= sheet["y"] and "screens" in link(page)
    page.tap(".plot")
    settle(page)
    assert "housing" in link(page)


def test_budget_shares_never_pass_the_whole_and_the_button_finds_the_best(visit):
    page = visit("/budget")
    drag(page, "nets_share", 0.09, 0.7, 0.4)
    settle(page)
    shares = [float(link(page)[f"{name}_share"]) for name in ("nets", "spraying", "housing")]
    assert shares[0] > 0.6 and 0.999 < sum(shares) <= 1 + 1e-9
    expect(page.locator("#control-nets_share .live")).to_contain_text("wasted")
    page.click("text=Find the best split")
    expect(page.locator("#input-nets_share")).to_have_value("10.308")
    expect(page.locator("#input-spraying_share")).to_have_value("75.084")


def test_villages_come_with_their_own_controls_and_curves(visit):
    page = visit("/villages")
    page.select_option("#presets", label="Simulation 9: no survivors")
    expect(page.locator(".sentence")).to_contain_text("On its own")
    expect(page.locator("#control-houses_2")).to_have_count(0)
    enter(page, "villages", "6")
    expect(page.locator("#control-travel_6_5")).to_have_count(1)
    expect(page.locator("#chart-yard_bugs .legend")).to_contain_text("Village 6")
    assert page.locator(".chart").count() == 8


def test_an_analysis_can_be_cancelled_and_resumed_with_the_sliders_alive(visit):
    page = visit("/villages?view=uncertainty&samples=2000&seed=5")
    page.click("text=Start the analysis")
    page.click(".progress >> text=Cancel")
    settle(page)
    stopped = page.get_attribute("progress", "value")
    page.wait_for_timeout(600)
    assert page.get_attribute("progress", "value") == stopped and float(stopped) < 1
    enter(page, "years", "12")
    expect(page.locator(".sentence")).to_contain_text("After 12 years")
    page.click("text=Resume")
    expect(page.locator("#view")).to_contain_text("Samples used: 2,000", timeout=60_000)
    expect(page.locator("#view .advice")).to_contain_text("Most worth measuring")


def test_a_changed_range_is_used_and_travels_in_the_link(visit):
    page = visit("/community?view=uncertainty&run=true&spraying=1")
    before = page.inner_text("#table-intervals")
    page.click(".ranges summary")
    box = page.get_by_label("Bite rate (per day): to")
    box.fill("0,11")
    box.press("Enter")
    settle(page)
    assert link(page)["range_bite_rate"] == "0.1~0.11" and page.inner_text("#table-intervals") != before
