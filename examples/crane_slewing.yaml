# The slewing drive of a harbour jib crane: a brake motor, a planetary gearbox and an internally geared ring.
kind: drive_line
name: Crane slewing drive

source:
  power_kw: 4
  speed_rpm: 1440
  motor_frame: 112M
  start_torque_ratio: 2

duty:
  load_class: moderate
  hours_per_day: 8
  starts_per_hour: 90
  temperature_c: 35
  reversing: true

elements:
  - id: motor_coupling
    kind: coupling
    driven_shaft_mm: 30

  - id: planetary
    kind: gear_stage
    ratio: 180
    efficiency: 0.9

  - id: ring                # the gearbox's torque and speed are its pinion's
    kind: slewing_ring
    gear: internal
    pinion_teeth: 18
    application: crane_normal
    static_safety: 1.1
    load_cases:             # each check reports its worst case
      - {name: full load at the least reach, axial_load_kn: 330, tilting_moment_knm: 420, radial_load_kn: 20}
      - {name: greatest reach with wind, axial_load_kn: 268, tilting_moment_knm: 670, radial_load_kn: 47}

  - id: jib_foot_pin
    kind: plain_bearing
    radial_load_kn: 180
    motion: oscillating
    half_angle_deg: 30
    frequency_per_min: 0.5
    life_cycles: 200000
    sealed: true
