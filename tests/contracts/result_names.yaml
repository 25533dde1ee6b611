# Requests that between them bring out every name in api/baseline/result_names.json.
coupling:
  - {torque_nm: 40, speed_rpm: 1450, load_class: light, motor_frame: 132M, families: [jaw], max_outer_mm: 200, vibratory_torque_nm: 5,
    driver_inertia_kgm2: 0.03, load_inertia_kgm2: 0.1, start_under_load: true}
  - {torque_nm: 31, speed_rpm: 1450, load_class: light, driving_shaft_mm: 19, mounting: taper_bush}
  - {torque_nm: 40, speed_rpm: 1450, load_class: light, driving_shaft_mm: 24, alternatives: 20}
cardan_shaft:
  - {torque_nm: 5000, speed_rpm: 100, load_class: heavy, angle_deg: 8, length_mm: 1500, input_bearings: {spacing_mm: 400,
      overhang_mm: 100}, output_bearings: {spacing_mm: 400, overhang_mm: 100}, max_outer_mm: 400}
  - {torque_nm: 5770, speed_rpm: 15, load_class: very_heavy, angle_deg: 14, length_mm: 1510, designs: [GK, FZ, Z]}
  - {torque_nm: 282000, speed_rpm: 383, load_class: heavy, angle_deg: 0, length_mm: 2320, temperature_c: 200}
  - {torque_nm: 447, speed_rpm: 84, load_class: light, angle_deg: 0, length_mm: 1930}
rolling_bearing:
  - {radial_load_kn: 2, speed_rpm: 500, min_bore_mm: 30, max_outer_mm: 290, max_width_mm: 85, alternatives: 20}
  - {radial_load_kn: 0, axial_load_kn: 0.9, speed_rpm: 160, load_class: extreme}
  - {radial_load_kn: 3, axial_load_kn: 1, speed_rpm: 900, bore_mm: 40, viscosity_mm2_s: 20, contamination_factor: 0.5,
    alternatives: 20}
plain_bearing:
  - {radial_load_kn: 3, axial_load_kn: 1, motion: rotating, frequency_per_min: 10, bore_mm: 120, life_h: 900, sealed: true}
  - {radial_load_kn: 300, motion: static, max_outer_mm: 260}
slewing_ring:
  - {axial_load_kn: -2, tilting_moment_knm: 17, radial_load_kn: 0.8, gear: external, application: robots_and_handling,
    life_h: 5000, continuous: true, max_outer_mm: 1760, ring_torque_knm: 50, pinion_teeth: 20}
  - {axial_load_kn: 140, tilting_moment_knm: 84, radial_load_kn: 84, gear: external, application: robots_and_handling,
    axis: horizontal, pinion_teeth: 12}
  - {axial_load_kn: 38, tilting_moment_knm: 3, radial_load_kn: 23, gear: none, application: foundry, min_inner_mm: 3350}
  - {axial_load_kn: 150, tilting_moment_knm: 40, gear: internal, application: crane_normal, speed_rpm: 2, ring_torque_knm: 3,
    pinion_teeth: 60}
drive_line:
  - source: {power_kw: 22, speed_rpm: 1470, min_speed_rpm: 900, motor_frame: 180L, inertia_kgm2: 0.19}
    duty: {load_class: uniform}
    elements:
      - {id: coupling, kind: coupling, families: [jaw], driven_shaft_mm: 42}
    load_inertia_kgm2: 0.35
