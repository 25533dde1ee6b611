# A belt conveyor, described from its load. Driveline finds the motor, the ratio and every part.
kind: drive_line
name: Belt conveyor
duty: {machine: belt_conveyor}    # gives the load class and the life
load:
  force_kn: 6                     # the belt's pull
  speed_m_s: 0.8
  diameter_mm: 320                # of the drive drum
  mass_kg: 2500                   # belt and goods, for the run-up time

elements:                         # in the order of the power flow
  - {id: motor_coupling, kind: coupling}
  - {id: gearbox, kind: gear_stage, efficiency: 0.95}   # with no ratio, it gets the one that gives the belt's speed
  - {id: drum_coupling, kind: coupling}
  - id: drum_shaft
    kind: shaft
    bearings_at_mm: [0, 900]
    mounted:                      # the coupling, then the drum's two hubs, which share the belt's tension
      - {type: coupling, at_mm: -150, power: in, element: drum_coupling}
      - {type: load, at_mm: 150, power: out, share: 0.5, radial_kn: 7, mass_kg: 40}
      - {type: load, at_mm: 750, power: out, share: 0.5, radial_kn: 7, mass_kg: 40}
