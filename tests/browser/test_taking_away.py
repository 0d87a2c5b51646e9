import io
from pathlib import Path

import pytest
from openpyxl import load_workbook
from playwright.sync_api import expect
from pypdf import PdfReader

from benchmarks.harness import settle
from components.language import Amount, Language

FILES = Path(__file__).parents[1] / "survey" / "files"
SAVED = Path(__file__).parents[1] / "saved"


def download(page, label, menu=".tools summary"):
    page.click(menu)
    with page.expect_download() as started:
        page.locator("details[open]").get_by_text(label).click()
    return started.value.path().read_bytes()


def pin(page, name):
    page.fill("#pin-name", name)
    page.press("#pin-name", "Enter")
    settle(page)


def test_pinned_scenarios_travel_in_the_link_and_into_the_workbook_in_spanish(visit, server):
    page = visit("/community?view=compare", locale="es")
    pin(page, "=1+1")
    page.fill("#input-spraying", "1,5")
    page.press("#input-spraying", "Enter")
    pin(page, "<b>x</b>")
    figures = page.inner_text("#table-outcomes")
    assert "75,2%" in figures and "<b>x</b>" in page.inner_text("#chart-human_prevalence .legend")
    assert not page.locator("main b:not(.badge)").count()

    elsewhere = visit(page.url.removeprefix(server.url), locale="en")
    assert elsewhere.inner_text("#table-outcomes") == figures
    sheet = load_workbook(io.BytesIO(download(elsewhere, "Libro de Excel")))["Comparar"]
    rows = {row[0].value: row for row in reversed(list(sheet))}
    assert [(cell.value, cell.data_type) for cell in rows["Resultado"][1:3]] == [
        ("=1+1", "s"),
        ("<b>x</b>", "s"),
    ]
    for line in elsewhere.locator("#table-outcomes tbody tr").all()[:7]:
        label, *shown = line.locator("th, td").all_inner_texts()
        for text, cell in zip(shown[:2], rows[label][1:], strict=False):
            assert (
                Language("es").amount(Amount(cell.value, "share" if "%" in cell.number_format else ""))
                == text
            )

    menu = "#chart-human_prevalence summary"
    assert download(elsewhere, "Descargar PNG", menu).startswith(b"\x89PNG")
    assert "&lt;b&gt;x&lt;/b&gt;</text>" in download(elsewhere, "Descargar SVG", menu).decode().replace(
        "&#60;", "&lt;"
    ).replace("&#62;", "&gt;")


def test_a_scenario_file_opens_on_its_own_page_and_a_damaged_one_changes_nothing(visit):
    saved = download(visit("/nets?net_cost=4.5"), "Save scenario file")
    page = visit("/community?housing=0.4")
    address = page.url
    page.set_input_files(
        "#open-scenario", {"name": "a.json", "mimeType": "application/json", "buffer": saved[:40]}
    )
    expect(page.get_by_role("alert")).to_contain_text("Nothing was changed")
    assert page.url == address
    page.set_input_files(
        "#open-scenario", {"name": "a.json", "mimeType": "application/json", "buffer": saved}
    )
    expect(page.locator("#input-net_cost")).to_have_value("4.5")
    page.set_input_files("#open-scenario", SAVED / "district-v1.json")
    expect(page.locator("#table-plan")).to_contain_text("São Bento")


@pytest.mark.parametrize(
    ("path", "width"),
    [("/community?spraying=2&pin1=name%3DA", 1366), ("/villages?villages=6", 1366), ("/nets?v=1", 390)],
)
def test_the_report_prints_on_two_pages_at_most_without_controls(visit, path, width):
    page = visit(f"{path}&view=report", locale="es", viewport={"width": width, "height": 768})
    pages = PdfReader(io.BytesIO(page.pdf(format="A4"))).pages
    text = " ".join(" ".join(sheet.extract_text().split()) for sheet in pages)
    assert len(pages) <= 2 and page.inner_text("h1")[:25] in text
    assert all(word in text for word in ("Valores y supuestos", "Límites", "Fuentes", "http://"))
    assert not any(word in text for word in ("Restablecer", "Imprimir", "Compartir", "Controles"))


def test_a_spanish_excel_file_becomes_a_plan_that_follows_the_budget(visit):
    page = visit("/district", locale="es")
    page.set_input_files("#upload", FILES / "excel-es.csv")
    expect(page.locator(".sentence")).to_contain_text("Localidades leídas: 5, con 5.210 habitantes")
    expect(page.get_by_label("Prevalencia (%), fila 1")).to_have_value("12,5")
    page.click("text=Planificar estas localidades")
    page.fill("#input-budget", "5.000")
    page.press("#input-budget", "Enter")
    page.reload()
    settle(page)
    assert "budget=5000&" in page.url + "&"
    expect(page.locator(".sentence")).to_contain_text("Gaste primero en La Cañada")
    rows = list(load_workbook(io.BytesIO(download(page, "Libro de Excel")))["Plan"].values)[2:7]
    assert [row[0] for row in rows] == page.locator("#table-plan tbody th").all_inner_texts()
    assert 4500 < sum(row[2] for row in rows) <= 5000


def test_an_ambiguous_file_asks_and_bad_rows_can_be_corrected_in_place(visit):
    page = visit("/district")
    page.set_input_files("#upload", FILES / "ambiguous.csv")
    page.locator(".coach button").first.click()
    expect(page.get_by_label("Prevalence (%), row 1")).to_have_value("0.8")
    page.set_input_files("#upload", FILES / "bad-rows.csv")
    expect(page.locator("#row-problems li")).to_have_count(3)
    page.get_by_label("People, row 2").fill("1250")
    expect(page.locator("#row-problems li")).to_have_count(2)
    page.set_input_files("#upload", {"name": "big.csv", "mimeType": "text/csv", "buffer": b"x" * 6_000_000})
    expect(page.locator("main")).to_contain_text("over 5 MB")
    page.click("text=Undo")
    expect(page.locator("#row-problems")).to_have_count(0)


@pytest.mark.parametrize(
    "text",
    [
        "A\t100\t\t\t12,5\nB\t1.200\t\t\t3\n",
        "Prevalencia %\tLocalidad\tHabitantes\n12,5\tA\t100\n3\tB\t1.200",
    ],
)
def test_rows_can_be_pasted_with_or_without_their_headings(visit, text):
    page = visit("/district")
    page.get_by_label("Village, row 1").evaluate(
        """(cell, text) => {
          const clipboardData = new DataTransfer();
          clipboardData.setData("text/plain", text);
          cell.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
        }""",
        text,
    )
    expect(page.locator(".sentence")).to_contain_text("Villages read: 2, with 1,300 people")


def test_a_large_district_shows_progress_and_can_be_cancelled(visit):
    rows = "\n".join(f"v{i},{100 + i},{1 + i / 50}%" for i in range(2000))
    page = visit("/district")
    page.set_input_files(
        "#upload",
        {"name": "a.csv", "mimeType": "text/csv", "buffer": f"village,people,prevalence\n{rows}".encode()},
    )
    page.click("text=Plan for these villages (2000)")
    page.click(".progress >> text=Cancel")
    expect(page.locator(".progress")).to_contain_text("Cancelled")
