"""Joins the tables' rows into sizes."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import TypeVar, get_args

from driveline.cardan_shafts.formulas import MADE_TO_ORDER_PEAK_RATIO, cubic_rating_knm, scaled_bearing_rating_knm
from driveline.cardan_shafts.model import JointSize
from driveline.cardan_shafts.rows import VOITH, DesignRow, FlangeRow, JointRow, JointSizeRow, MadeToOrderRow
from driveline.catalog.rows import UNNAMED_MAKER
from driveline.contracts.cardan_shaft import FlangeType
from driveline.contracts.designations import name_key
from driveline.contracts.fields import FieldError
from driveline.tables.findings import Finding, TableError

SizeKey = tuple[str, str, str]
JointSizeRowT = TypeVar("JointSizeRowT", bound=JointSizeRow)


def tabulated_sizes(
    joints: Sequence[JointRow], designs: Sequence[DesignRow], flanges: Sequence[FlangeRow]
) -> list[JointSize]:
    """Raises `TableError` where rows do not join up."""
    joints_of, designs_of, flanges_of = _by_size(joints), _by_size(designs), _by_size(flanges)
    sizes, findings = [], []
    for key, (first_row, *_) in _by_size([*joints, *designs, *flanges]).items():
        own_joints, own_designs, own_flanges = _rows(joints_of, key), _rows(designs_of, key), _rows(flanges_of, key)
        found = {"joints": own_joints, "designs": own_designs, "flanges": own_flanges}
        if lacking := [table for table, rows in found.items() if not rows]:
            message = (
                f"{first_row.short_name} of maker {first_row.maker} has no row among the {' or '.join(lacking)}; "
                "add one with the same maker, series and size."
            )
            findings.append(Finding.at(first_row.origin, "size", message))
            continue
        joint = own_joints[-1].model_copy(update={"maker": first_row.maker})
        findings += _implausible_for(joint, own_designs)
        sizes.append(JointSize(joint, tuple(own_designs), tuple(sorted(own_flanges, key=_preference))))
    if findings:
        raise TableError(findings)
    return sizes


def made_to_order_sizes(row: MadeToOrderRow) -> Iterator[JointSize]:
    for swing_mm in sorted(set(row.swing_steps_mm)):
        reversing_knm = cubic_rating_knm(
            swing_mm=swing_mm,
            smallest_swing_mm=row.smallest_swing_mm,
            smallest_knm=row.smallest_reversing_torque_knm,
            largest_knm=row.largest_reversing_torque_knm,
        )
        joint = JointRow.model_construct(
            maker=row.maker,
            origin=replace(row.origin, is_estimated=True),
            series=row.series,
            size=f"{swing_mm:g}.{row.size_suffix}",
            reversing_torque_knm=reversing_knm,
            peak_torque_knm=MADE_TO_ORDER_PEAK_RATIO * reversing_knm,
            bearing_rating_knm=scaled_bearing_rating_knm(swing_mm),
            max_angle_deg=row.max_angle_deg,
            swing_mm=swing_mm,
        )
        yield JointSize(joint)


def _by_size(rows: Iterable[JointSizeRowT]) -> dict[SizeKey, list[JointSizeRowT]]:
    grouped = defaultdict(list)
    for row in rows:
        grouped[name_key(row.maker), name_key(row.series), name_key(row.size_name)].append(row)
    return dict(grouped)


def _rows(rows_of: dict[SizeKey, list[JointSizeRowT]], key: SizeKey) -> list[JointSizeRowT]:
    """A size that names no maker takes what it lacks from Voith's size of the same name."""
    maker, series, size = key
    if key not in rows_of and maker == name_key(UNNAMED_MAKER):
        key = name_key(VOITH), series, size
    return rows_of.get(key, [])


def _preference(flange: FlangeRow) -> tuple[int, bool, float]:
    return get_args(FlangeType).index(flange.flange), not flange.standard, flange.diameter_mm


def _implausible_for(joint: JointRow, designs: Iterable[DesignRow]) -> Iterator[Finding]:
    ends_mm = 2 * (joint.flange_to_joint_mm or 0)
    for design in designs:
        try:
            design.require_plausible_torques(joint.swing_mm)
        except FieldError as fault:
            yield Finding.at(design.origin, fault.field, fault.message)
        if design.length_mm <= ends_mm:
            message = (
                f"{design.length_mm:g} leaves no room between joints that take {ends_mm:g} mm; "
                f"correct it, or flange_to_joint_mm in {joint.origin.label}."
            )
            yield Finding.at(design.origin, "length_mm", message)
