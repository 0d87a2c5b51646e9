import json

import pytest

ROWS = [
    ["=1+1", "420", "105", "", "12.5", "", ""],
    ["<b>x</b>", "180", "", "", "", "100", "0"],
    ["c", "90", "", "999", "100", "", ""],
]


@pytest.fixture
def ask(client):
    """Posts a scenario as the page does, again and again until the work is done."""

    def post(page, query="", route="/_live", **more):
        for _ in range(200):
            response = client.post(
                route, json={"page": page, "query": query, "origin": "http://host", "rows": ROWS} | more
            )
            if not (response.is_json and "progress" in response.json):
                return response
        raise AssertionError("the work never finished")

    return post


@pytest.fixture
def shown(ask):
    """All of a reply, as searchable text."""
    return lambda *args, **more: json.dumps(ask(*args, **more).json, ensure_ascii=False)
