import re
from urllib.parse import urlencode

import numpy as np
import plotly.graph_objects as go
import pytest

import chagas_models as cm
from chagas_models.model import Model
from components.exercises import EXERCISES
from components.pages import PAGES
from components.scenario import changes, to_text

VIEWS = [(path, view) for path, page in PAGES.items() for view in page.views]
MODEL_PAGES = [path for path, page in PAGES.items() if isinstance(page.form, Model)]


def widgets(node, kind):
    if isinstance(node, dict):
        if node.get("type") == kind and node.get("namespace") == "chagas":
            yield node["props"]
        else:
            yield from widgets(list(node.values()), kind)
    elif isinstance(node, list):
        for child in node:
            yield from widgets(child, kind)


def full_query(path, view, **more):
    views = PAGES[path].views
    extra = {"run": 1, "samples": 50} if "uncertainty" in views else {}
    return urlencode({"view": view} | extra | ({"pin1": "name=a"} if "compare" in views else {}) | more)


@pytest.mark.parametrize(("path", "view"), VIEWS)
def test_every_view_draws_valid_figures_and_offers_their_numbers(ask, path, view):
    response = ask(path, full_query(path, view, lang="es"))
    assert not response.json["problems"] and not response.json["blocked"] and response.json["slots"]["view"]
    assert not re.search(r"\b(nan|NaN|None|inf)\b", response.text)
    for chart in widgets(response.json, "Chart"):
        go.Figure(chart["figure"])  # raises on anything that Plotly does not know
        (table,) = (
            c["numbers"]
            for c in widgets(ask(path, full_query(path, view, table=chart["name"])).json, "Chart")
            if c["numbers"]
        )
        assert table["rows"] and {len(row) for row in table["rows"]} == {len(table["header"])}


@pytest.mark.parametrize("path", MODEL_PAGES)
def test_every_view_survives_each_main_slider_at_both_ends(ask, path):
    page = PAGES[path]
    for q in (q for q in page.form.parameters if q.group in ("control", "setting") and q.numeric):
        for value in (q.low, q.high):
            alone = (
                dict.fromkeys(("nets_share", "spraying_share", "housing_share"), 0)
                if "_share" in q.name and path == "/budget"
                else {}
            )
            inputs = (
                alone | ({"years": 2} if path in ("/villages", "/budget") else {}) | {q.name: to_text(value)}
            )
            slow = path == "/villages" and value == q.high and q.name in ("villages", "years")
            for view in ("time",) if slow else page.views:
                response = ask(path, full_query(path, view, **inputs))
                assert response.status_code == 200 and "view" in response.json["slots"], (inputs, view)
                assert not re.search(r"\b(nan|NaN|None|inf)\b", response.text), (inputs, view)


@pytest.mark.parametrize("path", MODEL_PAGES)
def test_every_preset_is_a_good_link(ask, path):
    for values in PAGES[path].presets.values():
        assert "view" in (reply := ask(path, urlencode(changes(PAGES[path].form, values))).json)["slots"]
        assert not reply["problems"]


def test_the_map_follows_the_other_sliders_and_marks_the_setting(ask):
    def traces(query):
        return next(widgets(ask("/community", f"view=map&{query}").json, "Chart"))["figure"]["data"]

    (plain, _), (screened, marker) = traces(""), traces("screens=0.5&housing=0.45&spraying=1")
    assert np.shape(plain["z"]) == (41, 41) and plain["z"][0][0] == pytest.approx(445.9, abs=0.1)
    assert screened["z"][0][0] == pytest.approx(239, abs=5) and (marker["x"], marker["y"]) == ([45], [1])


@pytest.mark.parametrize(
    ("path", "query", "words"),
    [
        ("/community", "spraying=2.5&screens=0.5", "screens do harm"),
        ("/community", "spraying=2.5&treatment=1&stop_year=20", "climbs back"),
        ("/community", "view=map&outcome=under5_year&x=housing&y=years", "not reached anywhere"),
        ("/nets", "view=subsidy&target=1", "a subsidy of 1.92 USD"),
        ("/nets", "net_cost=400", "nobody chooses"),
        ("/nets", "house_capacity=0.5", "dies out"),
        (
            "/nets",
            "view=uncertainty&run=1&range_bug_death=0.012~0.032&range_bug_birth=off",
            "impossible: 500",
        ),
        ("/budget", "budget=20&view=threshold", "No share on nets"),
        ("/budget", "nets_share=1&spraying_share=0&housing_share=0", "318.55 USD is wasted"),
        (
            "/villages",
            "villages=1&view=map&x=houses_5&outcome=infected_humans_4",
            "Infected people, village 1",
        ),
        ("/district", "view=plan", "cannot reach this prevalence"),
        ("/district", "view=plan&budget=0", "pays for no measure"),
    ],
)
def test_special_cases_are_said_in_words(shown, path, query, words):
    assert words in shown(path, query)


def test_the_fit_sets_the_exposure_or_says_why_not(ask, shown):
    exposure = ask("/community", "survey=0.125", action="fit").json["sets"]["exposure"]
    assert "year 0 has 12.5% of people infected" in shown("/community", f"exposure={exposure}")
    assert "cannot reach that prevalence" in shown("/community", "survey=0.5&bite_rate=0", action="fit")


@pytest.mark.parametrize(
    ("name", "right"),
    list(zip(EXERCISES, ("spraying", "soon", "half", "spraying_share", "both"), strict=True)),
)
def test_each_exercise_computes_the_answer_that_its_explanation_argues_for(shown, name, right):
    page = f"/{EXERCISES[name].model}"
    for guess in EXERCISES[name].guesses:
        assert ("You guessed it" in shown(page, f"exercise={name}&guess={guess}&reveal=1")) == (
            guess == right
        )


def test_a_draft_from_mid_drag_is_never_served_as_the_final_result(ask, client):
    assert "view" in ask("/villages", "travel_rate=0.2345", dragging=True).json["slots"]
    assert (
        client.get("/api/v1/villages?travel_rate=0.2345").json["summary"]
        == cm.run("villages", travel_rate=0.2345).summary
    )
