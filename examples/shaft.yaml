# The input shaft of a gearbox: a V-belt pulley hangs outside bearing a, and a helical pinion sits between the bearings.
kind: shaft
power_kw: 11
speed_rpm: 480
load_class: moderate
bearings_at_mm: [0, 200]
mounted:
  - {id: pulley, type: v_belt, at_mm: -80, diameter_mm: 400, mass_kg: 18, power: in, toward_deg: 180}
  - {id: pinion, type: helical_gear, at_mm: 100, diameter_mm: 120, helix_deg: 15, power: out, toward_deg: 90}
