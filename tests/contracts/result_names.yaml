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
  - {designation: '22212', adapter_sleeve: true, radial_load_kn: 15, speed_rpm: 500}
  - {radial_load_kn: 2, speed_rpm: 500, min_bore_mm: 30, max_outer_mm: 290, max_width_mm: 85, alternatives: 20}
  - {radial_load_kn: 0, axial_load_kn: 0.9, speed_rpm: 160, load_class: extreme}
  - {radial_load_kn: 3, axial_load_kn: 1, speed_rpm: 900, bore_mm: 40, viscosity_mm2_s: 20, contamination_factor: 0.5,
    alternatives: 20}
plain_bearing:
  - {designation: SI 15, radial_load_kn: 5.5, motion: oscillating, half_angle_deg: 15, frequency_per_min: 10, load_direction: alternating}
  - {motion: oscillating, designation: SA1 50, radial_load_kn: 25, half_angle_deg: 2.5, frequency_per_min: 6, load_direction: alternating,
    life_cycles: 10000000.0}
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
  - {duty: {machine: hoist, starts_per_hour: 60, hours_per_day: 4}, load: {mass_kg: 2000, incline_deg: 90, speed_m_s: 0.25,
      diameter_mm: 300}, elements: [{id: motor_coupling, kind: coupling}, {id: gearbox, kind: gear_stage, efficiency: 0.9},
      {id: drum_coupling, kind: coupling, families: [steel_gear]}, {id: drum_shaft, kind: shaft, material: 42CrMo4+QT,
        bearings_at_mm: [0, 700], mounted: [{type: coupling, at_mm: -170, power: in, element: drum_coupling, mass_kg: 30},
          {id: driven_hub, type: load, at_mm: 110, power: out, radial_kn: 19.6, mass_kg: 45}, {id: free_hub, type: load,
            at_mm: 590, radial_kn: 19.6, mass_kg: 45}]}]}
  - {source: {power_kw: 15, speed_rpm: 500}, duty: {load_class: uniform}, elements: [{kind: cardan_shaft, id: s, angle_deg: 5,
        length_mm: 1500, length_change_mm: 10, output_bearings: {spacing_mm: 300, overhang_mm: 150}}, {kind: rolling_bearing,
        id: near, bore_mm: 60, radial_load_kn: 2, carries: {element: s, support: output_near}}, {kind: rolling_bearing,
        id: far, bore_mm: 60, radial_load_kn: 2, carries: {element: s, support: output_far}}]}
  - source: {power_kw: 22, speed_rpm: 1470, min_speed_rpm: 900, motor_frame: 180L, inertia_kgm2: 0.19}
    duty: {load_class: uniform}
    elements:
      - {id: coupling, kind: coupling, families: [jaw], driven_shaft_mm: 42}
    load_inertia_kgm2: 0.35
shaft:
  - {speed_rpm: 279, load_class: very_heavy, power_kw: 1.93, driver: diesel_engine, rotation: clockwise, vertical: true,
    yield_mpa: 400, tensile_mpa: 850, bearings_at_mm: [0, 202], arrangement: face_to_face, mounted: [{type: bevel_gear,
        diameter_mm: 204, force_factor: 1.21, cone_deg: 23, apex: low, helix_deg: 35, hand: left, toward_deg: 45,
        mass_kg: 7.3, power: in, share: 0.3, at_mm: -174}, {type: bevel_gear, diameter_mm: 101, cone_deg: 53, apex: low,
        toward_deg: 120, mass_kg: 32.8, power: out, hub: integral, at_mm: 61}, {type: spur_gear, diameter_mm: 80,
        pressure_angle_deg: 14.5, toward_deg: 105, power: in, share: 0.7, hub_strength_mpa: 400, at_mm: 343}], diameter_mm: 50,
    bearing_a: {part: {type: tapered_roller, bore_mm: 50, outer_mm: 93, width_mm: 24, dynamic_rating_kn: 83.2, static_rating_kn: 91.6,
        e: 0.31, y: 1.94, y0: 1.06, load_centre_mm: 17.6}}, bearing_b: {part: {type: tapered_roller, bore_mm: 50,
        outer_mm: 93, width_mm: 18, dynamic_rating_kn: 83.2, static_rating_kn: 91.6, e: 0.32, y: 1.88, y0: 1.03}}}
  - {power_kw: 11, speed_rpm: 480, load_class: moderate, bearings_at_mm: [0, 200], mounted: [{id: pulley, type: v_belt,
        at_mm: -80, diameter_mm: 400, mass_kg: 18, power: in, toward_deg: 180}, {id: pinion, type: helical_gear, at_mm: 100,
        diameter_mm: 120, helix_deg: 15, power: out, toward_deg: 90}]}
