# A two-tonne hoist with a single fall of rope.
# The verdict is `review`, as for every hoist: its brake is not sized.
kind: drive_line
name: Two-tonne hoist
duty: {machine: hoist, starts_per_hour: 60, hours_per_day: 4}
load: {mass_kg: 2000, incline_deg: 90, speed_m_s: 0.25, diameter_mm: 300}

elements:
  - {id: motor_coupling, kind: coupling}
  - {id: gearbox, kind: gear_stage, efficiency: 0.9}
  - {id: drum_coupling, kind: coupling, families: [steel_gear]}   # no elastomer between the brake and the load
  - id: drum_shaft
    kind: shaft
    material: 42CrMo4+QT
    bearings_at_mm: [0, 700]
    mounted:   # the rope travels along the drum, so each hub is given its whole pull
      - {type: coupling, at_mm: -170, power: in, element: drum_coupling, mass_kg: 30}
      - {id: driven_hub, type: load, at_mm: 110, power: out, radial_kn: 19.6, mass_kg: 45}
      - {id: free_hub, type: load, at_mm: 590, radial_kn: 19.6, mass_kg: 45}
