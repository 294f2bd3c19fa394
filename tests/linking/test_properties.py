"""What holds for any notices at all, however they cite each other."""

from hypothesis import given, settings
from hypothesis import strategies as st

from avvisi.checks.pointers import leaves
from avvisi.linking import link, parent_ids
from avvisi.records import Dossier
from tests.builders import isin, notice

RELATIONS = ["supplements"] * 3 + ["corrects"] * 2 + ["replaces", "cancels", "cites"]
PROMISES = ["/events", "/instruments/0/ems", "/distribution/phases/0/dealers", "/adjustment/k"]


def random_notice(random):
    """Drawn from few values, so that notices often meet, collide and loop."""

    def maybe(*values):
        return random.choice([None, *values])

    def some(make):
        return [make() for _ in range(random.randint(0, 2))]

    def day():
        return maybe("2021-03-01", "2021-03-02", "2021-03-03")

    def code():
        return maybe(isin(1), isin(2), isin(3))

    def event():
        action = random.choice(["trading_start", "distribution_start", "ex_date"])
        return {"action": action, "date": day(), "previous_date": day(), "scope": maybe("a", "b")}

    def instrument():
        steps = some(lambda: {"first_year": maybe(1, 2), "last_year": maybe(2, 3), "rate": maybe(1, 2)})
        return {"isin": code(), "ems": maybe(1, 2), "first_trading_date": day(), "coupon_steps": steps}

    def phase():
        dealers = some(lambda: {"code": maybe("1", "2"), "role": "dealer"})
        return {
            "number": random.randint(1, 2),
            "start": day(),
            "end": day(),
            "isin": code(),
            "dealers": dealers,
        }

    def row():
        return {"scope": maybe("a"), "lower": maybe(1, 2), "upper": maybe(2, 3), "tick": maybe(1, 2)}

    return notice(
        random.randint(1, 7),
        random.choice(["2021-02-09", "2021-02-10"]),
        references=some(
            lambda: {"relation": random.choice(RELATIONS), "id": f"bit:2021:{random.randint(1, 8)}"}
        ),
        isins=sorted({isin(random.randint(1, 3)) for _ in range(2)}),
        events=some(event),
        instruments=some(instrument),
        distribution=maybe({"start": day(), "end": day(), "phases": some(phase)}),
        adjustment=maybe({"ex_date": day(), "k": maybe(1, 2), "underlying": {"isin": code()}}),
        tick_tables=some(lambda: {"basis": maybe("price"), "rows": some(row)}),
        trading_hours=some(lambda: {"phase": "continuous", "end": maybe("17:30", "17:40")}),
        pending=random.sample(PROMISES, random.randint(0, 2)),
    )


randoms = st.randoms(use_true_random=True)
archives = randoms.map(lambda random: [random_notice(random) for _ in range(random.randint(1, 9))])
thorough = settings(max_examples=150)


@thorough
@given(archives, randoms)
def test_order_and_duplicates_make_no_difference(notices, random):
    shuffled = notices + [each.model_copy() for each in random.choices(notices, k=3)]
    random.shuffle(shuffled)
    assert [d.model_dump_json() for d in link(shuffled)] == [d.model_dump_json() for d in link(notices)]


@thorough
@given(archives)
def test_every_notice_is_in_a_dossier_and_every_value_has_its_origin(notices):
    dossiers = link(notices)
    assert {held for dossier in dossiers for held in dossier.notices} == {each.id for each in notices}
    for dossier in dossiers:
        assert dossier.origins.keys() == dict(leaves(dossier.current.model_dump())).keys()
        assert {*dossier.origins.values(), *(c.notice for c in dossier.changes)} <= set(dossier.notices)
        assert Dossier.model_validate_json(dossier.model_dump_json()) == dossier


@thorough
@given(archives)
def test_linking_one_connected_group_gives_its_dossiers(notices):
    group = {notices[0].id}
    ties = [{each.id, *parent_ids(each)} for each in notices]
    for _ in ties:
        group = group.union(*(tie for tie in ties if tie & group))
    assert link(each for each in notices if each.id in group) == [d for d in link(notices) if d.id in group]
