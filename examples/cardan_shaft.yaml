# The drive of a paper machine's roll. Every field is explained in docs/cardan-shafts.md.
kind: cardan_shaft

power_kw: 250
speed_rpm: 980
load_class: moderate      # sets the shock factor
start_torque_ratio: 2.2   # the motor's largest torque over the running torque
life_h: 50000             # of the joints' bearings

angle_deg: 5              # at both joints
length_mm: 1800           # flange to flange, in service
length_change_mm: 20      # each way

# Optional: gives the forces that the shaft puts on the roll's bearings.
output_bearings:
  spacing_mm: 400
  overhang_mm: 250        # from the joint's centre to the near bearing
