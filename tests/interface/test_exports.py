import csv
import io
import json
from pathlib import Path
from urllib.parse import parse_qs, urlencode

import pytest
from openpyxl import load_workbook

import chagas_models as cm
from chagas_models import survey
from components.pages import PAGES

SAVED = Path(__file__).parents[1] / "saved"
PINS = urlencode(
    {"pin1": urlencode({"name": "=1+1"}), "pin2": urlencode({"name": "<b>x</b>", "housing": 0.5})}
)


def cells(data):
    return {
        sheet.title: [cell for row in sheet for cell in row if cell.value]
        for sheet in load_workbook(io.BytesIO(data))
    }


def test_the_workbook_holds_what_the_page_shows(ask):
    book = cells(ask("/community", f"spraying=1&{PINS}", "/_export/xlsx").data)
    assert list(book) == ["Key figures", "Inputs", "Curves", "Two at once", "Compare", "Limits and sources"]
    values = {name: [cell.value for cell in sheet] for name, sheet in book.items()}
    assert pytest.approx(cm.run("community", spraying=1).summary["new_cases"]) in values["Key figures"]
    assert any(
        str(value).startswith("http://host/community?v=1&spraying=1") for value in values["Key figures"]
    )
    assert {"× natural deaths", "inferred", "set by you"} <= set(values["Inputs"]) and len(
        values["Two at once"]
    ) > 41 * 41
    assert {"=1+1", "<b>x</b>"} <= set(values["Compare"])
    assert not any(cell.data_type == "f" for sheet in book.values() for cell in sheet)


@pytest.mark.parametrize("path", [path for path, page in PAGES.items() if page.answer])
def test_every_page_exports_and_opens_again(ask, client, path):
    query = "lang=pt&years=3" if "years" in PAGES[path].form.parameter else "lang=pt&days=30"
    assert "Números-chave" in cells(ask(path, query, "/_export/xlsx").data)
    assert ask(path, query, "/_export/csv").text.count(";") > 10
    opened = client.post("/_open?lang=pt", data=ask(path, query, "/_export/json").data).json
    assert opened["page"] == path and parse_qs(opened["query"]) == parse_qs(f"v=1&{query}")
    assert (opened["rows"] or [[""]])[0][0] == ("=1+1" if path == "/district" else "")


@pytest.mark.parametrize(
    ("language", "separator", "mark"), [("en", ",", "."), ("es", ";", ","), ("pt", ";", ",")]
)
def test_csv_is_in_the_form_of_the_reader_s_excel(ask, language, separator, mark):
    data = ask("/community", f"lang={language}&view=compare&{PINS}", "/_export/csv", chart="outcomes").data
    header, first, *_ = csv.reader(io.StringIO(data.decode("utf-8-sig")), delimiter=separator)
    assert data.startswith(b"\xef\xbb\xbf") and header[1:3] == ["'=1+1", "<b>x</b>"]
    assert first[1].startswith(f"75{mark}23") and first[3].startswith(f"-4{mark}")


def test_a_village_s_name_is_no_formula(ask):
    assert "\n'=1+1," in ask("/district", "view=plan", "/_export/csv").text
    plan = cells(ask("/district", "", "/_export/xlsx").data)["Plan"]
    assert [cell.data_type for cell in plan if cell.value == "=1+1"][:1] == ["s"]


@pytest.mark.parametrize("language", ["en", "es", "pt"])
def test_the_template_reads_back_once_filled_in(ask, language):
    template = ask("/district", f"lang={language}", "/_export/template").data
    row = b"a,100,,,0.5,," if language == "en" else b"a;100;;;0,5;;"
    assert survey.read_survey(template + row).villages == [survey.Village("a", 100, 0.005)]


def test_an_empty_district_or_a_broken_link_is_not_exported(ask):
    assert "no villages" in ask("/district", "", "/_export/csv", rows=[]).json["error"]
    assert ask("/community", "housing=5", "/_export/json").status_code == 400


@pytest.mark.parametrize("name", ["community-v1.json", "district-v1.json"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_version_1_files_still_open_whole(client, name, encoding):
    text = (SAVED / name).read_text(encoding="utf-8")
    saved, opened = json.loads(text), client.post("/_open?lang=es", data=text.encode(encoding)).json
    assert opened["page"] == saved["page"]
    assert {key: value for key, (value,) in parse_qs(opened["query"]).items()} == {"v": "1"} | saved[
        "settings"
    ]
    assert (opened["rows"] or []) == [list(village.values()) for village in saved.get("villages", [])]


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"version": 2}, "newer dashboard"),
        ({"version": "1"}, "“version”"),
        ({"format": "other"}, "not a scenario file"),
        ({"page": "/moon"}, "“page”"),
        ({"settings": {"housing": "5"}}, "housing cannot be 5"),
        ({"settings": {"housing": [1]}}, "“settings”"),
        ({"villages": []}, "“villages”"),
        ({"extra": 1}, "“extra”"),
    ],
)
def test_a_damaged_or_newer_file_is_refused(client, change, words):
    response = client.post("/_open", json=json.loads((SAVED / "community-v1.json").read_bytes()) | change)
    assert response.status_code == 400 and words in response.json["error"]


@pytest.mark.parametrize("data", [b"", b"\xff\x00\x01", b'{"format": "chagas-dash', b"[" * 100_000])
def test_a_file_that_is_not_json_is_refused(client, data):
    assert "not a scenario file" in client.post("/_open", data=data).json["error"]
