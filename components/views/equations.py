"""A model's equations as people write them, read from the very code that is solved."""

import ast
import inspect
import re
from functools import cache

from chagas_models.model import Model

GREEK = {"alpha": "α", "beta": "β", "delta": "δ", "lambda": "λ", "Lambda": "Λ", "mu": "μ"}
WORDS = {"positive": "pos", "np.minimum": "min", "TINY": "0⁺", "I_": "I"}


@cache
def equations(model: Model) -> list[str]:
    lines = []
    for function in model.equations:
        definition = ast.parse(inspect.getsource(function)).body[0]
        assert isinstance(definition, ast.FunctionDef)
        for statement in definition.body:
            if isinstance(statement, ast.Assign) and isinstance(statement.targets[0], ast.Name):
                name = statement.targets[0].id
                if name == definition.name:
                    name += f"({', '.join(argument.arg for argument in definition.args.args)})"
                elif re.match("d[A-Z]", name):
                    name += "/dt"
                lines.append(_typeset(model, f"{name} = {ast.unparse(statement.value)}"))
    return lines


def _typeset(model: Model, code: str) -> str:
    def word(found: re.Match[str]) -> str:
        text = found[0]
        if text.startswith(("p.", "v.")):
            name = text[2:]
            q = model.parameter.get(name) or model.parameter.get(f"{name}_1")
            return q.symbol if q else {"sprays": "σ"}.get(name, name)
        stem, joint, rest = text.partition("_")
        return WORDS.get(text) or GREEK.get(stem, stem) + joint + rest

    text = re.sub(r"(?<![\d.])[A-Za-z][\w.]*", word, code)
    return text.replace("1e-06", "10⁻⁶").replace(" * ", "·").replace(" / ", "/").replace("-", "−")
