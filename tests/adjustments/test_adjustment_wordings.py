"""Each wording gives its values and no other, however the text is cased or wrapped."""

import pytest

from tests.adjustments.adjustment_notices import SHAPES, cash_market, idem, terms

CUM, EX = {"last_cum_date": "2021-05-14"}, {"ex_date": "2021-05-17"}
SUSPENDED = {"early_exercise_suspended_on": "2021-05-14"}


def euros(**amounts):
    return {**amounts, "currency": "EUR"}


def ratio(new, old):
    return {"new_shares": str(new), "old_shares": str(old)}


def lots(lot, adjusted):
    return {"lot": str(lot), "adjusted_lot": str(adjusted)}


FACTORS = [
    ("Il coefficiente K è determinato ai sensi degli articoli 3 e 4.", {}),
    ("Il coefficiente K è determinato in 2 passaggi.", {}),
    ("Coefficiente di rettifica K (Pex/Pcum): 0,800080", {"k": "0.800080"}),
    ("Il coefficiente K pari a 0,914176 deve intendersi sostituito da 0,941176.", {"k": "0.941176"}),
    ("Si applica la formula\nK = V V + N = 0,8", {"k": "0.8"}),
    ("Si applica la formula\nK = V/N = 1/5", {}),
    ("Il coefficiente di rettifica K è pari a 0,941176.", {"k": "0.941176"}),
    ("Si comunica che il fattore di rettifica risulta pari a 0,941176.", {"k": "0.941176"}),
    ("Il valore del coefficiente K da applicare ai prezzi di esercizio è 0,941176.", {"k": "0.941176"}),
    ("The adjustment factor to be applied to the contracts is equal to 0.941176.", {"k": "0.941176"}),
    ("Il coefficiente K, arrotondato a 6 decimali, è pari a 1,250000.", {"k": "1.250000", "k_decimals": 6}),
    ("I prezzi sono moltiplicati per il coefficiente K, pari a 0,25.", {"k": "0.25"}),
    ("Il K, calcolato su un prezzo cum di 8,50 euro, è pari a 0,94.", euros(k="0.94", last_price="8.50")),
    ("Si applica il coefficiente:\nK= numero azioni ante / numero azioni post = 5", {"k": "5"}),
    ("Si applica il coefficiente:\nK= numero di vecchie azioni numero di nuove azioni = 5", {"k": "5"}),
    ("Si applica la formula\nK = P ex P cum = 0,812345", {"k": "0.812345"}),
    ("Si applica la formula\nK = V / (V + N) = 10 / (10 + 1) = 0,909091", {"k": "0.909091"}),
    ("Si applica la formula\nK = (8,50 − 0,50) / 8,50 = 0,941176", {"k": "0.941176"}),
    ("Si applica la formula\nK = (Plast − Dord − D) / (Plast − Dord) = 0,9375", {"k": "0.9375"}),
    ("Si applica la formula\nK = 1 / 0,8 = 1,25", {"k": "1.25"}),
    ("Si applica la formula\nK = Pex / Pcum\nPcum = 8,50 euro\nPex = 8,00 euro", euros(last_price="8.50")),
    ("Si applica la formula\nK = Pex Pcum\nPcum = 8,50", {"last_price": "8.50"}),
    ("Si applica la formula\nK = 1 / rapporto di concambio", {}),
    ("Si applica la formula\nK = V / N\nV = 10\nN = 1", ratio(1, 10)),
    ("Si applica la formula\nK = 1 / rapporto di concambio\nrapporto di concambio = 0,8", ratio("0.8", 1)),
    ("Si moltiplica per il coefficiente K 2 diffuso da Borsa Italiana.", {}),
    ("Qualora il coefficiente K sia pari a 1 non si procede alla rettifica.", {}),
    ("Il coefficiente K è pari a 0,941176 anziché 0,914176.", {"k": "0.941176"}),
    ("Il coefficiente K, erroneamente indicato in 0,914176, è pari a 0,941176.", {"k": "0.941176"}),
    ("Anziché K = 0,914176 leggasi K = 0,941176.", {"k": "0.941176"}),
]

LOTS = [
    ("Dopo la rettifica il lotto è di 531 azioni (in precedenza 500).", lots(500, 531)),
    ("A rettifica dell’Avviso n. 12, il nuovo lotto è 531 (in precedenza 513).", {"adjusted_lot": "531"}),
    ("The delivery obligation remains no. 500 BRENTA ordinary shares Cum.", {"lot": "500"}),
    ("Il lotto dei contratti, attualmente pari a 500 azioni, passa a 531 azioni.", lots(500, 531)),
    ("Il prezzo sarà moltiplicato per K e il lotto, pari a 500 azioni, diviso.", {"lot": "500"}),
    ("A seguito della rettifica il lotto è pari a 531 azioni.", {"adjusted_lot": "531"}),
    ("Si ha\nAex = lotto × 1/K = 500 × 1/0,941176 = 531,25, arrotondato a 531", lots(500, 531)),
    ("Il lotto si ottiene come\nA × 1 K = 200", {}),
    ("Il lotto passa da 1.000 a 1.063 azioni.", lots(1000, 1063)),
    ("Il numero di azioni sottostanti ciascun contratto passa da 500 a 531 azioni.", lots(500, 531)),
    ("The lot of the contracts will be changed from 1,000 to 1,063 shares.", lots(1000, 1063)),
    ("Il nuovo lotto è pari a 531 azioni.", {"adjusted_lot": "531"}),
    ("The adjusted lot of the contracts is 1,063 shares.", {"adjusted_lot": "1063"}),
    ("Il lotto rettificato con il coefficiente K è pari a 531.", {"adjusted_lot": "531"}),
    ("Il lotto, pari a 500 azioni, è rettificato in 531 azioni.", lots(500, 531)),
    ("Il lotto rettificato è di 531 azioni (lotto prima della rettifica: 500).", lots(500, 531)),
    ("Le serie rettificate avranno un lotto di 531 azioni.", {"adjusted_lot": "531"}),
    (
        "Il lotto sarà pari a 531 azioni per le serie rettificate e a 500 per le nuove serie.",
        {"adjusted_lot": "531"},
    ),
    ("Le serie di nuova generazione avranno un lotto di 2.500 azioni.", {}),
    ("Le nuove serie avranno un nuovo lotto pari a 2.500 azioni.", {}),
    ("The lot of the new standard series will be 500 shares.", {}),
    ("Si applica la formula\nAex = A × 1/K = 200\nA = 1000", lots(1000, 200)),
    ("Si applica la formula\n𝑨𝒆𝒙 = 𝑨 × 1 = 200\n𝑲\n▪ 𝑨 = 1000", lots(1000, 200)),
    ("Si applica la formula\nA ex = 1.000 × 1/K", {"lot": "1000"}),
    ("Si applica la formula\nAex = 500 × 1/0,8 = 625", lots(500, 625)),
    ("Si applica la formula\nAex = lotto × 1/K\ndove Aex = numero di azioni dopo la rettifica", {}),
    ("Si ha\nAex = A / K = 625\nA = numero di azioni prima della rettifica (500)", lots(500, 625)),
    ("Si applica la formula\nNumero Azioni BRENTA Ex = 500/k", {"lot": "500"}),
    ("Si applica la formula\nNumero Azioni BRENTA Ex = 500/k = 531", lots(500, 531)),
    ("La consegna resta riferita a n. 500 azioni ordinarie OFFICINE BRENTA Cum.", {"lot": "500"}),
]

AMOUNTS = [
    ("Dividendo straordinario in azioni: 1 azione ogni 25, del valore di 0,34 euro.", ratio(1, 25)),
    ("È distribuito un dividendo straordinario di Euro 0,50 per azione.", euros(dividend="0.50")),
    ("La società distribuisce un dividendo di € 0,50 per azione.", euros(dividend="0.50")),
    ("The company will pay an extraordinary dividend of EUR 1.250 per share.", euros(dividend="1.250")),
    (
        "Sono pagati un dividendo ordinario di 0,20 euro e uno straordinario di 0,50 euro.",
        euros(dividend="0.50", ordinary_dividend="0.20"),
    ),
    (
        "Il dividendo complessivo è di 0,70 euro, di cui 0,20 euro a titolo di dividendo ordinario "
        "e 0,50 euro "
        "a titolo di dividendo straordinario.",
        euros(dividend="0.50", ordinary_dividend="0.20"),
    ),
    (
        "Un dividendo di 0,70 euro, di cui 0,20 euro ordinario e 0,50 euro straordinario.",
        euros(dividend="0.50", ordinary_dividend="0.20"),
    ),
    (
        "A total dividend of 0.70 euro, of which 0.20 euro as ordinary dividend and 0.50 euro as "
        "extraordinary dividend.",
        euros(dividend="0.50", ordinary_dividend="0.20"),
    ),
    (
        "Un dividendo straordinario di 0,50 euro, oltre al dividendo ordinario di 0,20 euro, per un "
        "totale di 0,70 euro.",
        euros(dividend="0.50", ordinary_dividend="0.20"),
    ),
    (
        "Un dividendo straordinario per complessivi 40.000.000 euro, pari a 0,50 euro per azione.",
        euros(dividend="0.50"),
    ),
    (
        "È distribuito un importo di 0,50 euro per azione a titolo di dividendo straordinario.",
        euros(dividend="0.50"),
    ),
    (
        "Si applica la formula\nK = (Plast − Dord − D) / (Plast − Dord)\ndove:\nPlast = 8,50 euro\n"
        "Dord = dividendo ordinario, pari a 0,20 euro\nD = dividendo straordinario = 0,50 euro",
        euros(dividend="0.50", ordinary_dividend="0.20", last_price="8.50"),
    ),
    (
        "Si ha\nK = (Plast - dividendo straordinario) / Plast\ndividendo straordinario = 0,50 euro",
        euros(dividend="0.50"),
    ),
    (
        "Dividendo straordinario mediante assegnazione di 13 nuove azioni ordinarie ogni 36 possedute.",
        ratio(13, 36),
    ),
    ("Il prezzo dell’ultimo contratto concluso il giorno cum è pari a 8,50 euro.", euros(last_price="8.50")),
    (
        "The last price of the share is 8.50 euro and the theoretical ex price is 8.00 euro.",
        euros(last_price="8.50"),
    ),
    ("Il prezzo teorico ex diritto (Pex) è pari a 8,00 euro.", {}),
    ("Il prezzo di esercizio cum di 8,00 euro diventa 7,5294 euro.", {}),
]

RATIOS = [
    ("Holders will get for every 4 Nordlys A/S (NLY) shares 1 share of the company.", ratio(1, 4)),
    ("The company has announced a ten-for-one stock split.", ratio(10, 1)),
    ("Shareholders will receive one (1) new share for every ten (10) shares held.", ratio(1, 10)),
    ("Raggruppamento di 10 azioni ordinarie in 1 nuova azione.", ratio(1, 10)),
    ("Raggruppamento di 100.000.000 azioni ordinarie in 1.000.000 nuove azioni.", {}),
    ("Offerta su massime 40.000 azioni, al corrispettivo di 9,20 euro per ciascuna azione.", {}),
    ("Nel rapporto di n. 1 nuova azione ordinaria ogni n. 5 azioni possedute.", ratio(1, 5)),
    ("Nel rapporto di una nuova azione ogni dieci possedute.", ratio(1, 10)),
    ("Sono assegnate 2 nuove azioni per ogni azione posseduta.", ratio(2, 1)),
    ("Il concambio è di 0,85 azioni Alfa S.p.A. per ogni azione Officine Brenta.", ratio("0.85", 1)),
    ("Ciascuna azione da nominali 1 euro sarà frazionata in 5 nuove azioni.", ratio(5, 1)),
    ("Per ogni 20 azioni possedute sarà assegnata n. 1 nuova azione.", ratio(1, 20)),
    ("Emissione di massime n. 9.000.000 azioni, nel rapporto di 3 nuove azioni ogni 1.000.", ratio(3, 1000)),
    (
        "Nel rapporto di 1 nuova azione (ISIN IT0009900017), godimento 1° gennaio 2021, ogni 100.",
        ratio(1, 100),
    ),
    ("Holders will receive for every 4 Officine Brenta shares 1 share of the new company.", ratio(1, 4)),
    ("Holders will receive 3 new shares for each share held.", ratio(3, 1)),
    ("Holders will receive 0.85 Alfa ordinary shares for each Officine Brenta share.", ratio("0.85", 1)),
    ("Each of the existing shares will be split into 5 new shares.", ratio(5, 1)),
    ("Every 10 existing shares will be consolidated into one new share.", ratio(1, 10)),
    ("Il rapporto di concambio è pari a 1,25.", ratio("1.25", 1)),
]

DAYS = [
    ("Premessa\nLunedì 17 maggio p.v. le azioni quoteranno ex diritto.", EX),
    ("Il 28 aprile 2021 l’assemblea ha deliberato l’operazione, che avrà efficacia in seguito.", {}),
    ("Starting from 17 May 2021 the split will be effective, as announced on 28 April 2021.", EX),
    ("Dopo lo stacco del 19 aprile 2021, la prossima data di stacco è il 17 maggio 2021.", EX),
    ("The positions are adjusted at the end of today’s session.", CUM),
    (
        "Come da Avviso n. 12 del 3 maggio 2021, l’esercizio anticipato è sospeso il 14 maggio 2021.",
        SUSPENDED,
    ),
    ("Sono rettificate le serie esistenti al termine della seduta del 14 maggio 2021.", CUM),
    ("Sono rettificate le posizioni al termine della sessione di oggi, venerdì 14 maggio.", CUM),
    ("La rettifica avrà efficacia dalla chiusura delle negoziazioni del 14/05/2021.", CUM),
    ("The positions that are open at close of business on May 14th, 2021 will be adjusted.", CUM),
    ("L’ultimo giorno di negoziazione cum è il 14 maggio 2021.", CUM),
    ("A decorrere da lunedì 17 maggio 2021 avrà efficacia in Borsa l’operazione.", EX),
    ("Dal 17 maggio p.v. le azioni Officine Brenta S.p.A. quoteranno ex dividendo.", EX),
    ("Le azioni quoteranno ex a partire dal 17 maggio 2021.", EX),
    ("Il giorno 17 maggio 2021 avverrà lo stacco del dividendo.", EX),
    ("Lunedì 17 maggio 2021 le azioni staccheranno il dividendo.", EX),
    ("With effect from Monday 17 May 2021, the company will carry out the transaction.", EX),
    ("Starting from 17 May 2021 the shares of the company will trade ex dividend.", EX),
    ("The shares of the company will go ex on 17 May 2021.", EX),
    ("I valori si applicano dal 17 maggio 2021, primo giorno di negoziazione ex.", EX),
    (
        "La data di stacco, originariamente prevista per il 10 maggio 2021, è posticipata al 17 maggio 2021.",
        EX,
    ),
    (
        "Con stacco il 17 maggio 2021, record date il 18 maggio 2021 e pagamento il 19 maggio 2021.",
        {**EX, "record_date": "2021-05-18", "payment_date": "2021-05-19"},
    ),
    (
        "The dividend (ex-date 17 May 2021, record date 18 May 2021) is payable on 19 May 2021.",
        {**EX, "record_date": "2021-05-18", "payment_date": "2021-05-19"},
    ),
    ("A partire dal 17 maggio 2021 saranno quotate le serie di nuova generazione.", {}),
    ("Subordinatamente all’approvazione dell’assemblea del 27-28 aprile 2021.", {}),
    ("I differenziali saranno liquidati nel regolamento di martedì 18 maggio p.v.", {}),
    ("L’esercizio anticipato è sospeso in data odierna.", SUSPENDED),
    (
        "Il 14 maggio 2021 la facoltà di esercizio anticipato è sospesa, e riprende il 17 maggio 2021.",
        SUSPENDED,
    ),
    ("Early exercise of the options will not be allowed on Friday 14 May 2021.", SUSPENDED),
    ("L’esercizio anticipato non è sospeso il 14 maggio 2021.", {}),
]

BOTH = {"k_decimals": 6, "price_decimals": 4}
ROUNDINGS = [
    ("Arrotondamento: quarta cifra decimale", {"price_decimals": 4}),
    ("Il valore di chiusura del contratto è arrotondato alla quarta cifra decimale.", {}),
    (
        "Il coefficiente K, da applicare ai prezzi, è arrotondato alla quinta cifra decimale.",
        {"k_decimals": 5},
    ),
    ("Si arrotonda alla sesta cifra decimale il coefficiente K e alla quarta cifra decimale i prezzi.", BOTH),
    ("Arrotondamento: sei decimali per K, quattro decimali per i prezzi", BOTH),
    ("Il coefficiente K è arrotondato a sei decimali e i prezzi di esercizio a quattro decimali.", BOTH),
    ("K è arrotondato alla 6a cifra decimale. Il prezzo di esercizio è arrotondato al 4° decimale.", BOTH),
    (
        "The K coefficient is rounded to six decimals and the daily closing prices to four decimal places.",
        BOTH,
    ),
    (
        "Il coefficiente K e i prezzi sono arrotondati rispettivamente alla sesta e alla quarta "
        "cifra decimale.",
        BOTH,
    ),
    (
        "I prezzi sono moltiplicati per K (arrotondato alla sesta cifra decimale) e arrotondati alla quarta.",
        BOTH,
    ),
    (
        "Exercise prices are multiplied by the K coefficient and rounded to the fourth decimal place.",
        {"price_decimals": 4},
    ),
    (
        "Il prezzo di esercizio è moltiplicato per K, con arrotondamento alla quarta cifra decimale.",
        {"price_decimals": 4},
    ),
    ("Il lotto è diviso per il coefficiente K, arrotondato all’ottava cifra decimale.", {"k_decimals": 8}),
    ("Si ha K = Pex / Pcum. Il risultato è arrotondato alla sesta cifra decimale.", {"k_decimals": 6}),
    ("Per il coefficiente K, il prezzo teorico è arrotondato alla quarta cifra decimale.", {}),
]

CASH_MARKET = [
    (
        "Aumento di capitale a pagamento",
        "Sono offerte 9.000.000 azioni al prezzo di Euro 1,60 per ogni azione, di cui Euro 1,10 di "
        "sovrapprezzo.",
        euros(subscription_price="1.60"),
    ),
    (
        "Aumento di capitale a pagamento",
        "Il prezzo di sottoscrizione, comprensivo di sovrapprezzo, è fissato in Euro 0,045. Il "
        "prezzo del diritto è di Euro 0,01.",
        euros(subscription_price="0.045"),
    ),
    ("Raggruppamento azioni", "Il K di rettifica è pari a 100. Il lotto minimo è pari a 1.", {"k": "100"}),
    ("Raggruppamento azioni", "Le azioni sono raggruppate nel rapporto di 10:1.", ratio(1, 10)),
    ("Frazionamento azioni", "Le azioni sono frazionate nel rapporto di 1:10.", ratio(10, 1)),
    ("Raggruppamento azioni", "Le azioni saranno negoziate ex raggruppamento dal 17 maggio 2021.", EX),
    ("Frazionamento azioni", "Il frazionamento avrà efficacia lunedì 17 maggio 2021.", EX),
    (
        "Frazionamento azioni",
        "Gli ordini in essere al termine della seduta del 14 maggio 2021 sono cancellati.",
        {},
    ),
    ("Dividendo straordinario", "Il fattore K è pari a 1. Il Prezzo Last è pari a Euro 8,00.", {"k": "1"}),
    ("Dividendo straordinario", "Il Prezzo Last cum dividendo è pari a Euro 8,50.", euros(last_price="8.50")),
    ("Dividendo straordinario", "Il Prezzo Ufficiale cum dividendo è pari a Euro 8,48.", {}),
    (
        "Stacco del dividendo",
        "Il dividendo (cedola n. 14) è pari a Euro 0,12 per azione.",
        euros(dividend="0.12"),
    ),
]


@pytest.mark.parametrize(("body", "expected"), FACTORS + LOTS + AMOUNTS + RATIOS + DAYS + ROUNDINGS)
def test_wording_in_a_derivatives_notice(body, expected):
    read = {name: terms(idem(shape(body))) for name, shape in SHAPES.items()}
    assert read == dict.fromkeys(SHAPES, expected)


@pytest.mark.parametrize(("subject", "body", "expected"), CASH_MARKET)
def test_wording_on_the_cash_market(subject, body, expected):
    read = {name: terms(cash_market(shape(body), subject)) for name, shape in SHAPES.items()}
    assert read == dict.fromkeys(SHAPES, expected)
