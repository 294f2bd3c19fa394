"""The tick that an order gateway gets from a table."""

from decimal import Decimal

import pytest

from avvisi.records import TickRow, TickTable
from tests.writing import parse, table


def ticks(*rows):
    body = "Le modifiche entrano in vigore il 6 maggio 2024.\n\nTick di negoziazione\n\n" + table(*rows)
    (found,) = parse(body, "Modifiche alle Istruzioni").tick_tables
    return found


@pytest.fixture(scope="module")
def by_price():
    return ticks("Prezzo | Tick", "Fino a 0,5 | 0,0001", "0,5005 - 2 | 0,0005", "Superiore a 2 | 0,01")


@pytest.mark.parametrize(
    ("price", "tick"),
    [("0.1", "0.0001"), ("0.5", "0.0001"), ("0.5005", "0.0005"), (2, "0.0005"), (Decimal("2.01"), "0.01")],
)
def test_a_bound_belongs_to_the_band_that_includes_it(by_price, price, tick):
    assert by_price.tick_for(price) == Decimal(tick)


def test_a_price_between_two_bands_has_no_tick(by_price):
    assert by_price.tick_for("0.5002") is None


def test_a_float_is_refused(by_price):
    with pytest.raises(TypeError, match="float"):
        by_price.tick_for(0.5)


def test_too_few_arguments_are_named(by_price):
    with pytest.raises(ValueError, match="give price"):
        by_price.tick_for()


def test_residual_life():
    found = ticks("Vita residua | Tick", "Inferiore o uguale a 2 anni | 0,001", "Superiore a 2 anni | 0,01")
    assert [found.tick_for(residual_life=years) for years in (2, "2.1")] == [
        Decimal("0.001"),
        Decimal("0.01"),
    ]


def test_liquidity_band_trade_and_scope():
    found = TickTable(
        rows=[
            TickRow(scope="Futures su indice", trade="order_book", tick=Decimal(5)),
            TickRow(scope="Futures su indice", trade="negotiated", tick=Decimal(1)),
            TickRow(scope="Azioni", liquidity_band=1, tick=Decimal("0.02")),
            TickRow(scope="Azioni", liquidity_band=2, tick=Decimal("0.01")),
        ]
    )
    assert found.tick_for(scope="futures", trade="negotiated") == 1
    assert found.tick_for(scope="azioni", liquidity_band=2) == Decimal("0.01")
    assert found.tick_for(scope="opzioni") is None


def test_a_bound_that_was_not_read_is_no_open_end():
    unread = TickRow(lower=Decimal(2), lower_inclusive=False, upper_inclusive=True, tick=Decimal("0.01"))
    assert TickTable(basis="price", rows=[unread]).tick_for(500) is None


def test_an_english_band_with_two_comparisons():
    band = "Greater than 3 years and less than or equal to 7 years"
    found = ticks("Residual life | Tick", "Up to 3 years | 0.001", f"{band} | 0.005")
    assert found.tick_for(residual_life=7) == Decimal("0.005")
