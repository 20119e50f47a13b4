"""The constructions of arrays by parameters, and the choice among them."""
