r"""
Decoding a Generalized Runs code up to half its distance

A codeword is a fraction `h/f` with `\deg h < t`. Read backwards, block `\infty` holds its leading
coefficients in `1/x`, and block `\beta` holds minus its Taylor coefficients at `\beta`. So an
error of weight `e` in block `\beta` leaves `h` known modulo `(x - \beta)^{t - e}`.
"""

from functools import cached_property

from sage.coding.decoder import DecodingError
from sage.misc.misc_c import prod
from sage.modules.free_module_element import vector
from sage.rings.polynomial.polynomial_element import Polynomial
from sage.structure.element import Element, Vector

from sage_grooa.codes._nearest import NRTDecoder
from sage_grooa.codes._weights import reverse_blocks
from sage_grooa.core import UnivariateRing, Word, inverse_modulo, padded_coefficients, require_time
from sage_grooa.lfsr import non_roots


class WelchBerlekampDecoder(NRTDecoder):
    _name = "Welch-Berlekamp"
    _decoder_type = frozenset({"hard-decision", "minimum-distance"})

    @cached_property
    def _interpolation(self) -> tuple[Polynomial, list[tuple[Polynomial, Polynomial, Polynomial]]]:
        """The product M of the (x - beta)^t; and each x - beta, its power m, and -f m/M mod m."""
        f, length = self.code().polynomial(), self.code().length()
        require_time(100 * length**2, f"decoding a word of length {length}")
        linear = [f.parent().gen() - beta for beta in non_roots(f)]
        powers = [factor ** f.degree() for factor in linear]
        modulus = prod(powers)
        scales = [-f * inverse_modulo(modulus // m, m) % m for m in powers]
        return modulus, list(zip(linear, powers, scales, strict=True))

    def _numerator(self, blocks: list[list[Element]]) -> Polynomial:
        """The h nearest to the received blocks, if there is one within the radius."""
        f, radius = self.code().polynomial(), self.decoding_radius()
        ring: UnivariateRing = f.parent()
        modulus, places = self._interpolation
        # What is left after taking this away has degree below the error weight at infinity.
        guess: Polynomial = (f * ring(blocks[0][::-1])).shift(-f.degree())
        received = -guess + sum(
            modulus // power * (ring(block)(linear) * scale % power)
            for block, (linear, power, scale) in zip(blocks[1:], places, strict=True)
        )
        # Euclid finds locator * received = remainder modulo M with both of small degree.
        previous, remainder = modulus, received % modulus
        previous_locator, locator = ring.zero(), ring.one()
        while remainder.degree() >= radius:
            quotient, rest = previous.quo_rem(remainder)
            previous, remainder = remainder, rest
            previous_locator, locator = locator, previous_locator - quotient * locator
        return guess + remainder // locator

    def decode_to_message(self, word: Word) -> Vector:
        r"""
        Return the initial state of the stream whose codeword is within the radius of ``word``.

        EXAMPLES::

            sage: import sage_grooa
            sage: x = polygen(GF(3))
            sage: C = codes.GeneralizedRunsCode(x^2 + 1)
            sage: word = C.encode(vector(GF(3), [1, 2])) + vector([1, 1, 0, 0, 2, 0, 0, 0])
            sage: C.decoder().decode_to_message(word)
            (1, 2)
        """
        code, f = self.code(), self.code().polynomial()
        t = int(f.degree())
        entries = code._alphabet.elements(reverse_blocks(code._word_symbols(word), t))
        h = self._numerator([entries[start : start + t] for start in range(0, len(entries), t)])
        message = vector(code.base_field(), padded_coefficients(h.shift(t) // f, t)[::-1])
        if code.distance(code.encode(message), word) > self.decoding_radius():
            raise DecodingError(f"no codeword is within distance {self.decoding_radius()}")
        return message
