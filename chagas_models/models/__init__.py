"""The six published models."""

from ..errors import InputError, excerpt
from ..model import Model
from . import budget, community, filariasis, nets, nonendemic, villages

MODELS = {
    module.MODEL.name: module.MODEL for module in (community, nets, budget, villages, nonendemic, filariasis)
}


def find_model(name: object) -> Model:
    if not isinstance(name, str) or name not in MODELS:
        raise InputError("inputs.choice", name="model", value=excerpt(name), choices=", ".join(MODELS))
    return MODELS[name]
