import pytest
from hypothesis import given
from hypothesis import strategies as st

from avvisi.reading.cleaning import clean, join_wrapped


@pytest.mark.parametrize(
    ("raw", "expected"),
    [
        ("  Lotto \t minimo\xa0\u20091.000\u202f€ ", "Lotto minimo 1.000 €"),
        ("una \r\n\n  riga", "una\nriga"),
        ("societa\u0300 perche\u0301", "società perché"),
        ("retti\ufb01ca u\ufb03ciale", "rettifica ufficiale"),
        ("𝑬𝒆𝒙 = 𝑲", "Eex = K"),
        ("½ ™ 1ª", "½ ™ 1ª"),
        ("nego\xadzia\u200bzione\ufeff", "negoziazione"),
        ("nego\xad\nziazione", "negoziazione"),
        ("2026\xad2031", "2026-2031"),
        ("MOT \xad EuroMOT", "MOT - EuroMOT"),
        ("a\x00\x1b\x9b\u202e\ud800 \x07 b", "a b"),
        ("500¹ azioni⁽²⁾", "500 azioni"),
        ("dell\x92Avviso \x80", "dell’Avviso €"),
        ("“Societa'” – MOT", "“Societa'” – MOT"),
        (" \xa0\u200b", ""),
    ],
)
def test_clean(raw, expected):
    assert clean(raw, 0).text == expected


@pytest.mark.parametrize("start", [0, 7, 32_760, 5_000_000])
def test_offsets_point_at_the_source(start):
    assert [at - start for at in clean(" a\xa0 \ufb01b\u200bc", start).offsets] == [1, 2, 4, 4, 5, 7]


@given(st.text(st.sampled_from("ab1 \t\n\r\xa0\xad\u0300\u200b\ufb01¹\x00-") | st.characters()))
def test_any_text_comes_out_with_single_gaps_and_ordered_offsets(raw):
    passage = clean(raw, 0)
    assert len(passage.offsets) == len(passage.text)
    assert list(passage.offsets) == sorted(passage.offsets)
    assert passage.plain == " ".join(passage.text.split())


@pytest.mark.parametrize(
    ("above", "below", "expected"),
    [
        ("la nego-", "ziazione", "la negoziazione"),
        ("la nego\xad", "ziazione", "la negoziazione"),
        ("il co-", "municato", "il comunicato"),
        ("dell'Av-", "viso,", "dell'Avviso,"),
        ("NEGO-", "ZIAZIONI", "NEGOZIAZIONI"),
        ("il co-", "dealer", "il co-dealer"),
        ("CO-", "DEALER", "CO-DEALER"),
        ("pre-", "asta", "pre-asta"),
        ("bid-", "ask", "bid-ask"),
        ("Fill-or-", "Kill", "Fill-or-Kill"),
        ("Large-", "in-Scale", "Large-in-Scale"),
        ("Euro-", "MOT", "Euro-MOT"),
        ("n. LOL-", "001234", "n. LOL-001234"),
        ("RP-", "MS11", "RP-MS11"),
        ("2026-", "2031", "2026-2031"),
        ("MOT -", "EuroMOT", "MOT -\nEuroMOT"),
        ("rating BBB-", "12/01/2026", "rating BBB-\n12/01/2026"),
        ("10-", "and 30-year", "10-\nand 30-year"),
        ("--", "dell'Avviso", "--\ndell'Avviso"),
        ("una", "riga", "una\nriga"),
        ("", "riga", "riga"),
    ],
)
def test_join_wrapped(above, below, expected):
    source = f"{above}\n{below}"
    joined = join_wrapped([clean(above, 0), clean(below, len(above) + 1)])
    assert joined.text == expected
    assert all(
        source[at] == sign for sign, at in zip(joined.text, joined.offsets, strict=True) if sign != "\n"
    )
