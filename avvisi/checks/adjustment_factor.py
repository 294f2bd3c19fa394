"""Recomputes K and the adjusted lot from the printed terms."""

from collections.abc import Iterator
from decimal import Decimal
from fractions import Fraction

from avvisi.records import Adjustment, Finding, Terms
from avvisi.records.findings import finding

# The exchange's method rounds prices to four decimals, and K to six.
_PRICE_DECIMALS = 4
_K_DECIMALS = 6
# From this many decimals on, a K that was cut off instead of rounded still follows from its terms.
_FEWEST_DECIMALS_CUT = 4


def k_mismatch(terms: Terms) -> Iterator[Finding]:
    adjustment = terms.adjustment
    if adjustment is None:
        return
    k, lot, adjusted_lot = adjustment.k, adjustment.lot, adjustment.adjusted_lot
    factors = [factor for factor in _factors(adjustment) if factor > 0]
    if k is not None and factors and not any(_follows(k, factor) for factor in factors):
        computed = _written(factors[0], _decimals(k) or _K_DECIMALS)
        message = f"K is printed as {k:f}; the printed terms give {computed}"
        yield finding("k_mismatch", message, "/adjustment/k")
    # A lot that follows from either K is no second fault.
    lots = [Fraction(lot) / factor for factor in ([Fraction(k)] if k else []) + factors] if lot else []
    if adjusted_lot is not None and lots and not any(_follows(adjusted_lot, exact) for exact in lots):
        basis = f"K {k:f}" if k else "the printed terms"
        computed = _written(lots[0], _decimals(adjusted_lot))
        message = f"The adjusted lot is printed as {adjusted_lot:f}; lot {lot:f} and {basis} give {computed}"
        yield finding("k_mismatch", message, "/adjustment/adjusted_lot")


def _factors(terms: Adjustment) -> list[Fraction]:
    """The values of K that the terms allow, the exact one first; none if they do not determine it."""
    if terms.event == "extraordinary_dividend" and terms.dividend and terms.last_price:
        price = Fraction(terms.last_price) - Fraction(terms.ordinary_dividend or 0)
        return [(price - Fraction(terms.dividend)) / price] if price else []
    # Cash beside the shares enters K in ways that the record does not hold.
    if not terms.old_shares or not terms.new_shares or terms.dividend or terms.ordinary_dividend:
        return []
    old, new = abs(Fraction(terms.old_shares)), abs(Fraction(terms.new_shares))
    if terms.event in ("split", "reverse_split", "merger"):
        return [old / new]
    if terms.event == "bonus_issue":
        return [old / (old + new)]
    if terms.event == "rights_issue" and terms.last_price and terms.subscription_price:
        cum = Fraction(terms.last_price)
        ex = (cum * old + Fraction(terms.subscription_price) * new) / (old + new)
        # A right to buy above the market is worth nothing, and K is then 1.
        return [ex / cum, round(ex, _PRICE_DECIMALS) / cum, min(ex / cum, Fraction(1))]
    return []


def _follows(printed: Decimal, exact: Fraction) -> bool:
    decimals = _decimals(printed)
    last_digits_off = (exact - Fraction(printed)) * Fraction(10) ** decimals
    was_cut = decimals >= _FEWEST_DECIMALS_CUT and 0 <= last_digits_off < 1
    return was_cut or abs(last_digits_off) <= Fraction(1, 2)


def _decimals(number: Decimal) -> int:
    return len(f"{number:f}".partition(".")[2])


def _written(exact: Fraction, decimals: int) -> str:
    return f"{Decimal(round(exact * 10**decimals)).scaleb(-decimals):f}"
