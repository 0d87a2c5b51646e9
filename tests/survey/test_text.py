import pytest

from chagas_models.errors import InputError
from chagas_models.survey import MAX_BYTES, MAX_VILLAGES, check_rows, read_survey

HEADER = "village,people,prevalence\n"
TEXT = "Localidad;Población;Prevalencia\nRío Seco;420;12,5\nLa Cañada;1.250;4,2\n"
VILLAGES = [("Río Seco", 420, 0.125), ("La Cañada", 1250, 0.042)]


def figures(data):
    return [(v.name, v.people, v.prevalence) for v in read_survey(data).villages]


@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252", "cp850", "mac_roman"]
)
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_every_encoding_and_line_end_gives_the_same_villages(encoding, line_end):
    assert figures(TEXT.replace("\n", line_end).encode(encoding)) == VILLAGES


def test_one_stray_byte_does_not_spoil_the_other_accents():
    assert figures(TEXT.encode().replace("ñ".encode(), b"\xf1")) == VILLAGES


def test_text_pasted_from_a_spreadsheet_is_read():
    assert figures(TEXT.replace(";", "\t").encode()) == VILLAGES


def test_line_numbers_count_the_separator_line_and_line_breaks_in_cells():
    survey = read_survey(b'sep=;\nvillage;people;prevalence\n"El\nAlto";420;5\n\nB;x;5\n')
    assert [village.name for village in survey.villages] == ["El Alto"]
    assert [problem.error.fields["line"] for problem in survey.problems] == [6]


def test_a_stray_quote_does_not_swallow_the_villages_below():
    assert [people for _, people, _ in figures(f'{HEADER}"A,10,5\nB,20,5\n"C",30,5\n'.encode())] == [
        10,
        20,
        30,
    ]


@pytest.mark.parametrize(
    "text",
    [
        f"{HEADER}A,420,12,5\nB,100,7\n",
        f"{HEADER}A,1,250,12\nB,100,7\n",
        "village,people,prevalence,notes\nA,420,12,5,\nB,100,7,\n",
    ],
)
def test_a_number_split_by_its_comma_is_a_problem_until_it_is_retyped(text):
    survey = read_survey(text.encode())
    assert [(p.row, p.error.key) for p in survey.problems] == [(0, "survey.row.spilled")]
    assert [village.name for village in check_rows(survey.rows).villages] == ["B"]


def district(size):
    return (HEADER + "".join(f"V{index},100,5\n" for index in range(size))).encode()


def test_the_largest_district_is_read():
    assert len(read_survey(district(MAX_VILLAGES)).villages) == MAX_VILLAGES


REFUSALS = {
    "empty": b" \n",
    "too_big": b"x" * (MAX_BYTES + 1),
    "too_many": district(MAX_VILLAGES + 1),
    "no_header": b"A,420,5\nB,100,7\n",
    "no_villages": HEADER.encode(),
    "format": b"%PDF-1.7\n",
    "damaged": b"PK\x03\x04 cut short",
    "lacks.people": b"village,prevalence\nA,5\n",
    "lacks.prevalence": b"village,people,tested\nA,50,5\n",
}


@pytest.mark.parametrize("cause", REFUSALS)
def test_an_unusable_file_is_refused_with_its_cause(cause):
    with pytest.raises(InputError) as refusal:
        read_survey(REFUSALS[cause])
    assert refusal.value.key == f"survey.file.{cause}"


@pytest.mark.parametrize("option", ["colour", "data", "prevalence_unit", "people_column"])
def test_an_unknown_option_or_choice_is_refused(option):
    with pytest.raises(InputError, match=option):
        read_survey(district(1), **{option: "blue"})
