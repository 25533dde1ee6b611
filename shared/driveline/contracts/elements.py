"""What an element of a line has besides the fields of its kind's request."""

from typing import Annotated, Literal

from driveline.contracts.fields import StrictModel, choice, flag, number, text

Support = Literal["output_near", "output_far", "input_near", "input_far"]

_STIFFNESS = number(
    "Torsional stiffness at this element's input shaft, for the resonance check.", "kN·m/rad", ge=1e-6, le=1e12
)


class Carries(StrictModel):
    """The support of a cardan shaft that a bearing stands at."""

    element: Annotated[str, text("The cardan shaft's id.", common=True)]
    support: Annotated[Support, choice("Which connected shaft, and which of its two bearings.", common=True)]


class Element(StrictModel):
    id: Annotated[str, text("This element's name, unique in the line.", common=True)]


class TransmittingElement(Element):
    stiffness_knm_rad: Annotated[float | None, _STIFFNESS] = None


class BearingElement(Element):
    carries: Annotated[Carries | None, choice("Adds a cardan shaft's support force and weight to the radial load.")] = (
        None
    )
    locating: Annotated[bool, flag("With carries: this bearing also takes the spline's axial force.")] = False
