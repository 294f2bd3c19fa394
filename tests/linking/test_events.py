"""Confirmed, postponed and new events."""

from avvisi.linking import link
from tests.builders import admission, bond, distribution, follow_up, notice


def in_force(day, previous=None, **fields):
    day, previous = (text and f"2021-{text}" for text in (day, previous))
    return {"action": "in_force", "date": day, "previous_date": previous, **fields}


ONE = notice(100, events=[in_force("03-01", condition="test", scope="orari")])
TWO = notice(100, events=[in_force("03-01", scope="orari"), in_force("04-01", scope="tick")])


def merged(root, *events, relation="supplements", **fields):
    [dossier] = link([root, follow_up(relation, root, 101, events=events, **fields)])
    return dossier


def days(dossier):
    return [event.date and f"{event.date:%m-%d}" for event in dossier.current.events]


def test_a_confirmed_event_is_held_once():
    dossier = merged(ONE, in_force("03-01"))
    assert (dossier.current.events, dossier.changes) == (ONE.events, [])


def test_a_postponed_event_takes_the_place_of_the_only_one():
    dossier = merged(ONE, in_force("05-03"))
    [event] = dossier.current.events
    assert (days(dossier), event.scope, event.condition) == (["05-03"], "orari", None)
    assert (dossier.changes[0].path, dossier.changes[0].old) == ("/events/0/date", "2021-03-01")


def test_a_corrected_date_keeps_its_condition():
    assert merged(ONE, in_force("05-03"), relation="corrects").current.events[0].condition == "test"


def test_the_old_date_named_picks_the_event():
    assert days(merged(TWO, in_force("05-03", "03-01"))) == ["05-03", "04-01"]


def test_a_second_postponement_may_name_the_original_date():
    first = follow_up("supplements", TWO, 101, events=[in_force("05-03", "04-01")])
    second = follow_up("supplements", TWO, 102, events=[in_force("06-07", "04-01")])
    assert days(link([TWO, first, second])[0]) == ["03-01", "06-07"]


def test_the_same_scope_picks_the_event():
    assert days(merged(TWO, in_force("05-03", scope="Tick"))) == ["03-01", "05-03"]


def test_confirming_one_event_leaves_the_other_to_be_moved():
    assert days(merged(TWO, in_force("05-03"), in_force("03-01"))) == ["03-01", "05-03"]


def test_a_date_that_could_move_either_event_moves_neither():
    dossier = merged(TWO, in_force("05-03"))
    assert days(dossier) == ["03-01", "04-01"]
    assert [found.code for found in dossier.findings] == ["unmatched_follow_up"]


def test_an_event_moved_to_the_day_of_another_is_held_with_it():
    dossier = merged(TWO, in_force("03-01", "04-01"))
    assert (days(dossier), dossier.current.events[0].scope) == (["03-01"], "orari; tick")
    assert not any(pointer.startswith("/events/1") for pointer in dossier.origins)


def test_a_promised_date_is_added_and_moves_nothing():
    dossier = merged(notice(100, events=[in_force("03-01")], pending=["/events"]), in_force("05-03"))
    assert (days(dossier), dossier.current.pending) == (["03-01", "05-03"], [])


def test_a_confirmation_leaves_another_date_promised():
    dossier = merged(notice(100, events=[in_force("03-01")], pending=["/events"]), in_force("03-01"))
    assert dossier.current.pending == ["/events"]


def test_a_postponement_without_a_new_date_withdraws_the_old_until_one_is_given():
    open_ended = follow_up("supplements", ONE, 101, events=[in_force(None, "03-01")], pending=["/events"])
    [dossier] = link([ONE, open_ended])
    assert (days(dossier), dossier.current.pending) == ([None], ["/events"])
    [dossier] = link([ONE, open_ended, follow_up("supplements", ONE, 102, events=[in_force("06-07")])])
    assert (days(dossier), dossier.current.pending) == (["06-07"], [])


def test_a_postponed_start_of_trading_moves_the_instruments_first_day():
    dossier = merged(admission(), {"action": "trading_start", "date": "2021-02-22"})
    assert str(dossier.current.instruments[0].first_trading_date) == "2021-02-22"


def test_a_corrected_first_day_moves_the_event():
    dossier = merged(admission(), relation="corrects", instruments=[{"first_trading_date": "2021-02-22"}])
    assert days(dossier) == ["02-22"]


def test_postponing_one_of_two_instruments_keeps_the_others_event():
    root = admission(instruments=[bond(n, first_trading_date="2021-02-15") for n in (1, 2)])
    event = {"action": "trading_start", "date": "2021-02-22"}
    dossier = merged(root, event, instruments=[bond(2, first_trading_date="2021-02-22")])
    assert days(dossier) == ["02-15", "02-22"]
    assert [instrument.first_trading_date.day for instrument in dossier.current.instruments] == [15, 22]


def test_a_postponed_distribution_moves_its_period_and_first_phase():
    dossier = merged(distribution(), {"action": "distribution_start", "date": "2021-02-22"})
    period = dossier.current.distribution
    assert period.start.day == period.phases[0].start.day == 22
