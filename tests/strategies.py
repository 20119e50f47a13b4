from hypothesis import strategies as st
from oracles import elements, polynomial
from sage.all import GF, matrix

fields = st.sampled_from([GF(q, "a") for q in (2, 2, 3, 4, 5, 7, 8, 9)])


def vectors(field, length):
    return st.lists(st.sampled_from(elements(field)), min_size=int(length), max_size=int(length))


def largest_degree(field, states):
    return max(t for t in range(1, 30) if field.order() ** t <= states)


@st.composite
def polynomials(draw, states=800):
    """Admissible polynomials with at most so many states."""
    field = draw(fields)
    t = draw(st.integers(1, largest_degree(field, states)))
    constant = draw(st.sampled_from(elements(field)[1:]))
    return polynomial(field, [0, 1]).parent()([constant, *draw(vectors(field, t - 1)), 1])


@st.composite
def matrices(draw, field, rows, columns):
    """Mostly uniform matrices; Hypothesis's own lists supply the degenerate ones."""
    if draw(st.integers(0, 3)) == 0:
        return matrix(field, rows, columns, draw(vectors(field, rows * columns)))
    random = draw(st.randoms(use_true_random=True))
    return matrix(field, rows, columns, random.choices(elements(field), k=rows * columns))
