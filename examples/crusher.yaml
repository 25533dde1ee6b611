# A mobile jaw crusher: a six-cylinder four-stroke diesel drives the flywheel through a coupling and V-belts.
# Behind a piston engine the coupling needs the vibratory torque, from the engine's maker; without it, it is `review`.
# The verdict is `review`: under load the firing order comes within 20 % of the second torsional mode.
kind: drive_line
name: Diesel-driven jaw crusher

source:
  driver: diesel_engine     # a rough driver, which raises the service factors
  power_kw: 75
  speed_rpm: 1800
  min_speed_rpm: 1700       # the governor's droop under load
  shaft_mm: 60
  start_torque_ratio: 2
  inertia_kgm2: 1.4         # with the engine's flywheel
  excitation_orders: [3, 6] # three firings a turn, and their first harmonic

duty:
  load_class: heavy
  hours_per_day: 10
  starts_per_hour: 1
  temperature_c: 40
  life_h: 15000

elements:
  - id: engine_coupling
    kind: coupling
    driven_shaft_mm: 65
    vibratory_torque_nm: 180

  - id: layshaft_bearing    # takes the pull of the belts
    kind: rolling_bearing
    bore_mm: 70
    radial_load_kn: 6

  - id: v_belts
    kind: gear_stage
    ratio: 6
    efficiency: 0.95
    inertia_kgm2: 0.6       # the small pulley
    stiffness_knm_rad: 4    # the belts, as seen from that pulley

  - id: eccentric_bearing
    kind: rolling_bearing
    families: [spherical_roller]
    min_bore_mm: 120
    radial_load_kn: 70

load_inertia_kgm2: 160      # both flywheels, at the eccentric shaft
