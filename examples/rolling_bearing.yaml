# The locating bearing of a conveyor's drive drum.
kind: rolling_bearing
bore_mm: 60                 # or min_bore_mm, where the shaft may grow
load_class: light           # shocks add a fifth to the load

# For one steady duty, give radial_load_kn, axial_load_kn and speed_rpm here instead.
duty_cycle:
  - {share: 0.7, radial_load_kn: 14, axial_load_kn: 1.5, speed_rpm: 120}   # loaded
  - {share: 0.25, radial_load_kn: 8, axial_load_kn: 0.5, speed_rpm: 120}   # empty
  - {share: 0.05, radial_load_kn: 22, axial_load_kn: 2, speed_rpm: 40}     # starting

service_years: 10           # or life_h
shifts: 2
reliability_percent: 95
temperature_c: 50

# The frame flexes, so only the types that align themselves. Leave this out to try all.
families: [spherical_roller, self_aligning_ball]
