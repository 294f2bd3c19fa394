"""The tables, as the last migration leaves them. docs/store.md describes them."""

from typing import Any

import sqlalchemy as sa

from avvisi.store.columns import EXACT, INTEGER, KEY, TIME, JsonText

metadata = sa.MetaData()


def _columns(kind: Any, names: str, **options: Any) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, **options) for name in names.split()]


def _keys(names: str) -> list[sa.Column[Any]]:
    return _columns(KEY, names, primary_key=True)


def _places(names: str) -> list[sa.Column[Any]]:
    return _columns(INTEGER, names, primary_key=True, autoincrement=False)


# What was read. Every other table but the feed can be rebuilt from `documents`.

documents = sa.Table(
    "documents",
    metadata,
    *_keys("sha256"),
    sa.Column("notice_id", KEY, nullable=False, index=True),
    sa.Column("parser", sa.Text, nullable=False),
    sa.Column("record", JsonText, nullable=False),
    sa.Column("text", sa.Text, nullable=False),
    # Answers "is this content known?" without a visit to the wide rows.
    sa.Index("ix_documents_known", "sha256", "parser"),
)
files = sa.Table("files", metadata, *_keys("path"), sa.Column("sha256", KEY, nullable=False, index=True))
failures = sa.Table(
    "failures",
    metadata,
    *_keys("path"),
    sa.Column("sha256", KEY),
    *_columns(sa.Text, "error cause parser", nullable=False),
    sa.Column("directory", sa.Text),
)

# Each notice, in its preferred reading.

notices = sa.Table(
    "notices",
    metadata,
    *_places("serial"),
    *_columns(KEY, "id sort_key", nullable=False, index=True, unique=True),
    sa.Column("sha256", KEY, nullable=False),
    *_columns(sa.Text, "publisher kind", nullable=False),
    sa.Column("number", INTEGER),
    sa.Column("date", sa.Date, index=True),
    *_columns(sa.Text, "market segment mic sender company subject languages"),
    sa.Index("ix_notices_kind", "kind", "sort_key"),
)
notice_isins = sa.Table(
    "notice_isins", metadata, *_keys("notice_id isin"), sa.Index("ix_notice_isins_isin", "isin", "notice_id")
)
notice_references = sa.Table(
    "notice_references",
    metadata,
    *_keys("notice_id"),
    *_places("position"),
    sa.Column("relation", sa.Text, nullable=False),
    sa.Column("id", KEY),
    sa.Column("number", INTEGER),
    sa.Column("date", sa.Date),
)
notice_parents = sa.Table(
    "notice_parents",
    metadata,
    *_keys("notice_id parent_id"),
    sa.Index("ix_notice_parents_parent_id", "parent_id", "notice_id"),
)
notice_findings = sa.Table(
    "notice_findings",
    metadata,
    *_keys("notice_id"),
    *_places("position"),
    *_columns(sa.Text, "code severity message", nullable=False),
    sa.Column("path", sa.Text),
)

# Each dossier, and what happened to it.

dossiers = sa.Table(
    "dossiers",
    metadata,
    *_keys("id"),
    *_columns(sa.Text, "status kind", nullable=False),
    sa.Column("record", JsonText, nullable=False),
)
dossier_notices = sa.Table(
    "dossier_notices",
    metadata,
    *_keys("dossier_id notice_id"),
    sa.Column("position", INTEGER),
    sa.Index("ix_dossier_notices_notice_id", "notice_id", "dossier_id"),
)
dossier_findings = sa.Table(
    "dossier_findings",
    metadata,
    *_keys("dossier_id"),
    *_places("position"),
    *_columns(sa.Text, "code severity message", nullable=False),
    sa.Column("path", sa.Text),
)
feed = sa.Table(
    "feed",
    metadata,
    *_places("cursor"),
    sa.Column("event", sa.Text, nullable=False),
    *_columns(KEY, "dossier_id notice_id", nullable=False),
    sa.Column("entry", JsonText, nullable=False),
)

# The current terms of the dossiers that are not cancelled. Columns have the names of the record's keys.

instruments = sa.Table(
    "instruments",
    metadata,
    *_keys("dossier_id"),
    *_places("position"),
    sa.Column("isin", KEY, index=True),
    *_columns(sa.Text, "name short_name type other_isins instrument_id trading_code issuer guarantor"),
    *_columns(sa.Text, "currency quotation coupon_frequency reference_rate day_count"),
    *_columns(sa.Text, "underlying option_type exercise_style"),
    *_columns(sa.Date, "first_trading_date last_trading_date accrual_date maturity_date"),
    *_columns(EXACT, "issue_price minimum_lot ems max_spread face_value denomination outstanding"),
    *_columns(EXACT, "coupon_rate minimum_coupon_rate spread redemption_price"),
    *_columns(EXACT, "strike barrier parity quantity ter"),
)
coupons = sa.Table(
    "coupons",
    metadata,
    *_keys("dossier_id"),
    *_places("instrument position"),
    sa.Column("number", INTEGER),
    *_columns(sa.Date, "start end payment_date"),
    *_columns(EXACT, "rate period_rate amount"),
)
distributions = sa.Table(
    "distributions",
    metadata,
    *_keys("dossier_id"),
    *_columns(sa.Date, "start end settlement_date"),
    *_columns(EXACT, "issue_price maximum_amount"),
    sa.Column("ccp_guaranteed", sa.Boolean),
)
phases = sa.Table(
    "phases",
    metadata,
    *_keys("dossier_id"),
    *_places("position"),
    sa.Column("number", INTEGER, nullable=False),
    *_columns(sa.Date, "start end"),
    *_columns(TIME, "opens closes closes_on_last_day"),
    *_columns(sa.Text, "audience mechanism order_types time_in_force allocation instrument_id premium"),
    sa.Column("isin", KEY),
    *_columns(EXACT, "ems minimum_lot"),
)
dealers = sa.Table(
    "dealers",
    metadata,
    *_keys("dossier_id"),
    *_places("phase position"),
    *_columns(sa.Text, "name code role"),
)
events = sa.Table(
    "events",
    metadata,
    *_keys("dossier_id"),
    *_places("position"),
    sa.Column("action", sa.Text, nullable=False),
    sa.Column("date", sa.Date, index=True),
    *_columns(sa.Date, "until previous_date"),
    *_columns(sa.Text, "scope condition"),
)
adjustments = sa.Table(
    "adjustments",
    metadata,
    *_keys("dossier_id"),
    *_columns(sa.Text, "event underlying_name underlying_ticker products currency"),
    sa.Column("underlying_isin", KEY),
    *_columns(sa.Date, "last_cum_date ex_date record_date payment_date early_exercise_suspended_on"),
    *_columns(EXACT, "dividend ordinary_dividend subscription_price last_price new_shares old_shares"),
    *_columns(EXACT, "k lot adjusted_lot"),
    *_columns(INTEGER, "k_decimals price_decimals"),
)
ticks = sa.Table(
    "ticks",
    metadata,
    *_keys("dossier_id"),
    *_places("tick_table position"),
    *_columns(sa.Text, "title basis scope trade"),
    sa.Column("liquidity_band", INTEGER),
    *_columns(EXACT, "lower upper tick"),
    *_columns(sa.Boolean, "lower_inclusive upper_inclusive"),
)
hours = sa.Table(
    "hours",
    metadata,
    *_keys("dossier_id"),
    *_places("position"),
    *_columns(sa.Text, "phase applies scope"),
    *_columns(TIME, "start end random_end_until"),
)

OF_A_NOTICE = (notice_isins, notice_references, notice_parents, notice_findings)
OF_A_DOSSIER = (
    dossier_notices,
    dossier_findings,
    instruments,
    coupons,
    distributions,
    phases,
    dealers,
    events,
    adjustments,
    ticks,
    hours,
)
