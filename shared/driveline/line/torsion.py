"""Natural frequencies of a free chain of inertias and torsion springs."""

import math
from collections.abc import Iterable, Sequence
from typing import NamedTuple

# Below this share of the whole chain an inertia is a mere joint between two springs.
NEGLIGIBLE_INERTIA_SHARE = 1e-15


class Link(NamedTuple):
    """An element, referred to the source's shaft. Half its inertia sits at each end; with no stiffness it is rigid."""

    inertia_kgm2: float
    stiffness_nm_rad: float | None


def natural_frequencies_hz(source_kgm2: float, links: Iterable[Link], load_kgm2: float) -> list[float]:
    """Rising, without the rigid-body mode. For two inertias, f = √(C·(J1 + J2)/(J1·J2)) / 2π.

    >>> [round(f, 2) for f in natural_frequencies_hz(1, [Link(0, 3000)], 3)]
    [10.07]
    """
    inertias_kgm2, stiffnesses_nm_rad = [source_kgm2], []
    for link in links:
        inertias_kgm2[-1] += link.inertia_kgm2 / 2
        if link.stiffness_nm_rad is not None:
            stiffnesses_nm_rad.append(link.stiffness_nm_rad)
            inertias_kgm2.append(0.0)
        inertias_kgm2[-1] += link.inertia_kgm2 / 2
    inertias_kgm2[-1] += load_kgm2
    negligible_kgm2 = NEGLIGIBLE_INERTIA_SHARE * min(inertias_kgm2[0], inertias_kgm2[-1])
    for joint in range(len(inertias_kgm2) - 2, 0, -1):
        if inertias_kgm2[joint] <= negligible_kgm2:
            del inertias_kgm2[joint]
            stiffnesses_nm_rad[joint - 1] = 1 / (1 / stiffnesses_nm_rad[joint - 1] + 1 / stiffnesses_nm_rad.pop(joint))
    return _modes_hz(inertias_kgm2, stiffnesses_nm_rad) if stiffnesses_nm_rad else []


def _modes_hz(inertias_kgm2: Sequence[float], stiffnesses_nm_rad: Sequence[float]) -> list[float]:
    """ω are the singular values of √C·D·J^-½, where D takes each spring's twist from the inertias' angles.

    Unlike the eigenvalues of J⁻¹K this has no rigid mode to tell from a low one, and loses half as many digits.
    """
    # Most lines never get here, and it is a tenth of the gateway's start-up.
    import numpy as np

    twist = np.diff(np.eye(len(inertias_kgm2)), axis=0)
    scaled = np.sqrt(stiffnesses_nm_rad)[:, None] * twist / np.sqrt(inertias_kgm2)
    return sorted(float(omega) / (2 * math.pi) for omega in np.linalg.svd(scaled, compute_uv=False))
