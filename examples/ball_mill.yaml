# A small ball mill: a gearbox drives the pinion, which meshes with the girth gear on the shell.
# The load is stated at the pinion, which is the last shaft that Driveline sizes.
kind: drive_line
name: Ball mill
duty: {machine: ball_mill, starts_per_hour: 1}
load: {power_kw: 125, speed_rpm: 180}
load_inertia_kgm2: 220            # shell and charge, as seen from the pinion
source: {poles: 6}

elements:
  - {id: motor_coupling, kind: coupling}
  - {id: gearbox, kind: gear_stage, efficiency: 0.97}
  - {id: pinion_coupling, kind: coupling}
  - id: pinion_shaft
    kind: shaft
    material: 42CrMo4+QT
    housings: separate            # two plummer blocks on a sole plate
    bearings_at_mm: [0, 600]
    mounted:
      - {type: coupling, at_mm: -260, power: in, element: pinion_coupling, mass_kg: 60}
      - {id: pinion, type: spur_gear, at_mm: 300, diameter_mm: 380, power: out, mass_kg: 190}
