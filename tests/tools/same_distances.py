"""same_distances.py REFERENCE < FIELD: fails unless the output of `idt distance` agrees with the
reference, whose rows are `vertex distance`, to 1e-8 of the largest distance."""
import math
import sys

TOLERANCE = 1e-8

path = sys.argv[1]
field = [float(row) for row in sys.stdin]
with open(path) as rows:
    reference = {int(vertex): float(value) for vertex, value in map(str.split, rows)}
if len(field) <= max(reference) or any(map(math.isnan, field)):
    sys.exit(f"{path}: the field is cut short, or has a NaN")
largest = max(filter(math.isfinite, reference.values()))
errors = [abs(field[v] - value) / largest for v, value in reference.items() if field[v] != value]
error = max(errors, default=0)
print(f"{path}: {len(reference)} vertices, off by {error:.1e} of the largest distance")
sys.exit(error > TOLERANCE)
