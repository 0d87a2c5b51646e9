"""What the nets and filariasis pages share."""

from ..figures import BUGS, CHILDREN, CONTROL, DOGS, PEOPLE
from ..scenario import Scenario
from ..views.diagram import Box, Diagram
from ..views.time import Plot


def plots(s: Scenario, vectors: str) -> list[Plot]:
    others = [name for name in s.model.series if name.endswith(vectors) and name != f"infectious_{vectors}"]
    people = {"susceptible_humans": CONTROL, "incubating_humans": DOGS, "infectious_humans": PEOPLE}
    return [
        Plot("people", {"human_prevalence": PEOPLE}),
        Plot("incidence", {"yearly_incidence": PEOPLE}),
        Plot("vectors", {f"infectious_{vectors}": BUGS}),
        Plot("classes", people, s.t("ui.game.people"), against=False, size="half"),
        Plot(
            "others",
            dict(zip(others[::-1], (DOGS, CONTROL, CHILDREN), strict=False)),
            s.text("other_vectors"),
            against=False,
            size="half",
        ),
    ]


def diagram(people: str, vectors: str, kind: str) -> Diagram:
    """From the three symbols of each, as "S_h E_h I_h"."""
    (s_h, e_h, i_h), (s_v, e_v, i_v) = people.split(), vectors.split()
    boxes = {
        s_h: Box(0, 0, "people", PEOPLE),
        e_h: Box(1, 0, "incubating_people", PEOPLE),
        i_h: Box(2, 0, "infectious_people", PEOPLE),
        s_v: Box(2, 1, kind, BUGS),
        e_v: Box(1, 1, f"incubating_{kind}", BUGS),
        i_v: Box(0, 1, f"infectious_{kind}", BUGS),
    }
    moves = [f"{s_h} > {e_h}", f"{e_h} > {i_h}", f"{s_v} > {e_v}", f"{e_v} > {i_v}"]
    return Diagram(boxes, [*moves, f"{i_h} ~ {s_v}", f"{i_v} ~ {s_h}"])
