# A centrifugal water pump on a variable-speed drive.
# With both inertias given, the coupling's torsional mode is checked over the whole running range.
kind: drive_line
name: Cooling water pump

source:
  power_kw: 22
  speed_rpm: 1470
  min_speed_rpm: 900        # the inverter's lowest setting; at 600 the vanes would meet the mode
  motor_frame: 180L
  start_torque_ratio: 1.5   # the inverter limits the current
  inertia_kgm2: 0.19
  excitation_orders: [6]    # six impeller vanes pass the cutwater each turn

duty:
  load_class: uniform
  hours_per_day: 24
  starts_per_hour: 2
  temperature_c: 30
  life_h: 40000

elements:
  - id: coupling
    kind: coupling
    families: [jaw]
    driven_shaft_mm: 42
    radial_offset_mm: 0.1   # what alignment on a common baseplate leaves
    angular_offset_deg: 0.1

  - id: drive_end_bearing   # takes the impeller's thrust
    kind: rolling_bearing
    families: [deep_groove_ball]
    bore_mm: 50
    radial_load_kn: 0.9
    axial_load_kn: 1.6

  - id: impeller_end_bearing
    kind: rolling_bearing
    families: [deep_groove_ball, cylindrical_roller]
    bore_mm: 50
    radial_load_kn: 2.8

load_inertia_kgm2: 0.35     # impeller, shaft and the water that turns with them
