from string import Formatter

from chagas_models.messages import LANGUAGES, MESSAGES
from chagas_models.survey import COLUMNS, OPTIONS


def fields(text):
    return {field for _, field, _, _ in Formatter().parse(text) if field}


def test_every_message_has_the_same_fields_in_each_language():
    for key, texts in MESSAGES.items():
        if key.startswith("survey."):
            assert [fields(text) for text in texts] == [fields(texts[0])] * len(LANGUAGES), key


def test_every_question_and_fixed_choice_has_a_text():
    keys = [f"ask.{option}" for option in OPTIONS]
    keys += [f"choice.{option}.{choice}" for option, choices in OPTIONS.items() for choice in choices]
    keys += [key for column in COLUMNS for key in (f"ask.column.{column}", f"choice.{column}_column.none")]
    assert {f"survey.{key}" for key in keys} <= MESSAGES.keys()
