"""OA(257, 256): building and verifying it, against Sage."""

from sage.all import GF
from sage.combinat.designs.orthogonal_arrays import is_orthogonal_array, orthogonal_array
from timing import best_time, report

from sage_grooa import GeneralizedRunsOOA, is_ordered_orthogonal_array


def build() -> list[list[int]]:
    return GeneralizedRunsOOA(GF(256)["x"].irreducible_element(2)).orthogonal_array()


if __name__ == "__main__":
    ours, rows = best_time(build, 2), build()
    verifying = best_time(lambda: is_ordered_orthogonal_array(rows, 2, 1), 4)
    peer = best_time(lambda: is_orthogonal_array(rows, 257, 256), 4)
    report("verifying OA(257, 256)", verifying, "is_orthogonal_array", peer, 1)
    peer = best_time(lambda: orthogonal_array(257, 256, check=False))
    report("OA(257, 256) as a list of rows", ours, "orthogonal_array", peer, 20)
