# A 15 kW motor driving a belt conveyor's gearbox. Every field is described in docs/couplings.md.
kind: coupling

power_kw: 15             # or torque_nm
speed_rpm: 1460
load_class: moderate     # or service_factor
hours_per_day: 16
starts_per_hour: 20
temperature_c: 35

motor_frame: 160L        # or driving_shaft_mm
driven_shaft_mm: 38
start_torque_ratio: 2.8  # breakdown torque over running torque, from the motor's data sheet

families: [jaw, hrc]     # leave out to consider gear couplings too
radial_offset_mm: 0.1    # what is left after alignment
angular_offset_deg: 0.2
