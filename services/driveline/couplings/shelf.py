"""One family's couplings in rank order, indexed so that a search costs about the same however many there are."""

from collections.abc import Iterable

from driveline.contracts.designations import name_key
from driveline.couplings.assemblies import Coupling
from driveline.sizing.bitsets import Column, first_n, sets_by


def _negated(figure: float | None) -> float | None:
    return None if figure is None else -figure


class Shelf:
    """In every column, more is better."""

    def __init__(self, couplings: Iterable[Coupling]) -> None:
        self.couplings = ranked = sorted(couplings, key=lambda coupling: coupling.rank)
        self.ranks = [coupling.rank for coupling in ranked]
        self.everything = first_n(len(ranked))
        self.by_maker = sets_by([name_key(coupling.maker)] for coupling in ranked)
        self.option_names = {name for coupling in ranked for name in coupling.options}
        self.by_option = sets_by(
            [(name, value) for name, values in coupling.options.items() for value in values] for coupling in ranked
        )
        by_element = sets_by([(coupling.maker, id(coupling.rating))] for coupling in ranked)
        # For each coupling, all those that differ from it only in their hubs.
        self.siblings = [by_element[coupling.maker, id(coupling.rating)] for coupling in ranked]
        inertias_kgm2 = [coupling.inertia_kgm2 for coupling in ranked if coupling.inertia_kgm2]
        self.inertia_range_kgm2 = (min(inertias_kgm2, default=None), max(inertias_kgm2, default=None))

        self.rated_torque = Column([coupling.rating.rated_torque_nm for coupling in ranked])
        self.max_torque = Column([coupling.rating.max_torque_nm for coupling in ranked])
        self.vibratory_torque = Column([coupling.vibratory_torque_nm for coupling in ranked])
        self.speed = Column([coupling.rating.max_speed_rpm for coupling in ranked])
        self.radial = Column([coupling.rating.radial_mm for coupling in ranked])
        self.angular = Column([coupling.angular_deg for coupling in ranked])
        self.axial = Column([coupling.rating.axial_mm for coupling in ranked])
        self.driving_bore = Column([coupling.driving_hub.max_bore_mm for coupling in ranked])
        self.driven_bore = Column([coupling.driven_hub.max_bore_mm for coupling in ranked])
        self.negated_driving_pilot = Column([_negated(coupling.driving_hub.min_bore_mm) for coupling in ranked])
        self.negated_driven_pilot = Column([_negated(coupling.driven_hub.min_bore_mm) for coupling in ranked])
        self.negated_outer = Column([_negated(coupling.outer_mm) for coupling in ranked])
