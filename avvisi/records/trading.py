"""Tick tables and trading hours."""

from decimal import Decimal
from typing import Literal

from avvisi.records.base import Number, Record, Time, many, optional, required

Trade = Literal["order_book", "negotiated"]
TradingPhase = Literal[
    "pre_trading",
    "opening_auction",
    "continuous",
    "continuous_day",
    "continuous_evening",
    "closing_auction",
    "trading_at_last",
    "large_in_scale",
    "other",
]


class TickRow(Record):
    """One tick, and the conditions under which it applies."""

    scope: str | None = optional("The instrument or class of instruments, as printed.")
    trade: Trade | None = optional("The type of trade, if the table tells them apart.")
    liquidity_band: int | None = optional("The liquidity band; 1 is the least liquid.")
    lower: Number | None = optional("Lower bound of the band; `null` for an open end.")
    upper: Number | None = optional("Upper bound of the band; `null` for an open end.")
    lower_inclusive: bool | None = optional("Whether the lower bound belongs to the band.")
    upper_inclusive: bool | None = optional("Whether the upper bound belongs to the band.")
    tick: Number | None = optional("The smallest price step.")

    def _covers(self, level: Decimal | int) -> bool:
        # An open end has no `_inclusive`; a bound that could not be read has.
        if (self.lower is None and self.lower_inclusive is not None) or (
            self.upper is None and self.upper_inclusive is not None
        ):
            return False
        above = self.lower is None or level > self.lower or (level == self.lower and self.lower_inclusive)
        below = self.upper is None or level < self.upper or (level == self.upper and self.upper_inclusive)
        return bool(above and below)


class TickTable(Record):
    """A table of smallest price steps."""

    title: str | None = optional("The heading that it stands under.")
    basis: Literal["instrument", "price", "premium", "residual_life"] | None = optional(
        "What the tick depends on. Residual life is in years."
    )
    rows: list[TickRow] = many("One row for each tick, left to right and then down.")

    def tick_for(
        self,
        price: Decimal | int | str | None = None,
        *,
        residual_life: Decimal | int | str | None = None,
        liquidity_band: int | None = None,
        trade: Trade | None = None,
        scope: str | None = None,
    ) -> Decimal | None:
        """The tick that applies, or None if no row covers the case or its tick was not read.

        `price` is the premium in a table of options, `residual_life` is in years, and `scope` is a row's
        scope or a part of it, in any case. What the table does not depend on is ignored.
        Raises ValueError if the arguments leave several different ticks, and TypeError for a float.

        >>> table = TickTable(basis="price", rows=[
        ...     TickRow(upper=Decimal(2), upper_inclusive=True, tick=Decimal("0.001")),
        ...     TickRow(lower=Decimal(2), lower_inclusive=False, tick=Decimal("0.01"))])
        >>> table.tick_for("2.5")
        Decimal('0.01')
        """
        level = residual_life if self.basis == "residual_life" else price
        if isinstance(level, float):
            raise TypeError("a float can fall on the wrong side of a bound: pass a Decimal or a string")
        rows = [
            row
            for row in self._rows_in(scope)
            if (level is None or row._covers(Decimal(level)))
            and (trade is None or row.trade in (None, trade))
            and (liquidity_band is None or row.liquidity_band in (None, liquidity_band))
        ]
        ticks = {row.tick for row in rows}
        if len(ticks) > 1:
            raise ValueError(f"{len(ticks)} ticks apply: {self._what_tells_apart(rows, level is None)}")
        return next(iter(ticks), None)

    def _rows_in(self, scope: str | None) -> list[TickRow]:
        if scope is None:
            return self.rows
        wanted = scope.casefold()
        exact = [row for row in self.rows if (row.scope or "").casefold() == wanted]
        return exact or [row for row in self.rows if row.scope is None or wanted in row.scope.casefold()]

    def _what_tells_apart(self, rows: list[TickRow], level_missing: bool) -> str:
        names = [
            key for key in ("scope", "trade", "liquidity_band") if len({getattr(r, key) for r in rows}) > 1
        ]
        if level_missing and len({(row.lower, row.upper) for row in rows}) > 1:
            names.append("residual_life" if self.basis == "residual_life" else "price")
        return f"give {' and '.join(names)}" if names else "the table's bands overlap"


class TradingHours(Record):
    """One phase of the trading day, in Milan time."""

    phase: TradingPhase = required("Which phase.")
    start: Time | None = optional("When it starts.")
    end: Time | None = optional("When it ends, at the earliest.")
    random_end_until: Time | None = optional("The latest end, where the phase ends at a random moment.")
    applies: str | None = optional("The days on which it applies, as printed.")
    scope: str | None = optional("The market or product, where the notice has several.")
