# The slewing ring of a 2 t jib crane with a reach of 6 m, turned by a pinion inside it.
kind: slewing_ring
application: crane_normal     # sets the application factor; or enter application_factor

masses:                       # or axial_load_kn and tilting_moment_knm, or load_cases
  - {mass_kg: 2000, radius_m: 6, payload: true}        # the ring is checked with it and without
  - {mass_kg: 900, radius_m: 3, inertia_kgm2: 2700}    # the jib
  - {mass_kg: 1500, radius_m: -1.5}                    # the counterweight, behind the axis
  - {mass_kg: 1200, radius_m: 0}                       # column and machinery
side_force_kn: 3              # wind
side_force_height_m: 3

gear: internal                # none, internal or external
speed_rpm: 1.5
run_up_s: 4                   # with the friction, this gives the drive's torque and the tooth force
life_h: 4000                  # hours of turning
max_outer_mm: 1400
