"""Securities that a notice admits, distributes or acts on."""

from typing import Literal

from avvisi.records.base import Date, Number, Record, many, optional

InstrumentType = Literal[
    "bond", "share", "certificate", "covered_warrant", "etf", "etc", "etn", "fund", "right", "warrant"
]


class Specialist(Record):
    """A member that undertakes to quote an instrument."""

    name: str | None = optional("The member's name, as printed.")
    code: str | None = optional("Its operator code, as printed: 0667, IT0667, MM4690.")


class CouponStep(Record):
    """One stretch of a step-up bond's life."""

    first_year: int | None = optional("First year of the stretch; the bond's first year is 1.")
    last_year: int | None = optional("Last year of the stretch, included.")
    rate: Number | None = optional("Final annual rate, in percent.")
    minimum_rate: Number | None = optional("Guaranteed minimum annual rate, in percent.")


class Coupon(Record):
    """One interest payment that a coupon notice announces."""

    number: int | None = optional("The coupon's serial number.")
    start: Date | None = optional("Start of the interest period, as printed.")
    end: Date | None = optional("End of the interest period, as printed.")
    payment_date: Date | None = optional("Day of payment.")
    rate: Number | None = optional("Gross annual rate, in percent.")
    period_rate: Number | None = optional("Gross rate for the period, in percent.")
    amount: Number | None = optional("Gross amount for one bond.")


class Instrument(Record):
    """One security. Underlyings and the bonds of a futures basket are not instruments."""

    name: str | None = optional("The security's title.")
    short_name: str | None = optional("The name in the official list.")
    type: InstrumentType | None = optional("The class of security.")
    isin: str | None = optional("The ISIN as printed, also if its check digit fails.")
    other_isins: list[str] = many("Other codes of the same security: ex-premium, or former.")
    instrument_id: str | None = optional("The trading system's numeric code.")
    trading_code: str | None = optional("The alphanumeric trading code.")
    issuer: str | None = optional("Who issued it.")
    guarantor: str | None = optional("Who guarantees it.")

    currency: str | None = optional("Trading currency, ISO 4217.")
    first_trading_date: Date | None = optional("First day of official trading.")
    last_trading_date: Date | None = optional("Last day of trading.")
    issue_price: Number | None = optional("Issue price, where there is no distribution.")
    minimum_lot: Number | None = optional("Smallest quantity that can be traded.")
    ems: Number | None = optional("Exchange Market Size.")
    max_spread: Number | None = optional("Widest spread that the specialist may quote, in percent.")
    quotation: Literal["clean", "dirty"] | None = optional("Whether prices leave out accrued interest.")
    specialists: list[Specialist] = many("Members that undertake to quote it.")

    accrual_date: Date | None = optional("Day from which interest runs (godimento).")
    maturity_date: Date | None = optional("Day of maturity or expiry.")
    face_value: Number | None = optional("Nominal value of one unit.")
    denomination: Number | None = optional("Smallest denomination (taglio).")
    outstanding: Number | None = optional("Total nominal amount in issue.")
    coupon_rate: Number | None = optional("Fixed annual rate, in percent.")
    minimum_coupon_rate: Number | None = optional("Guaranteed minimum annual rate, in percent.")
    coupon_steps: list[CouponStep] = many("The rates of a step-up bond, by year.")
    coupon_frequency: Literal["annual", "semiannual", "quarterly", "monthly"] | None = optional(
        "How often interest is paid."
    )
    reference_rate: str | None = optional("The index that a floating rate follows.")
    spread: Number | None = optional("Margin over the reference rate, in percent.")
    day_count: str | None = optional("Day-count convention: ACT/ACT, ACT/360, 30E/360 and the like.")
    redemption_price: Number | None = optional("Price of redemption, in percent of face value.")
    coupons: list[Coupon] = many("Interest payments that the notice announces.")

    underlying: str | None = optional("The underlying, or a fund's benchmark.")
    option_type: Literal["call", "put", "bull", "bear"] | None = optional("Direction of the exposure.")
    strike: Number | None = optional("Strike level.")
    barrier: Number | None = optional("Barrier or stop-loss level.")
    parity: Number | None = optional("Units of the underlying for one certificate.")
    exercise_style: Literal["european", "american"] | None = optional("When it can be exercised.")
    quantity: Number | None = optional("Units issued.")
    ter: Number | None = optional("Total annual expense ratio, in percent.")
