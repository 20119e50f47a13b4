from sage_grooa.kernels.common import Field, Symbols, Table

def product_sum(field: Field, columns: Symbols, offset: int, factors: Table) -> int:
    """The sum over ``columns[offset] + span(columns[:offset])``, over a prime field, of the product
    of ``factors[coordinate, first nonzero digit]``, in units of the last limb."""
