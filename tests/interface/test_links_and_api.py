import json
from pathlib import Path

import pytest

from chagas_models.models import MODELS
from components.pages import PAGES
from components.scenario import read_link

SAVED = Path(__file__).parents[1] / "saved"


@pytest.mark.parametrize(
    ("query", "key", "words"),
    [
        ("housing=2", "housing", ["Better housing (housing)", "“2”", "0% to 90%", "0 to 0.9"]),
        ("housing=nan&lang=es", "housing", ["Mejora de viviendas", "«nan»"]),
        ("housing=", "housing", ["not allowed"]),
        ("housing=0.1&housing=0.2", "housing", ["more than once"]),
        ("hosing=0.5", "hosing", ["hosing", "housing"]),
        ("view=globe", "view", ["globe", "time, map"]),
        ("lang=fr", "lang", ["fr", "en, es, pt"]),
        ("samples=10001", "samples", ["50 to 10000"]),
        ("range_bite_rate=0.5~0.1", "range_bite_rate", ["bite_rate", "lower and then a higher"]),
        ("pin2=name%3Dx%26housing%3D7", "pin2", ["scenario 2", "housing cannot be 7"]),
    ],
)
def test_a_bad_part_of_a_link_is_named_and_the_rest_is_used(query, key, words):
    s = read_link(PAGES["/community"], f"screens=0.3&{query}")
    assert list(s.problems) == [key] and all(word in s.problems[key] for word in words)
    assert s.values["screens"] == 0.3 and s.values["housing"] == 0 and key not in s.accepted


@pytest.mark.parametrize(
    ("path", "query", "words"),
    [
        ("/nets", "v=2", "format 2"),
        ("/budget", "nets_share=0.5", "Share on nets: 50%"),
        ("/nets", "x" * 9000, "longer than"),
    ],
)
def test_a_link_that_cannot_be_used_computes_nothing_and_says_why(ask, shown, path, query, words):
    assert list(ask(path, query).json["slots"]) == ["problems"] and words in shown(path, query)


def test_version_1_links_still_mean_what_they_meant():
    for saved in json.loads((SAVED / "links-v1.json").read_text()):
        path, _, query = saved["link"].partition("?")
        s = read_link(PAGES[path], query)
        assert not s.problems and not s.blocked
        assert {name: s.values[name] for name in saved["inputs"]} == saved["inputs"]  # the defaults too
        assert [pin.name for pin in s.pins] == saved["pins"]


def test_the_api_lists_the_models_and_their_inputs(client):
    models = {model["name"]: model for model in client.get("/api/v1/models").json["models"]}
    assert list(models) == list(MODELS)
    assert (
        models["community"]["inputs"][0] | {"name": "housing", "min": 0, "max": 0.9, "default": 0}
        == models["community"]["inputs"][0]
    )


@pytest.mark.parametrize(
    ("url", "status", "words"),
    [
        ("/api/v1/community?housing=inf", 400, "housing cannot be inf"),
        ("/api/v1/community?housing=2&lang=pt", 400, "housing não pode ser 2"),
        ("/api/v1/community?years=1e9", 400, "from 1 to 100"),
        ("/api/v1/community?nope=1", 400, "nope"),
        ("/api/v1/community?housing=0&housing=0.1", 400, "more than once"),
        ("/api/v1/malaria", 404, "community"),
        ("/api/v2/community", 404, "nothing at this address"),
    ],
)
def test_the_api_refuses_in_json(client, url, status, words):
    response = client.get(url)
    assert response.status_code == status and words in response.json["error"]


@pytest.mark.parametrize(
    "body",
    [
        b"",
        b"[]",
        b"{",
        b'{"page": "/nets", "query": 3}',
        b'{"page": [], "query": ""}',
        b'{"page": "/x", "query": ""}',
    ],
)
def test_a_malformed_request_is_refused(client, body):
    assert client.post("/_live", data=body).status_code == 400


def test_pages_are_found_and_other_paths_are_not(client):
    assert [
        client.get(path).status_code for path in ("/", "/nets/", "/workshop/sir", "/netz", "/assets/no.js")
    ] == [200, 200, 200, 404, 404]
