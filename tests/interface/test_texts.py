import re
from pathlib import Path
from string import Formatter

import pytest

from chagas_models.model import Model
from components import labels
from components.language import TEXTS, Amount, Language
from components.pages import PAGES
from components.shell import layout

ROOT = Path(__file__).parents[2]


def fields(text):
    return {name for _, name, _, _ in Formatter().parse(text) if name is not None}


def test_every_text_has_three_languages_with_the_same_fields():
    for key, texts in TEXTS.items():
        assert len(texts) == 3 and all(text.strip() for text in texts), key
        assert fields(texts[0]) == fields(texts[1]) == fields(texts[2]), key
        assert len({text.count(" | ") for text in texts}) == 1, key
        if len(re.findall(r"[a-z]{3,}", re.sub(r"{\w*}", "", texts[0]))) > 2:
            assert texts[0] not in texts[1:], f"{key} is not translated"


def test_the_field_s_own_words_are_used():
    words = {
        r"\bbugs?\b": ("insecto|bicho", "inseto|percevejo"),
        r"\bspray": ("fumig|pulveriz", "pulveriz|dedetiz"),
    }
    for key, (english, *others) in TEXTS.items():
        for term, unwanted in words.items():
            if re.search(term, english) and not key.startswith("glossary."):
                assert not any(re.search(word, text) for word, text in zip(unwanted, others, strict=True)), (
                    key
                )
    for index, terms in (
        (1, ("vinchuca", "rociado", "mosquitero")),
        (2, ("barbeiro", "borrifação", "mosquiteiro")),
    ):
        assert all(any(term in texts[index] for texts in TEXTS.values()) for term in terms)


def test_every_text_that_the_code_names_exists():
    for path in [*ROOT.glob("components/**/*.py"), *ROOT.glob("chagas_models/**/*.py")]:
        for key in re.findall(
            r'"((?:ui|about|workshop|evidence|pages|inputs|survey|browser)\.[\w.]+)"', path.read_text()
        ):
            assert key in TEXTS or key.endswith("."), f"{key} in {path.name}"
    for path in ROOT.glob("assets/*.js"):
        for key in re.findall(r'app\.text\("(\w+)"', path.read_text()):
            assert f"browser.{key}" in TEXTS, f"{key} in {path.name}"


@pytest.mark.parametrize("path", PAGES)
def test_every_input_and_outcome_has_a_name_a_hint_and_a_unit(path):
    t, form = Language("pt"), PAGES[path].form
    assert layout(t, PAGES[path])
    assert all(
        labels.input_title(t, form, name) and labels.input_hint(t, form, name) for name in form.parameter
    )
    if isinstance(form, Model):
        assert all(labels.output_title(t, form, name) for name in (*form.output, *form.series))


@pytest.mark.parametrize(
    ("value", "english", "spanish"),
    [
        (Amount(1227.4), "1,227", "1.227"),
        (Amount(0.7523, "share"), "75.2%", "75,2%"),
        (Amount(-5.94, signed=True), "−5.9", "−5,9"),
        (Amount(0.0004), "< 0.01", "< 0,01"),
        (Amount(-1e-12), "0", "0"),
        (Amount(None, "year"), "never", "nunca"),
        (Amount(float("nan")), "not reached", "no se alcanza"),
        (3.411e-8, "3.411×10⁻⁸", "3,411×10⁻⁸"),
        (21_791_055, "21,791,055", "21.791.055"),
    ],
)
def test_numbers_are_in_the_reader_s_format(value, english, spanish):
    assert (Language("en").show(value), Language("es").show(value)) == (english, spanish)
