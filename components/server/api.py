"""The public HTTP API."""

from typing import Any

import orjson
from flask import Blueprint, Response, request

from chagas_models.errors import InputError
from chagas_models.form import once_each
from chagas_models.messages import LANGUAGES
from chagas_models.model import Model
from chagas_models.models import MODELS, find_model

from .. import labels
from ..language import Language
from .results import cached_run

api = Blueprint("api", __name__)


def as_json(body: Any, status: int = 200) -> Response:
    data = orjson.dumps(body, default=lambda node: node.to_plotly_json(), option=orjson.OPT_SERIALIZE_NUMPY)
    return Response(data, status, mimetype="application/json")


def request_language() -> Language:
    code = request.args.get("lang", "")
    return Language(code if code in LANGUAGES else "en")


@api.get("/healthz")
def health() -> Response:
    """The solvers are warmed before the app is served at all."""
    return as_json({"status": "ok"})


@api.get("/api/v1/models")
def models() -> Response:
    return as_json({"models": [_describe(request_language(), model) for model in MODELS.values()]})


@api.get("/api/v1/<name>")
def run(name: str) -> Response:
    try:
        model = find_model(name)
    except InputError as error:
        return as_json({"error": request_language().error(error)}, 404)
    inputs = once_each(request.args.items(multi=True))
    # The query of a page's link works here as it is.
    if inputs.get("lang") in LANGUAGES:
        del inputs["lang"]
    if inputs.get("v") == "1":
        del inputs["v"]
    return as_json(cached_run(model, model.check(inputs)).to_dict())


def _describe(t: Language, model: Model) -> dict[str, Any]:
    inputs = [
        {"name": q.name, "label": labels.input_label(t, model, q.name), "symbol": q.symbol, "type": q.kind}
        | {
            "unit": q.unit,
            "default": q.default,
            "optional": bool(q.fallback),
            "basis": q.basis,
            "source": q.source,
        }
        | ({"min": q.low, "max": q.high} if q.numeric else {"choices": q.choices or (False, True)})
        for q in model.parameters
    ]
    outputs = [
        {"name": o.name, "label": labels.output_label(t, model, o.name), "unit": o.unit}
        for o in model.outputs
    ]
    series = [{"name": name, "unit": unit} for name, unit in model.series.items()]
    return {
        "name": model.name,
        "source": model.source.citation,
        "inputs": inputs,
        "outputs": outputs,
        "series": series,
    }
