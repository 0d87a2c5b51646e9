"""An exercise, on top of the real page: guess, try, then the explanation."""

from dash import html

from chagas_models.models import MODELS
from chagas_models.parameters import Parameter

from ..exercises import EXERCISES
from ..language import Language
from ..page import Node, choice, flag
from ..scenario import Scenario, changes
from ..widgets import button, toolbar, widget


def coach_options(model: str) -> list[Parameter]:
    own = {name: exercise for name, exercise in EXERCISES.items() if exercise.model == model}
    guesses = [guess for exercise in own.values() for guess in exercise.guesses]
    return [choice("exercise", ["none", *own]), choice("guess", ["none", *guesses]), flag("reveal")]


def exercise_link(t: Language, name: str, label: str, look: str) -> Node:
    exercise = EXERCISES[name]
    query = {"exercise": name, **changes(MODELS[exercise.model], exercise.start)}
    return widget("Link", path=f"/{exercise.model}", query=query, label=label, look=look)


def coach(s: Scenario) -> Node:
    t, name, guess = s.t, s.options["exercise"], s.options["guess"]
    if name == "none":
        return None
    exercise, names = EXERCISES[name], list(EXERCISES)

    def text(key: str, **fields: object) -> str:
        return t(f"workshop.{name}.{key}", **fields)

    leave = button(t("workshop.leave"), dict.fromkeys(("exercise", "guess", "reveal")), look="quiet")
    if guess not in exercise.guesses:
        step, body = "guess", [html.P(text("question"))]
        buttons = [button(text(f"guess.{option}"), {"guess": option}) for option in exercise.guesses]
    elif not s.options["reveal"]:
        step = "try"
        body = [html.P([html.Strong(t("workshop.guessed", guess=text(f"guess.{guess}"))), " ", text("try")])]
        buttons = [
            button(t("workshop.reveal"), {"reveal": True}, look="primary"),
            widget("Highlight", names=exercise.sliders),
        ]
    else:
        step, (right, fields) = "learn", exercise.solve()
        verdict = t("workshop.right" if guess == right else "workshop.wrong", answer=text(f"guess.{right}"))
        body = [html.P([html.Strong(verdict), " ", text("explanation", **fields)])]
        following = names[names.index(name) + 1 :]
        back = widget("Link", path="/workshop", label=t("workshop.back"), look="button")
        buttons = [
            exercise_link(t, following[0], t("workshop.next"), "button primary") if following else None,
            back,
        ]
    title = t(
        "workshop.heading",
        number=names.index(name) + 1,
        total=len(names),
        title=text("title"),
        step=t(f"workshop.step.{step}"),
    )
    return html.Section([html.H2(title), *body, toolbar(*buttons, leave)], className=f"coach {step}")
