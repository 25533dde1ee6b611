"""The coupling that one grid or steel gear row makes."""

from driveline.couplings.model.coupling import BORED, KGM2_PER_KGCM2, Coupling, Hub
from driveline.couplings.rows import SteelRow

GENERIC_MAKER = "generic"
# The letter after the size, and the type number that makers add for the usual form.
_SUFFIXES = {"grid": ("T", "10"), "steel_gear": ("G", "20")}


def steel_name(row: SteelRow) -> str:
    if row.series:
        return f"{row.series} {row.size}"
    return row.size + _SUFFIXES[row.family][0] if row.size.isdigit() else row.size


def steel_coupling(row: SteelRow) -> Coupling:
    name = steel_name(row)
    hub = Hub(name, "hub", row.min_bore_mm, row.max_bore_mm, row.origin, None, row.hub_length_mm, row.hub_diameter_mm)
    letter, usual_form = _SUFFIXES[row.family]
    return Coupling(
        family=row.family,
        maker=row.maker,
        designation=name,
        short_names=(name + usual_form,) if name.endswith(letter) else (),
        options=BORED,
        rating=row,
        driving_hub=hub,
        driven_hub=hub,
        element_code=name,
        element_name="grid coupling" if row.family == "grid" else "flanged steel gear coupling",
        mass_kg=row.mass_kg,
        outer_mm=row.outer_mm,
        length_mm=row.length_mm,
        inertia_kgm2=row.inertia_kgcm2 and row.inertia_kgcm2 * KGM2_PER_KGCM2,
        angular_deg=row.angular_per_hub_deg if row.angular_deg is None else row.angular_deg,
        temperature_range_c=(row.min_temperature_c, row.max_temperature_c),
        own_values={"gap_mm": row.gap_mm, "grease_kg": row.grease_kg},
        assumption=f"No source was at hand for this size's {', '.join(row.recalled)}." if row.recalled else None,
    )
