"""Every equation and factor table of a slewing ring. Forces are in kN, moments in kN·m and lengths in mm.

"IMO" is the technical chapter of IMO's slewing ring catalogue, and "INA" is INA's catalogue 404. DL is the raceway
diameter.
"""

import math
from collections.abc import Sequence

from driveline.contracts.slewing_ring import Construction, SlewingRingMass
from driveline.sizing.arithmetic import GRAVITY_M_S2, Points, interpolate, power, quotient

PRESSURE_ANGLE_COS = math.cos(math.radians(20))
# Driveline's estimate of how much more than its share the hardest-working of several pinions takes.
UNEVEN_SHARING = 1.15

# Driveline's estimates: k of the raceway line, and the share c of its preload that a bolt may take.
MOMENT_FACTOR: dict[Construction, float] = {"four_point_ball": 4370, "crossed_roller": 4100, "three_row_roller": 4500}
PRELOAD_SHARE: dict[Construction, float] = {"four_point_ball": 0.25, "crossed_roller": 0.25, "three_row_roller": 0.33}
# The share that it may take with no credit for a compressive load.
UNCREDITED_PRELOAD_SHARE: dict[Construction, float] = {
    "four_point_ball": 0.27,
    "crossed_roller": 0.27,
    "three_row_roller": 0.365,
}
LIFE_EXPONENT: dict[Construction, float] = {"four_point_ball": 3, "crossed_roller": 10 / 3, "three_row_roller": 10 / 3}

# IMO: the range of the method.
SPEED_FACTOR_MM_RPM: dict[Construction, float] = {
    "four_point_ball": 40_000,
    "crossed_roller": 20_000,
    "three_row_roller": 20_000,
}
IMO_116_SPEED_FACTOR_MM_RPM = 80_000
TEMPERATURE_RANGE_C = (-25, 70)
FEWEST_PINION_TEETH = 17
# Driveline's rule of thumb: an internal gear has this many teeth more than its pinion.
FEWEST_SPARE_RING_TEETH = 10
# Driveline's estimate of where slewing ends and continuous turning begins.
MOST_SLEWING_TURNS = 2e6

# A figure beyond this many times Driveline's estimate for the ring's size is in doubt.
DOUBTFUL_TIMES = 2
# INA's rings hold up to this share of C0a radially by friction.
USUAL_FRICTION_LOCK_SHARE = 0.2
# The built-in series: element diameter, C0a over DL·element in N/mm², Ca at a DL of 1 m, and Ca's exponent of DL.
_SERIES_RATINGS = {"B 20": (20, 67, 235, 0.378), "B 25": (25, 119, 507, 0.355), "X 14": (14, 88, 263, 0.519)}

# The pinion, the flanges and the bolts.
PINION_PROFILE_SHIFT = 0.5
BACKLASH_PER_MODULE = (0.03, 0.04)
FLANGE_STRENGTH_MPA = 500
CLAMPING_LENGTH_PER_THREAD = (5, 10)
HYDRAULIC_FROM_MM = 30
# The smallest through hole that takes each thread.
THREAD_MM_BY_HOLE_MM = ((11, 10), (13.5, 12), (16, 14), (18, 16), (22, 20), (26, 24), (30, 27), (33, 30), (39, 36))


def weight_loads(masses: Sequence[SlewingRingMass]) -> tuple[float, float]:
    """Fax = Σm·g and Mk = |Σm·g·r|."""
    kn_kg = GRAVITY_M_S2 / 1000
    return kn_kg * sum(one.mass_kg for one in masses), kn_kg * abs(sum(one.mass_kg * one.radius_m for one in masses))


def inertia_kgm2(masses: Sequence[SlewingRingMass]) -> float:
    """J = Σ(m·r² + its own), about the ring's axis."""
    return sum(one.mass_kg * one.radius_m**2 + one.inertia_kgm2 for one in masses)


def acceleration_torque_knm(*, inertia_kgm2: float, speed_rpm: float, run_up_s: float) -> float:
    """Ma = J·ω/t (IMO).

    >>> round(acceleration_torque_knm(inertia_kgm2=60_000, speed_rpm=2, run_up_s=4), 4)
    3.1416
    """
    return inertia_kgm2 * speed_rpm * math.pi / 30 / run_up_s / 1000


def drive_torque_knm(*, friction_knm: float, acceleration_knm: float) -> float:
    """The torque that the drive must bring to the ring (IMO): 2·Mr + Ma."""
    return 2 * friction_knm + acceleration_knm


def pinion_share(pinions: int) -> float:
    """The share of the ring's torque that each pinion is sized for."""
    return UNEVEN_SHARING / pinions if pinions > 1 else 1.0


def total_radial_kn(*, radial_kn: float, tooth_force_kn: float) -> float:
    """The radial load with the force along the teeth's line of action (IMO): Frad + Fz/cos 20°.

    >>> round(total_radial_kn(radial_kn=47, tooth_force_kn=63) * 1.25 * 1.1, 1)
    156.8
    """
    return radial_kn + tooth_force_kn / PRESSURE_ANGLE_COS


def equivalent_moment_knm(
    construction: Construction, *, moment_knm: float, radial_kn: float, raceway_mm: float
) -> float:
    """MkD = Mk + 1.73·FradD·DL/1000, of loads already factored (IMO). A three-row ring's radial row takes FradD.

    >>> round(equivalent_moment_knm("four_point_ball", moment_knm=150, radial_kn=7.5, raceway_mm=941), 2)
    162.21
    """
    if construction == "three_row_roller":
        return moment_knm
    return moment_knm + 1.73 * radial_kn * raceway_mm / 1000


def raceway_load_kn(construction: Construction, *, axial_kn: float, moment_knm: float, raceway_mm: float) -> float:
    """The axial load that presses the worst element as hard as both loads do: |Fax| + Mk·k/DL.

    An estimate, which stands for the maker's curve as a straight line.
    """
    return abs(axial_kn) + moment_knm * MOMENT_FACTOR[construction] / raceway_mm


def bolt_load_kn(*, axial_kn: float, moment_knm: float, circle_mm: float, count: float) -> float:
    """The pull on the worst bolt of a rigid flange: (4000·Mk/Db − Fax)/n, and none where the joint stays pressed.

    >>> bolt_load_kn(axial_kn=100, moment_knm=125, circle_mm=1000, count=40)
    10.0
    """
    return max(4000 * moment_knm / circle_mm - axial_kn, 0.0) / count


def bolt_moment_knm(*, axial_kn: float, total_pull_kn: float, circle_mm: float) -> float:
    """`bolt_load_kn` solved for the moment, `total_pull_kn` being n times what one bolt may take."""
    return (total_pull_kn + axial_kn) * circle_mm / 4000


def curve_moment_knm(curve: Points, axial_kn: float) -> float:
    """A limit curve's moment at an axial load. At a vertical step, the lower end of the step.

    >>> [curve_moment_knm([(0, 80), (100, 60), (100, 20), (200, 0)], axial_kn) for axial_kn in (50, 100, 150)]
    [70.0, 20, 10.0]
    """
    return min((y for x, y in curve if x == axial_kn), default=interpolate(curve, axial_kn))


def friction_lock_kn(count: int, preload_kn: float) -> float:
    """The radial load that a bolted joint holds without slipping (IMO): n·preload/18.8."""
    return count * preload_kn / 18.8


def radial_share_limit_kn(*, axial_kn: float, moment_knm: float, raceway_mm: float) -> float:
    """The radial load up to which the limit diagrams hold: 220·Mk/max(DL, 1000) + 0.5·Fax. An estimate.

    A suspended load adds nothing.
    """
    return 220 * moment_knm / max(raceway_mm, 1000) + 0.5 * max(axial_kn, 0.0)


def tooth_force_kn(*, torque_nm: float, pitch_mm: float) -> float:
    """Fz = 2·T/(m·z), with the torque and pitch diameter of either wheel.

    >>> tooth_force_kn(torque_nm=1700, pitch_mm=10 * 17)
    20.0
    """
    return 2 * torque_nm / pitch_mm


def flange_mm(height_mm: float) -> tuple[float, float]:
    """The least thickness of a flange, half the ring's height, and of the wall under it, a third of that."""
    return height_mm / 2, height_mm / 6


def friction_coefficient(construction: Construction, element_mm: float | None) -> float:
    """μ after INA. A ball of unknown size counts as small."""
    if construction != "four_point_ball":
        return 0.004
    return 0.005 if element_mm is not None and element_mm > 20 else 0.01


def load_friction_knm(
    construction: Construction, *, mu: float, axial_kn: float, moment_knm: float, radial_kn: float, raceway_mm: float
) -> float:
    """The friction torque that the unfactored loads cause (INA): μ/2·(k·Mk + |Fax|·D + k·fL/2·Frad·D), D in metres.

    >>> load_friction_knm("crossed_roller", mu=0.004, axial_kn=100, moment_knm=0, radial_kn=0, raceway_mm=1000)
    0.2
    """
    k, f_l = (4.37, 1.73) if construction == "four_point_ball" else (4.08, 1.0)
    return mu / 2 * (k * moment_knm + (abs(axial_kn) + k * f_l / 2 * radial_kn) * raceway_mm / 1000)


def idle_friction_knm(raceway_mm: float) -> float:
    """The friction torque without load (INA): 0.105·D², D in metres."""
    return 0.105 * (raceway_mm / 1000) ** 2


def life_load_kn(*, axial_kn: float, moment_knm: float, radial_kn: float, raceway_mm: float) -> float:
    """P = |Fax| + 0.75·Frad + 2620·Mk/DL, but at least 1.6·Frad + 3250·Mk/DL, of unfactored loads. An estimate.

    The first is fitted to INA's worked example, and alone overrates the life where there is little axial load.
    """
    return max(
        abs(axial_kn) + 0.75 * radial_kn + 2620 * moment_knm / raceway_mm,
        1.6 * radial_kn + 3250 * moment_knm / raceway_mm,
    )


def life_h(construction: Construction, *, rating_kn: float, load_kn: float, speed_rpm: float) -> float:
    """L = (Ca/P)^p million turns, in hours of turning; p is 3 for balls and 10/3 for rollers. Unbounded at rest.

    >>> round(life_h("four_point_ball", rating_kn=300, load_kn=100, speed_rpm=10))
    45000
    """
    if speed_rpm == 0:
        return math.inf
    return quotient(power(quotient(rating_kn, load_kn), LIFE_EXPONENT[construction]) * 1e6, 60 * speed_rpm)


def rating_for_life_kn(construction: Construction, *, load_kn: float, turns: float) -> float:
    """`life_h` solved for Ca."""
    return load_kn * power(turns / 1e6, 1 / LIFE_EXPONENT[construction])


def usual_ratings_kn(construction: Construction, *, raceway_mm: float, element_mm: float | None) -> dict[str, float]:
    """By column, the ratings of the nearest built-in series, scaled to this size. An unknown element counts as large.

    The built-in three-row rings have no Ca, so a quarter of C0a stands for it.

    >>> usual_ratings_kn("four_point_ball", raceway_mm=1000, element_mm=20)
    {'axial_static_rating_kn': 1340.0, 'axial_dynamic_rating_kn': 235.0}
    """
    element_mm, raceway_m = element_mm or max(25, raceway_mm / 60), raceway_mm / 1000
    if construction == "three_row_roller":
        static_kn = 150 * raceway_m * element_mm
        radial_kn = 470 * raceway_m * max(element_mm / 20, 1)
        return {
            "axial_static_rating_kn": static_kn,
            "axial_dynamic_rating_kn": static_kn / 4,
            "radial_static_rating_kn": radial_kn,
        }
    series = "X 14" if construction == "crossed_roller" else "B 25" if element_mm > 20 else "B 20"
    series_element_mm, static_mpa, at_one_metre_kn, exponent = _SERIES_RATINGS[series]
    dynamic_kn = at_one_metre_kn * power(raceway_m, exponent) * power(element_mm / series_element_mm, 1.4)
    return {"axial_static_rating_kn": static_mpa * raceway_m * element_mm, "axial_dynamic_rating_kn": dynamic_kn}


def usual_tooth_forces_kn(*, module_mm: float, height_mm: float | None) -> dict[str, float]:
    """By column, about the most that the built-in rings allow on module times height."""
    area_mm2 = module_mm * (height_mm or 12 * module_mm)
    return {"tooth_force_normal_kn": 0.085 * area_mm2, "tooth_force_max_kn": 0.15 * area_mm2}
