"""A coupling's figures: the columns of its tables, and a part that is given in a request."""

from typing import Annotated, Literal

from driveline.contracts.fields import WHOLE_FLOATS, StrictModel, choice, number, text, whole

CouplingFamily = Literal["gear", "jaw", "hrc", "grid", "steel_gear"]
SteelFamily = Literal["grid", "steel_gear"]
HubMaterial = Literal["cast_iron", "aluminium", "steel"]

STEEL_FAMILIES: frozenset[CouplingFamily] = frozenset({"grid", "steel_gear"})
MAX_SHAFT_MM = 5000

SERIES = text("The range's name, with which a designation starts.", max_length=30)
SIZE = text("Size within the series.", max_length=20)
MAX_BORE = number("Largest bore.", "mm", gt=0, le=MAX_SHAFT_MM, common=True)
SHORE_A = whole("Hardness of the spider.", "Shore A", ge=1, le=100)
HUB_FORM = text("The hub's form: A or B if bored, I or E with a taper bush.", max_length=10)
HUB_MATERIAL = choice("What the hub is made of.")

_Code = Annotated[str | None, text("Order code.")]
_Bush = Annotated[str | None, text("Taper bush number.", max_length=20)]
_Offset = Annotated[float | None, number("Largest offset.", "mm", ge=0, le=200)]
_Angle = Annotated[float | None, number("Largest angle.", "°", ge=0, le=15)]
_PilotBore = Annotated[float | None, number("Smallest bore; 0 for an unbored hub.", "mm", ge=0, le=MAX_SHAFT_MM)]
_Diameter = Annotated[float | None, number("Diameter.", "mm", gt=0, le=10_000)]
_Length = Annotated[float | None, number("Length.", "mm", ge=0, le=10_000)]
_Mass = Annotated[float | None, number("Mass of one piece.", "kg", gt=0, le=1e5)]
_Inertia = Annotated[float | None, number("Inertia of the whole coupling.", "kg·cm²", ge=1e-9, le=1e10)]
_Stiffness = Annotated[float | None, number("Dynamic stiffness at that % of rated torque.", "kN·m/rad", gt=0, le=1e7)]
_Temperature = Annotated[float | None, number("End of the range of running temperatures.", "°C", ge=-273, le=1000)]


class RatedFigures(StrictModel):
    """Of the element that carries the torque."""

    rated_torque_nm: Annotated[float, number("Rated torque.", "N·m", ge=1e-3, le=1e8, common=True)]
    max_torque_nm: Annotated[float | None, number("Largest peak torque.", "N·m", gt=0, le=1e9, common=True)] = None
    max_speed_rpm: Annotated[float | None, number("Largest speed.", "rpm", gt=0, le=500_000, common=True)] = None
    radial_mm: _Offset = None
    axial_mm: _Offset = None


class GearCouplingFigures(StrictModel):
    inertia_kgcm2: _Inertia = None
    angular_per_hub_deg: _Angle = None
    min_bore_mm: _PilotBore = None
    outer_mm: _Diameter = None
    hub_diameter_mm: _Diameter = None
    sleeve_length_mm: _Length = None
    short_hub_mm: _Length = None
    long_hub_mm: _Length = None
    gap_mm: _Length = None
    length_cc_mm: _Length = None
    length_lc_mm: _Length = None
    length_ll_mm: _Length = None
    short_hub_kg: _Mass = None
    long_hub_kg: _Mass = None
    sleeve_kg: _Mass = None
    module_mm: _Length = None
    teeth: Annotated[int | None, whole("Teeth on a hub.", ge=1, le=1000), WHOLE_FLOATS] = None
    tooth_width_mm: _Length = None


class HrcFigures(StrictModel):
    inertia_kgcm2: _Inertia = None
    outer_mm: _Diameter = None
    hub_diameter_mm: _Diameter = None
    element_kg: _Mass = None
    bored_min_mm: _PilotBore = None
    bored_max_mm: Annotated[float | None, number("Largest bore.", "mm", gt=0, le=MAX_SHAFT_MM)] = None
    bored_length_mm: _Length = None
    bored_hub_mm: Annotated[float | None, number("Length of one bored hub.", "mm", ge=0, le=10_000)] = None
    bored_hub_kg: _Mass = None
    bush: _Bush = None
    bush_min_mm: _PilotBore = None
    bush_max_mm: Annotated[float | None, number("Largest bore.", "mm", gt=0, le=MAX_SHAFT_MM)] = None
    bush_length_mm: _Length = None
    bush_hub_kg: _Mass = None
    wrench_clearance_mm: _Length = None


class SpiderFigures(StrictModel):
    colour: Annotated[str | None, text("Colour.", max_length=30)] = None
    code: _Code = None
    vibratory_torque_nm: Annotated[float | None, number("Largest vibratory torque TKW.", "N·m", ge=0, le=1e8)] = None
    stiffness_100_knm_rad: _Stiffness = None
    stiffness_75_knm_rad: _Stiffness = None
    stiffness_50_knm_rad: _Stiffness = None
    stiffness_25_knm_rad: _Stiffness = None
    angular_deg: _Angle = None
    mass_kg: _Mass = None


class JawHubFigures(StrictModel):
    code: _Code = None
    bush: _Bush = None
    min_bore_mm: _PilotBore = None
    hub_length_mm: _Length = None
    outer_mm: _Diameter = None
    gap_mm: _Length = None
    hub_diameter_mm: _Diameter = None
    coupling_length_mm: _Length = None
    hub_mass_kg: _Mass = None
    coupling_inertia_kgcm2: _Inertia = None


class SteelCouplingFigures(StrictModel):
    agma_size: Annotated[str | None, text("Flange size to AGMA 9008.", max_length=10)] = None
    angular_deg: _Angle = None
    angular_per_hub_deg: _Angle = None
    inertia_kgcm2: _Inertia = None
    min_bore_mm: _PilotBore = None
    outer_mm: _Diameter = None
    hub_diameter_mm: _Diameter = None
    length_mm: _Length = None
    hub_length_mm: _Length = None
    gap_mm: _Length = None
    mass_kg: Annotated[float | None, number("Mass of a whole steel coupling, or of a spider.", "kg", gt=0, le=1e5)] = (
        None
    )
    grease_kg: Annotated[float | None, number("Grease for one filling.", "kg", gt=0, le=1000)] = None
    min_temperature_c: _Temperature = None
    max_temperature_c: _Temperature = None


class _PartName(StrictModel):
    family: Annotated[CouplingFamily, choice("Its design, which decides the method.", common=True)]
    maker: Annotated[str | None, text("Who makes the coupling.")] = None
    series: Annotated[str | None, SERIES] = None
    size: Annotated[str | None, SIZE] = None
    max_bore_mm: Annotated[float | None, MAX_BORE] = None
    shore_a: Annotated[int | None, SHORE_A, WHOLE_FLOATS] = None
    hub: Annotated[str | None, HUB_FORM] = None
    material: Annotated[HubMaterial | None, HUB_MATERIAL] = None


class CouplingPart(
    SteelCouplingFigures, JawHubFigures, SpiderFigures, HrcFigures, GearCouplingFigures, RatedFigures, _PartName
):
    """One coupling, in the columns of its family's table. A check whose figures are left out is `review`."""
