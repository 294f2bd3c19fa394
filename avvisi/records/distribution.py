"""The placing of a new bond through the exchange's order book."""

from typing import Literal

from avvisi.records.base import Date, Number, Record, Time, many, optional, required


class Dealer(Record):
    """A member that sells the bond on the issuer's behalf."""

    name: str | None = optional("The member's name, as printed.")
    code: str | None = optional("Its operator code, as printed.")
    role: Literal["dealer", "co_dealer"] = required("`dealer`, unless marked as a co-dealer.")


class Phase(Record):
    """One phase of a distribution, with the values that the notice states for this phase alone."""

    number: int = required("The phase's place, from 1. An undivided distribution is phase 1.")
    start: Date | None = optional("First day.")
    end: Date | None = optional("Last day, included.")
    audience: str | None = optional("The investors that it is reserved for.")
    mechanism: Literal["continuous", "auction"] | None = optional("How orders are matched.")
    opens: Time | None = optional("Start of the daily session, Milan time.")
    closes: Time | None = optional("End of an ordinary day's session.")
    closes_on_last_day: Time | None = optional("End of the last day's session, where it differs.")
    order_types: list[Literal["market", "limit"]] = many("Order types accepted.")
    time_in_force: list[Literal["FOK", "IOC", "DAY", "GTC"]] = many("Validities accepted.")
    allocation: Literal["pro_rata"] | None = optional("How excess demand is shared (riparto).")
    dealers: list[Dealer] = many("Members that sell the bond in this phase.")
    isin: str | None = optional("The ISIN traded in this phase.")
    instrument_id: str | None = optional("The trading system's code in this phase.")
    premium: Literal["cum", "ex"] | None = optional("Whether that ISIN carries the loyalty premium.")
    ems: Number | None = optional("Exchange Market Size in this phase.")
    minimum_lot: Number | None = optional("Smallest quantity in this phase.")


class Distribution(Record):
    """A distribution period and its phases."""

    start: Date | None = optional("First day of the whole period.")
    end: Date | None = optional("Last day of the whole period, included.")
    settlement_date: Date | None = optional("Day on which all its trades settle.")
    issue_price: Number | None = optional("The fixed price, in percent of face value.")
    maximum_amount: Number | None = optional("Largest nominal amount offered.")
    ccp_guaranteed: bool | None = optional("Whether the clearing house guarantees the trades.")
    phases: list[Phase] = many("The phases that the notice speaks of.")
