"""Lists that a follow-up may amend in part or restate whole: members, coupon steps and tick rows.

Each function gives the list as it stands afterwards.
"""

from collections.abc import Callable

from avvisi.linking.values import Tree, gist, same


def members(held: list[Tree], stated: list[Tree], corrects: bool) -> list[Tree]:
    """Dealers or specialists. Naming only those known updates them; naming others replaces that role."""
    places = [next((i for i, known in enumerate(held) if _is_member(known, new)), None) for new in stated]
    if None not in places and len(set(places)) == len(places):
        updated = _updated(held, dict(zip(places, stated, strict=True)))
        # A correction that alters none of those it names means that they are the whole list.
        if not corrects or updated != held or len(stated) == len(held):
            return updated
    roles = {member.get("role") for member in stated}
    return [member for member in held if member.get("role") not in roles] + stated


def coupon_steps(held: list[Tree], stated: list[Tree], _corrects: bool) -> list[Tree]:
    """Final rates join the minimum rates of the same years; other stretches displace those they overlap."""

    def years(step: Tree) -> tuple[int, float]:
        return step["first_year"] or 0, step["last_year"] or float("inf")

    def overlap(first: Tree, second: Tree) -> bool:
        return years(first)[0] <= years(second)[1] and years(second)[0] <= years(first)[1]

    known = {years(step): step for step in held}
    kept = [step for step in held if not any(overlap(step, new) for new in stated)]
    return sorted(kept + [_overlaid(known.get(years(new), new), new) for new in stated], key=years)


def tick_rows(held: list[Tree], stated: list[Tree], _corrects: bool) -> list[Tree]:
    """New ticks for known bands change just those; new bands replace all the bands of their column."""

    def column(row: Tree) -> tuple[object, ...]:
        return gist(row["scope"]), row["trade"], row["liquidity_band"]

    def band(row: Tree) -> tuple[object, ...]:
        return *column(row), row["lower"], row["upper"]

    known = {band(row): index for index, row in enumerate(held)}
    if all(band(row) in known for row in stated):
        return _updated(held, {known[band(row)]: row for row in stated})
    restated = {column(row) for row in stated}
    if not restated <= {column(row) for row in held}:
        # The columns themselves differ, so no old row of these scopes can be trusted to apply.
        scopes = {gist(row["scope"]) for row in stated}
        return [
            r for r in held if r["scope"] and None not in scopes and gist(r["scope"]) not in scopes
        ] + stated
    return [row for row in held if column(row) not in restated] + stated


REVISIONS: dict[str, Callable[[list[Tree], list[Tree], bool], list[Tree]]] = {
    "dealers": members,
    "specialists": members,
    "coupon_steps": coupon_steps,
    "rows": tick_rows,
}


def _is_member(known: Tree, new: Tree) -> bool:
    return any(known[key] is not None and same(known[key], new[key]) for key in ("code", "name"))


def _updated(held: list[Tree], news: dict[int | None, Tree]) -> list[Tree]:
    return [_overlaid(item, news.get(index, item)) for index, item in enumerate(held)]


def _overlaid(old: Tree, new: Tree) -> Tree:
    return {key: old[key] if value is None or same(value, old[key]) else value for key, value in new.items()}
