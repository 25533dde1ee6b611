# A turntable for steel coils: a motor drives a slewing ring through two gearboxes and a cardan shaft.
kind: drive_line
name: Coil turntable

source:
  power_kw: 5.5
  speed_rpm: 1450
  motor_frame: 132S         # gives the first coupling its 38 mm shaft
  start_torque_ratio: 2.5   # reaches every element that transmits torque
  inertia_kgm2: 0.021       # add load_inertia_kgm2 to have resonance checked

duty:                       # each element takes the fields that its kind has
  load_class: moderate
  hours_per_day: 16
  starts_per_hour: 60
  temperature_c: 40
  life_h: 20000
  reversing: true

elements:                   # in the order of the power flow
  - id: motor_coupling
    kind: coupling
    driven_shaft_mm: 35

  - id: gearbox             # not sized: it changes torque and speed for what follows
    kind: gear_stage
    ratio: 10
    efficiency: 0.96

  - id: shaft
    kind: cardan_shaft
    angle_deg: 6
    length_mm: 1200
    length_change_mm: 10
    output_bearings: {spacing_mm: 200, overhang_mm: 120}

  - id: pillow_block
    kind: rolling_bearing
    families: [insert_ball]
    bore_mm: 55
    radial_load_kn: 3       # its own load; the shaft's force and weight are added
    carries: {element: shaft, support: output_near}
    locating: true          # it takes the spline's thrust too

  - id: planetary
    kind: gear_stage
    ratio: 5
    efficiency: 0.95

  - id: table               # the line drives its pinion, and the torque path ends here
    kind: slewing_ring
    gear: internal
    application: general_normal
    axial_load_kn: 160
    radial_load_kn: 6
    tilting_moment_knm: 120
    life_h: 3000            # hours of turning; what an element states wins over the duty

  - id: arm_pivot           # off the torque path: it takes only the duty's temperature
    kind: plain_bearing
    radial_load_kn: 12
    motion: oscillating
    half_angle_deg: 20
    frequency_per_min: 4
    load_direction: alternating
    life_cycles: 2000000
