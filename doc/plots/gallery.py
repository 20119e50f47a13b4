"""The package's own plots, as the manual shows them."""

import matplotlib.pyplot as plt
from sage.all import GF, polygen

from sage_grooa import GeneralizedRunsOOA, search_polynomials


def array() -> None:
    x = polygen(GF(3))
    picture = GeneralizedRunsOOA(x**3 + x**2 + 2).plot()
    picture.matplotlib(figure=plt.figure(figsize=(3.8, 4)), **picture._extra_kwds)


def net() -> None:
    x = polygen(GF(3))
    picture = GeneralizedRunsOOA(x**3 + x**2 + 2).net().plot(intervals=True)
    picture.matplotlib(figure=plt.figure(figsize=(7, 4.6))).tight_layout()


def distribution() -> None:
    picture = search_polynomials(3, 7).plot()
    picture.matplotlib(figure=plt.figure(figsize=(6.4, 4)), **picture._extra_kwds).tight_layout()
