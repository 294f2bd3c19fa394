"""A change to the exchange's rulebooks."""

from typing import Literal

from avvisi.records.base import Number, Record, many, optional, required

Rulebook = Literal["rules", "instructions", "parameters_guide", "corporate_action_policy"]


class Article(Record):
    """An article that the notice reprints, as it now reads."""

    number: str = required("The article's number: 2.2.26, IA.8.2.6.")
    title_it: str | None = optional("Italian title.")
    title_en: str | None = optional("English title.")
    text_it: str | None = optional("Italian text, without what is struck out.")
    text_en: str | None = optional("English text, without what is struck out.")
    deleted: list[str] = many("Struck-out passages, one for each unbroken run.")


class Contract(Record):
    """A derivative contract that the amendment specifies."""

    name: str | None = optional("The contract's name.")
    size: Number | None = optional("Nominal value of one contract.")
    multiplier: Number | None = optional("Value of one index point.")
    currency: str | None = optional("Currency of the size or multiplier, ISO 4217.")
    settlement: Literal["cash", "physical"] | None = optional("How it settles at expiry.")
    expiry_months: list[int] = many("Months of expiry, 1 to 12.")


class Basket(Record):
    """The bonds that can be delivered against a future."""

    name: str | None = optional("The notional bond's name.")
    issuer: str | None = optional("Issuer of the deliverable bonds.")
    max_original_maturity: Number | None = optional("Longest life at issue, in years.")
    min_residual_life: Number | None = optional("Shortest remaining life, in years.")
    max_residual_life: Number | None = optional("Longest remaining life, in years.")
    notional_coupon: Number | None = optional("The notional bond's rate, in percent.")
    minimum_outstanding: Number | None = optional("Smallest amount in issue.")


class Amendment(Record):
    """What is amended. Entry into force is an `in_force` event."""

    rulebooks: list[Rulebook] = many("The rulebooks amended.")
    articles: list[Article] = many("The articles reprinted.")
    contracts: list[Contract] = many("Derivative contracts specified.")
    baskets: list[Basket] = many("Baskets of deliverable bonds.")
