"""Motor shafts (IEC 60072) and parallel keys (DIN 6885)."""

from bisect import bisect_left

from driveline.catalog.loading import load_standard
from driveline.contracts.coupling import frame_size
from driveline.contracts.fields import StrictModel

TWO_POLE_ABOVE_RPM = 1800


class MotorShaft(StrictModel):
    frame: int
    two_pole_diameter_mm: float
    two_pole_length_mm: float
    diameter_mm: float
    length_mm: float


class ParallelKey(StrictModel):
    shaft_over_mm: float
    shaft_up_to_mm: float
    width_mm: float
    height_mm: float


class Standards:
    def __init__(self) -> None:
        self.motor_shafts = {row.frame: row for row in load_standard("common/iec_motor_shafts", MotorShaft)}
        self.keys = load_standard("common/parallel_keys", ParallelKey)
        self._key_steps_mm = [key.shaft_up_to_mm for key in self.keys]

    def motor_shaft_mm(self, motor_frame: str, speed_rpm: float) -> float:
        shaft = self.motor_shafts[frame_size(motor_frame)]
        return shaft.two_pole_diameter_mm if speed_rpm > TWO_POLE_ABOVE_RPM else shaft.diameter_mm

    def key(self, shaft_mm: float) -> ParallelKey | None:
        """None outside the table. Its first step alone includes its lower end."""
        if not self.keys[0].shaft_over_mm <= shaft_mm <= self._key_steps_mm[-1]:
            return None
        return self.keys[bisect_left(self._key_steps_mm, shaft_mm)]
