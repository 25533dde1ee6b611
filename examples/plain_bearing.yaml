# The pivot of a lever that rocks back and forth, pushed and pulled by a cylinder.
kind: plain_bearing
radial_load_kn: 12
axial_load_kn: 1 # at most half the radial load
motion: oscillating # or rotating, or static
half_angle_deg: 20 # half the swing: the lever moves through 40°
frequency_per_min: 4 # a swing is there and back
load_direction: alternating # lasts five times as long as under a fixed load
life_cycles: 2000000 # or life_h
min_bore_mm: 25 # what the pin needs for its own strength
tilt_deg: 2
sealed: true
