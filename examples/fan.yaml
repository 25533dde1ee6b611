# A belt-driven centrifugal fan, with the impeller overhung at one end of its shaft and the pulley at the other.
kind: drive_line
name: Belt-driven fan
duty: {machine: centrifugal_fan}
load: {power_kw: 9, speed_rpm: 1100}   # from the fan's curve
load_inertia_kgm2: 3.5                 # the impeller's, for the run-up time

elements:
  - {id: v_belts, kind: gear_stage, efficiency: 0.95}
  - id: fan_shaft
    kind: shaft
    bearings_at_mm: [0, 400]
    mounted:
      - {id: pulley, type: v_belt, at_mm: -90, diameter_mm: 250, power: in, mass_kg: 9}
      # The radial load allows for unbalance, and the thrust is the pressure on the inlet.
      - {id: impeller, type: load, at_mm: 560, power: out, mass_kg: 45, radial_kn: 0.2, axial_kn: 0.4}
