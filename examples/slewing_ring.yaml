# The slewing ring of a small jib crane, turned by a pinion inside it.
kind: slewing_ring
application: crane_normal     # sets the application factor; or give application_factor

# Loads that act together, without any factor. Each check reports its worst case.
load_cases:
  - {name: full load, axial_load_kn: 140, tilting_moment_knm: 150, radial_load_kn: 8}
  - {name: full reach, axial_load_kn: 90, tilting_moment_knm: 190, radial_load_kn: 8}

gear: internal                # none, internal or external
ring_torque_knm: 12           # or tooth_force_kn, or pinion_torque_nm
speed_rpm: 1.5
life_h: 4000                  # hours of turning; if left out, life is not checked
max_outer_mm: 1400
