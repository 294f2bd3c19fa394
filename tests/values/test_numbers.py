import re
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from avvisi.values.errors import AmbiguousValue, UnreadableValue
from avvisi.values.numbers import NUMBER, read_number, read_quantity, read_rate, scale
from tests.values.printing import print_number
from tests.writing import isin, parse

LANGUAGES = st.sampled_from(["it", "en"])
WHOLE = st.integers(1, 10**12)
NUMBERS = st.builds(lambda digits, places: Decimal(digits).scaleb(-places), WHOLE, st.integers(0, 8))


@settings(max_examples=300)
@given(NUMBERS, LANGUAGES, st.booleans())
def test_a_number_comes_back_with_all_its_decimals(number, language, grouped):
    printed = print_number(number, language, grouped=grouped)
    assert re.search(NUMBER, f"pari a {printed}, salvo")[0] == printed
    assert read_number(printed, language).as_tuple() == number.as_tuple()


@settings(max_examples=300)
@given(NUMBERS, st.permutations(["it", "en"]))
def test_the_language_matters_only_where_there_are_two_readings(number, languages):
    printed = print_number(number, languages[0])
    two_readings = re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", printed)
    assert (read_number(printed, languages[1]) != number) == bool(two_readings)


@given(NUMBERS, LANGUAGES, st.sampled_from(" '"))
def test_thousands_may_be_divided_by_spaces_or_apostrophes(number, language, separator):
    printed = print_number(number, language).replace("." if language == "it" else ",", separator)
    assert read_number(printed, language) == number


@given(NUMBERS, LANGUAGES)
def test_a_rate_comes_back_in_either_language(rate, language):
    assert read_rate(print_number(rate, language, grouped=False)) == rate


@given(WHOLE, LANGUAGES, st.booleans())
def test_a_whole_quantity_comes_back(quantity, language, grouped):
    assert read_quantity(print_number(Decimal(quantity), language, grouped=grouped), language) == quantity


@given(st.integers(1, 999), st.permutations(["it", "en"]))
def test_round_thousands_in_the_other_language_are_not_guessed(thousands, languages):
    with pytest.raises(AmbiguousValue, match=f"^{thousands} or {thousands}000$"):
        read_quantity(print_number(Decimal(thousands * 1000), languages[0]), languages[1])


@given(NUMBERS, st.sampled_from([("mila", 3), ("milioni", 6), ("mln", 6), ("miliardo", 9), ("billion", 9)]))
def test_a_word_scales_a_number_exactly(number, word_and_power):
    word, power = word_and_power
    assert scale(number, word) == number * 10**power


@pytest.mark.parametrize(
    "text", ["", "1.2.3", "1,00,000", "1.000.00", "1,", "1e5", "NaN", "-1", "٣", "9" * 41]
)
@pytest.mark.parametrize("language", ["it", "en"])
def test_what_is_no_number_is_refused(text, language):
    with pytest.raises(UnreadableValue):
        read_number(text, language)


@given(WHOLE, st.integers(1, 19_999), st.booleans())
def test_figures_come_back_from_a_notice(amount, thousandths, grouped):
    rate = Decimal(thousandths).scaleb(-3)
    body = (
        f"Codice ISIN: {isin(1)}\n\nTasso di interesse annuo lordo: {print_number(rate)}%\n\n"
        f"Ammontare in circolazione: {print_number(Decimal(amount), grouped=grouped)} EUR"
    )
    (bond,) = parse(body, "Inizio negoziazioni obbligazioni").instruments
    assert (bond.coupon_rate, bond.outstanding) == (rate, amount)
