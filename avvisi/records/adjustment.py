"""A corporate action, and how prices and lots are restated after it."""

from typing import Literal

from avvisi.records.base import Date, Number, Record, many, optional, required

CorporateEvent = Literal[
    "dividend",
    "extraordinary_dividend",
    "rights_issue",
    "bonus_issue",
    "split",
    "reverse_split",
    "merger",
    "demerger",
    "takeover",
    "other",
]


class Underlying(Record):
    """The share that the corporate action is on."""

    name: str | None = optional("Its name, as printed.")
    ticker: str | None = optional("Its trading symbol.")
    isin: str | None = optional("Its ISIN.")


class DerivativeClass(Record):
    """A class of contracts at the clearing house, from the first ex day."""

    symbol: str = required("The class symbol.")
    description: str | None = optional("The class's name.")
    multiplier: str | None = optional("Shares for one contract, as text, since it may be a formula: 500/K.")
    share_type: str | None = optional("The share delivered, as printed: EX, RETT, ADJ, CUM.")
    class_group: str | None = optional("Class group for margining.")
    product_group: str | None = optional("Product group for margining.")
    margin_interval: Number | None = optional("Margin interval, in percent.")
    minimum_unit_margin: Number | None = optional("Minimum margin for one contract.")
    short_option_adjustment: Number | None = optional("Short option adjustment, in percent.")


class Adjustment(Record):
    """The terms of a corporate action. Figures are those printed; none is computed."""

    event: CorporateEvent | None = optional("What the company does.")
    underlying: Underlying | None = optional("The share concerned.")
    products: list[Literal["options", "futures"]] = many("The derivatives adjusted.")
    last_cum_date: Date | None = optional("Last day of trading with the entitlement.")
    ex_date: Date | None = optional("First day of trading without it.")
    record_date: Date | None = optional("Day on which holders are identified.")
    payment_date: Date | None = optional("Day of payment.")
    dividend: Number | None = optional("Dividend for one share; of an extraordinary one, that part only.")
    ordinary_dividend: Number | None = optional("The ordinary dividend beside an extraordinary one.")
    subscription_price: Number | None = optional("Price of one new share in a rights issue.")
    last_price: Number | None = optional("The share's last cum price.")
    currency: str | None = optional("Currency of these amounts, ISO 4217.")
    new_shares: Number | None = optional("New shares given for every `old_shares`.")
    old_shares: Number | None = optional("Shares held for every `new_shares`.")
    k: Number | None = optional("The adjustment factor K.")
    k_decimals: int | None = optional("Decimals to which K is said to be rounded.")
    price_decimals: int | None = optional("Decimals to which adjusted prices are said to be rounded.")
    lot: Number | None = optional("Shares for one contract before the adjustment.")
    adjusted_lot: Number | None = optional("Shares for one contract after it.")
    early_exercise_suspended_on: Date | None = optional("Day on which options cannot be exercised early.")
    classes: list[DerivativeClass] = many("The clearing house's classes, with their margins.")
