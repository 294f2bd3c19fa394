"""Incremental linking, and the feed that reports it."""

import threading
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise

import pytest
import sqlalchemy as sa
from hypothesis import given, settings
from hypothesis import strategies as st

from avvisi import Store, StoreError, link
from avvisi.store import linker, schema
from avvisi.store.writer import write
from tests.builders import bond, distribution, follow_up, notice
from tests.store.stores import by_id, contents, put, reading, replay, sql

PARENT = distribution(100)
RATE = follow_up("supplements", PARENT, 110, "2021-02-12", instruments=[bond(coupon_rate="3.35")])
LOT = follow_up("corrects", RATE, 7, "2022-02-14", instruments=[bond(minimum_lot="1000")])


def happenings(store, since=0):
    return [(entry.event, entry.dossier_id) for entry in store.changes(since)]


def empty(store):
    with store._database.writing() as connection:
        for name in [*schema.metadata.tables, "search_index"]:
            connection.execute(sa.text(f"DELETE FROM {name}"))


@st.composite
def tangles(draw):
    """Notices that name each other at will: chains, loops, two parents, gaps, and rival copies."""
    numbers = st.integers(1, 7)
    relations = st.sampled_from(["supplements", "corrects", "replaces", "cancels", "cites"])
    notices = []
    for place, number in enumerate(draw(st.lists(numbers, min_size=1, max_size=8))):
        named = draw(st.lists(st.tuples(relations, numbers), max_size=2))
        references = [{"relation": relation, "id": f"bit:2021:{to}"} for relation, to in named]
        terms = {"instruments": [bond(ems=str(place + 1))], "source": {"path": f"{place}.txt"}}
        notices.append(notice(number, f"2021-03-0{number}", references=references, **terms))
    return notices


@settings(max_examples=40)
@given(notices=tangles(), cuts=st.sets(st.integers(1, 7)))
def test_any_order_and_any_batches_give_what_link_gives(store, notices, cuts):
    empty(store)
    edges = [0, *sorted(cuts), len(notices)]
    for start, end in pairwise(edges):
        put(store, *notices[start:end])

    assert by_id(store.dossiers()) == by_id(link(notices)) == replay(store.changes())


@settings(max_examples=25)
@given(first=tangles(), second=tangles())
def test_reading_the_same_files_differently_gives_what_link_gives(store, first, second):
    empty(store)
    again = [new.model_copy(update={"source": old.source}) for old, new in zip(first, second, strict=False)]
    put(store, *first)
    put(store, *again, parser="newer")

    now = again + first[len(again) :]
    assert by_id(store.dossiers()) == by_id(link(now)) == replay(store.changes())
    assert {each.id for each in store.notices()} == {each.id for each in now}


def test_contents_do_not_depend_on_where_batches_end(store, url):
    notices = [LOT, RATE, distribution(300), PARENT]
    put(store, *notices)
    at_once = contents(url)
    empty(store)
    for each in notices:
        put(store, each)

    assert contents(url) == at_once


def test_a_late_parent_completes_the_dossier_of_its_follow_up(store):
    put(store, RATE)
    assert store.get(PARENT.id)[0].missing == [PARENT.id]

    put(store, PARENT)
    assert store.get(RATE.id) == link([PARENT, RATE])
    assert happenings(store) == [("created", PARENT.id), ("changed", PARENT.id)]


def test_a_missing_link_makes_one_dossier_absorb_the_other(store, url):
    put(store, PARENT, LOT)
    put(store, RATE)

    assert happenings(store, since=2) == [("changed", PARENT.id), ("absorbed", RATE.id)]
    (absorbed,) = store.changes(3)
    assert (absorbed.absorbed_into, absorbed.notice_id, absorbed.dossier) == (PARENT.id, RATE.id, None)
    assert sql(url, "SELECT dossier_id FROM instruments") == [(PARENT.id,)]


def test_an_entry_gives_old_and_new_values(store):
    put(store, PARENT, RATE, LOT)

    (entry,) = store.changes(2)
    changes = {change.path: (change.old, change.new) for change in entry.changes}
    assert changes["/current/instruments/0/minimum_lot"] == ("10000", "1000")
    assert (entry.cursor, entry.event, entry.notice_id) == (3, "changed", LOT.id)


def test_a_cancelled_dossier_is_announced_and_leaves_the_tables_of_current_terms(store, url):
    put(store, PARENT)
    put(store, follow_up("cancels", PARENT, 120))

    assert happenings(store, since=1) == [("cancelled", PARENT.id)]
    assert sql(url, "SELECT status FROM dossiers") == [("cancelled",)]
    assert sql(url, "SELECT * FROM events") == sql(url, "SELECT * FROM instruments") == []


def test_a_dossier_is_removed_when_its_file_turns_out_to_be_another_notice(store):
    put(store, PARENT)
    put(store, distribution(101).model_copy(update={"source": PARENT.source}), parser="newer")

    assert happenings(store, since=1) == [("created", "bit:2021:101"), ("removed", PARENT.id)]
    assert store.get(PARENT.id) == []
    assert store.search("100") == []


def test_a_new_reading_that_changes_nothing_is_no_news(store):
    put(store, PARENT, RATE)
    assert put(store, PARENT, RATE, parser="newer") == ["updated", "updated"]
    assert happenings(store, since=2) == []


def test_only_the_family_concerned_is_linked_again(store, monkeypatch):
    put(store, PARENT, RATE, distribution(300), follow_up("cites", PARENT, 301))
    linked = []
    monkeypatch.setattr(linker, "link", lambda notices: linked.extend(notices) or link(notices))

    put(store, LOT)
    assert sorted(each.id for each in linked) == [PARENT.id, RATE.id, LOT.id]


def test_a_cursor_from_another_store_is_refused(store):
    put(store, PARENT)
    assert list(store.changes(1)) == []
    with pytest.raises(StoreError, match="beyond the feed's end"):
        list(store.changes(2))


def test_a_later_writer_cannot_show_its_entries_before_an_earlier_one(store, url):
    with Store(url) as other, ThreadPoolExecutor() as threads:
        with store._database.writing() as connection:
            write(connection, [reading(PARENT)])
            later = threads.submit(put, other, distribution(300))
            with pytest.raises(TimeoutError):
                later.result(timeout=0.4)
            assert happenings(other) == []
        later.result()

    assert happenings(store) == [("created", PARENT.id), ("created", "bit:2021:300")]


def test_a_consumer_misses_nothing_beside_concurrent_writers(store, url):
    parents = [distribution(number) for number in range(1, 21)]
    shares = [parents] + [
        [follow_up("supplements", each, each.number + step, instruments=[bond(ems=step)]) for each in parents]
        for step in (100, 200)
    ]
    start = threading.Barrier(len(shares))

    def write_each(notices):
        with Store(url) as own:
            start.wait()
            for each in notices:
                put(own, each)

    seen = []
    with ThreadPoolExecutor() as threads:
        writers = [threads.submit(write_each, share) for share in shares]
        finished = False
        while not finished:
            finished = all(writer.done() for writer in writers)
            seen += store.changes(seen[-1].cursor if seen else 0)
        for writer in writers:
            writer.result()

    assert [entry.cursor for entry in seen] == list(range(1, 61))
    assert replay(seen) == by_id(link(each for share in shares for each in share))
