"""What a line drives, in the terms in which its designer knows it."""

from typing import Annotated, Self

from pydantic import model_validator

from driveline.contracts.fields import NO_UNIT, FieldError, StrictModel, number
from driveline.contracts.requests import MAX_LOAD_KN, MAX_POWER_KW, MAX_SPEED_RPM, MAX_TORQUE_NM

VERTICAL_DEG = 90


class Load(StrictModel):
    """A torque or a power at a speed; a force on a drum, wheel or sprocket; or a mass that is moved or lifted."""

    force_kn: Annotated[
        float | None, number("Pull at the rim of the drum, wheel or sprocket.", "kN", gt=0, le=MAX_LOAD_KN, common=True)
    ] = None
    speed_m_s: Annotated[
        float | None, number("Speed of the belt, rope, chain or vehicle.", "m/s", ge=1e-6, le=1000, common=True)
    ] = None
    diameter_mm: Annotated[
        float | None, number("Diameter of the drum, wheel or sprocket.", "mm", ge=1, le=1e5, common=True)
    ] = None
    mass_kg: Annotated[
        float | None, number("The mass that moves at the rim's speed.", "kg", gt=0, le=1e9, common=True)
    ] = None
    friction: Annotated[
        float | None,
        number("Resistance over weight, μ. With mass_kg, in place of force_kn.", NO_UNIT, ge=0, le=10, common=True),
    ] = None
    incline_deg: Annotated[
        float, number("Slope of the path; 90 for a hoist.", "°", ge=-VERTICAL_DEG, le=VERTICAL_DEG, common=True)
    ] = 0
    torque_nm: Annotated[
        float | None, number("Torque at the last shaft.", "N·m", gt=0, le=MAX_TORQUE_NM, common=True)
    ] = None
    power_kw: Annotated[float | None, number("Power at the last shaft.", "kW", gt=0, le=MAX_POWER_KW, common=True)] = (
        None
    )
    speed_rpm: Annotated[
        float | None, number("Speed of the last shaft.", "rpm", ge=1e-6, le=MAX_SPEED_RPM, common=True)
    ] = None
    margin: Annotated[float, number("The source's power over the power needed, at least.", NO_UNIT, ge=1, le=10)] = 1.15
    run_up_s: Annotated[float, number("Longest time that a start may take.", "s", gt=0, le=1e4)] = 10

    @property
    def is_moved_mass(self) -> bool:
        """Whether the force follows from the mass, which otherwise only adds inertia."""
        return self.force_kn is None and self.torque_nm is None and self.power_kw is None

    @model_validator(mode="after")
    def _is_one_load(self) -> Self:
        self.refuse_together("force_kn", "torque_nm", "power_kw", "friction")
        if self.is_moved_mass:
            self._require_resistance()
        self.require_one_of(
            *(
                ("speed_m_s", "speed_rpm")
                if self.diameter_mm or self.force_kn or self.is_moved_mass
                else ("speed_rpm", "speed_m_s")
            )
        )
        at_rim = next(filter(self.gives, ("force_kn", "speed_m_s", "mass_kg")), None)
        if at_rim and self.diameter_mm is None:
            raise FieldError("diameter_mm", f"is missing; {at_rim} needs the diameter of the drum, wheel or sprocket.")
        if self.diameter_mm and not at_rim:
            raise FieldError("diameter_mm", "has no use without force_kn, speed_m_s or mass_kg; leave it out.")
        return self

    def _require_resistance(self) -> None:
        if self.mass_kg is None:
            missing = "mass_kg" if self.gives("friction") or self.gives("incline_deg") else "torque_nm"
            raise FieldError(missing, "is missing; enter torque_nm, power_kw or force_kn, or mass_kg with friction.")
        if self.friction is None and abs(self.incline_deg) != VERTICAL_DEG:
            raise FieldError(
                "friction", "is missing; enter it with mass_kg, or enter force_kn, or incline_deg 90 for a hoist."
            )
        if not self.friction and not self.incline_deg:
            raise FieldError("friction", "0 on a level path is no load at all; enter the friction, or incline_deg.")
