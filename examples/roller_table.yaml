# One roller of a reversing table in front of a mill stand: a geared motor and a cardan shaft.
# The elastic couplings' factors stop short of a very heavy duty, so it gets a steel one.
kind: drive_line
name: Reversing roller table

source:
  power_kw: 15
  speed_rpm: 970
  motor_frame: 180L
  start_torque_ratio: 3.2

duty:
  load_class: very_heavy
  hours_per_day: 20
  starts_per_hour: 360
  temperature_c: 60
  life_h: 30000
  reversing: true

elements:
  - id: motor_coupling
    kind: coupling
    driven_shaft_mm: 50

  - id: gearbox
    kind: gear_stage
    ratio: 8
    efficiency: 0.96

  - id: shaft
    kind: cardan_shaft
    horizontal_angle_deg: 2
    vertical_angle_deg: 5
    length_mm: 1500
    length_change_mm: 15    # the roller grows when it is hot
    rare_peak_torque_nm: 8000   # a slab jams
    output_bearings: {spacing_mm: 2200, overhang_mm: 300}

  - id: drive_side_bearing
    kind: rolling_bearing
    families: [spherical_roller]
    bore_mm: 100
    radial_load_kn: 35      # its share of the roller and the slab
    carries: {element: shaft, support: output_near}
    locating: true

  - id: free_side_bearing
    kind: rolling_bearing
    families: [spherical_roller]
    bore_mm: 100
    radial_load_kn: 35
    carries: {element: shaft, support: output_far}
