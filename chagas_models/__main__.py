"""The command line: `run` a model, or plan a `district`. Both print JSON."""

import argparse
import json
import sys
from collections.abc import Sequence
from dataclasses import asdict
from pathlib import Path
from typing import Any

from . import run, survey
from .district import FORM, Responses, plan_district
from .errors import InputError, SolverError, excerpt
from .form import once_each
from .models import MODELS
from .parameters import Parameter

SKIP = Parameter("skip_bad_rows", "", False, kind="flag")


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(prog="python -m chagas_models", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    one = commands.add_parser("run", help="run one model")
    one.add_argument("model", help=", ".join(MODELS))
    one.add_argument("inputs", nargs="*", metavar="name=value")
    district = commands.add_parser("district", help="plan a district from a CSV or Excel file of villages")
    district.add_argument("file", type=Path)
    names = ", ".join([*FORM.parameter, *survey.OPTION_NAMES, SKIP.name])
    district.add_argument("inputs", nargs="*", metavar="name=value", help=names)
    given = parser.parse_args(arguments)
    try:
        inputs = once_each(map(_pair, given.inputs))
        result = run(given.model, **inputs).to_dict() if given.command == "run" else _plan(given.file, inputs)
    except (ValueError, SolverError, OSError) as error:
        print(error, file=sys.stderr)
        return 2
    print(json.dumps(result, allow_nan=False))
    return 0


def _pair(text: str) -> tuple[str, str]:
    name, equals, value = text.partition("=")
    if not equals:
        raise InputError("inputs.pair", value=excerpt(text))
    return name, value


def _plan(path: Path, inputs: dict[str, str]) -> dict[str, Any]:
    options = {name: inputs.pop(name) for name in survey.OPTION_NAMES if name in inputs}
    skip = SKIP.check(inputs.pop(SKIP.name, False))
    values = FORM.check(inputs)
    with path.open("rb") as file:
        read = survey.read_survey(file.read(survey.MAX_BYTES + 1), **options)
    for question in read.questions:
        answers = " or ".join(f"{question.option}={choice}" for choice in question.choices)
        raise ValueError(f"{question.error} Add {answers}.")
    problems = [str(problem.error) for problem in read.problems]
    if problems and not (skip and read.villages):
        raise ValueError("\n".join([*problems, f"Correct these, or add {SKIP.name}=true to plan the rest."]))
    responses = Responses(read.villages, values)
    plan = plan_district(responses, responses.run())
    return asdict(plan) | {"notes": [str(note) for note in read.notes], "skipped": problems}


if __name__ == "__main__":
    sys.exit(main())
