"""The records that avvisi returns, as pydantic models."""

from avvisi.records.adjustment import Adjustment, DerivativeClass, Underlying
from avvisi.records.amendment import Amendment, Article, Basket, Contract
from avvisi.records.distribution import Dealer, Distribution, Phase
from avvisi.records.dossier import Change, Dossier
from avvisi.records.feed import Difference, FeedEntry, IngestSummary
from avvisi.records.findings import Finding
from avvisi.records.instruments import Coupon, CouponStep, Instrument, Specialist
from avvisi.records.notice import (
    Event,
    Evidence,
    Failure,
    Market,
    Notice,
    OtherField,
    OtherTable,
    Reference,
    Source,
    Terms,
)
from avvisi.records.trading import TickRow, TickTable, TradingHours

__all__ = [
    "Adjustment",
    "Amendment",
    "Article",
    "Basket",
    "Change",
    "Contract",
    "Coupon",
    "CouponStep",
    "Dealer",
    "DerivativeClass",
    "Difference",
    "Distribution",
    "Dossier",
    "Event",
    "Evidence",
    "Failure",
    "FeedEntry",
    "Finding",
    "IngestSummary",
    "Instrument",
    "Market",
    "Notice",
    "OtherField",
    "OtherTable",
    "Phase",
    "Reference",
    "Source",
    "Specialist",
    "Terms",
    "TickRow",
    "TickTable",
    "TradingHours",
    "Underlying",
]
