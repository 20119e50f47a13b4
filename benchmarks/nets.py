"""Points against scipy and qmcpy, and the t-value of a Sobol net."""

import numpy as np
import qmcpy
from sage.all import GF, matrix, polygen
from scipy.stats import qmc
from timing import best_time, report

from sage_grooa import DigitalNet, GeneralizedRunsOOA


def base_two() -> None:
    x = polygen(GF(2))
    A = GeneralizedRunsOOA(x**20 + x**3 + 1)
    for name, ours, scramble in [
        ("", lambda: A.net().to_numpy(), False),
        (", scrambled", lambda: A.net().scramble(seed=0).to_numpy(), True),
    ]:
        peer = best_time(lambda scramble=scramble: qmc.Sobol(3, scramble=scramble).random_base2(20))
        report(f"2^20 x 3 points{name}", best_time(ours), "scipy Sobol", peer, 1)


def base_three() -> None:
    y = polygen(GF(3))
    A = GeneralizedRunsOOA(y**12 + y**6 + y**5 + y**4 + y**2 + 2)
    columns = np.array([list(map(list, C.T.lift())) for C in A.generator_matrices()], np.uint64)
    theirs = qmcpy.DigitalNetAnyBases(4, randomize="FALSE", bases_generating_matrices=(3, columns))
    peer = best_time(lambda: theirs(3**12, warn=False))
    report("3^12 x 4 points", best_time(lambda: A.net().to_numpy()), "qmcpy", peer, 100)


def t_value() -> None:
    gray = qmc.Sobol(10, scramble=False).random_base2(16)
    # In Gray code order, point 2^(j+1) - 1 is column j of every matrix.
    columns = (gray[2 ** np.arange(1, 17) - 1] * 2**16).astype(int)
    matrices = [
        matrix(GF(2), [[int(c) >> (15 - row) & 1 for c in column] for row in range(16)])
        for column in columns.T
    ]
    ours = best_time(lambda: DigitalNet(matrices).t_value())
    report("t-value, Sobol, 2^16 x 10", ours, "allowance", 1, 1)


if __name__ == "__main__":
    base_two()
    base_three()
    t_value()
