"""Build, verify and print an array and its net. It needs no more than the lean passagemath set."""

import sage_grooa

# isort: split
from sage.combinat.designs import design_catalog as designs
from sage.rings.finite_rings.finite_field_constructor import GF

x = GF(2)["x"].gen()
array = designs.ordered_orthogonal_array_GR(x**4 + x**3 + 1)
print(array)
if not sage_grooa.is_ordered_orthogonal_array(array.rows(), 4, 4):
    raise SystemExit("The array failed verification.")
print("Verified by counting: every left-justified set of 4 columns is covered.\n")

net = array.net()
print(net)
for point in net:
    print("".join(f"{coordinate!s:>7}" for coordinate in point))
