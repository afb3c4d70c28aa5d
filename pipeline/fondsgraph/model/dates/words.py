"""The words of dates in English, Dutch, French, Spanish, Italian, German and the Nordic languages.

A phrase is listed in lower case without its punctuation, so `n d` stands for `n.d.` and `t m` for `t/m`.
"""

import unicodedata
from typing import Literal, NamedTuple

from fondsgraph.model.dates.normal import Point

Meaning = Literal[
    "year", "month", "day", "season", "number", "span", "decade_or_century",
    "to", "slash", "and", "or", "comma", "between", "before", "after", "onward", "undated", "about",
    "century", "roman", "ordinal", "decade", "third", "half", "quarter", "last", "bce", "ce", "an", "republican_month",
    "filler", "misspelt_month", "other_calendar", "unknown",
]  # fmt: skip
Span = tuple[Point, Point]


class Token(NamedTuple):
    meaning: Meaning
    number: int = 0
    written: str = ""
    span: Span = (Point(0), Point(0))


_MONTHS = (
    "januar januari january janvier jänner enero gennaio janeiro tammikuu tammikuuta jan janv ene gen genn",
    "februar februari february février feber febrero febbraio fevereiro helmikuu helmikuuta feb febr fév févr febb",
    "mars marts march märz maerz maart marzo março maaliskuu maaliskuuta mar mrz mrt mär mch",
    "april avril abril aprile huhtikuu huhtikuuta apr avr abr",
    "mai maj may mei mayo maggio maio toukokuu toukokuuta mag magg",
    "juni june juin junio giugno junho kesäkuu kesäkuuta jun giu",
    "juli july juillet julio luglio julho heinäkuu heinäkuuta jul juil juill lug",
    "august augusti augustus août agosto ágúst elokuu elokuuta aug ago",
    "september septembre septiembre setiembre settembre setembro syyskuu syyskuuta sep sept set sett",
    "oktober october octobre octubre ottobre outubro lokakuu lokakuuta okt oct ott",
    "november novembre noviembre novembro marraskuu marraskuuta nov",
    "desember december décembre dezember diciembre dicembre dezembro joulukuu joulukuuta des dec déc dez dic",
)
_REPUBLICAN_MONTHS = (
    "vendémiaire brumaire frimaire nivôse pluviôse ventôse germinal floréal prairial messidor thermidor fructidor"
)
_ROMAN = "i ii iii iv v vi vii viii ix x xi xii xiii xiv xv xvi xvii xviii xix xx xxi"
_ORDINALS = (
    "first første första erste ersten erstes eerste premier première primer primera primero primo prima",
    "second andre annen anden andra zweite zweiten zweites tweede seconde deuxième segunda segundo secondo seconda",
    "third tredje dritte drittes derde troisième tercer terzo", "fourth fjerde fjärde viertes vierde quatrième",
    "fifth", "sixth", "seventh", "eighth", "ninth", "tenth", "eleventh", "twelfth", "thirteenth", "fourteenth",
    "fifteenth vijftiende", "sixteenth zestiende", "seventeenth zeventiende", "eighteenth achttiende",
    "nineteenth negentiende", "twentieth twintigste",
)  # fmt: skip
_THIRDS = (
    "early beginning start début anfang anf frühes frühe begin vroeg vroege principios comienzos inicios inizio inizi"
    " tidlig tidligt tidigt begynnelsen begyndelsen början",
    "mid middle milieu mitte midden medio mediados midten mitten midt",
    "late end fin ende spätes späte eind einde laat finales fines fine ultimo slutten slutningen slutet sent",
)
_ITALIAN_CENTURIES = "duecento trecento quattrocento cinquecento seicento settecento ottocento novecento"
_PHRASES: dict[Meaning, str] = {
    "season": "spring, summer, fall, autumn, winter, christmas, easter, vår, våren, sommer, sommeren, høst, høsten,"
    " vinter, vinteren, vintern, forår, foråret, efterår, efteråret, sommar, sommaren, höst, hösten, julen, påske,"
    " printemps, été, automne, hiver, noël, pâques, frühjahr, frühling, herbst, weihnachten, ostern, lente, voorjaar,"
    " zomer, herfst, najaar, primavera, verano, otoño, invierno, estate, autunno, inverno",
    "to": "to, through, thru, until, till, up to, til, til og med, till och med, t o m, bis, bis zum, à, a, au,"
    " jusqu à, jusqu au, jusqu en, tot, tot en met, t m, al, hasta, fino a, fino al",
    "and": "and, og, och, et, und, u, en, y, e, ed, samt, also, ja",
    "or": "or, eller, ou, oder, o",
    "between": "between, betw, mellom, mellem, mellan, entre, zwischen, tussen, tra",
    "before": "before, bef, not after, no later than, prior to, pre, ante, earlier, før, före, innan, tidligere,"
    " senest, senast, avant, vor, nicht nach, spätestens, früher, voor, vóór, eerder, antes, anterior a, prima del",
    "after": "after, aft, not before, no earlier than, post, since, etter, efter, siden, sedan, tidligst, après,"
    " depuis, à partir de, nach, nicht vor, seit, na, sinds, vanaf, después, posterior a, a partir de, dopo",
    "onward": "present, present day, the present, ongoing, current, continuing, now, today, onward, onwards, later,"
    " open, ff, dags dato, nå, nu, idag, i dag, pågår, pågående, løpende, løbende, senere, senare, fremover, framover,"
    " heute, laufend, später, nos jours, en cours, aujourd hui, heden, presente, actualidad, hoy, en adelante, oggi,"
    " in poi, in corso",
    "undated": "undated, undate, not dated, no date, no dates, no year, n d, nd, n y, n a, unknown, date unknown,"
    " dates unknown, unknown date, not examined, dates not examined, date not examined, various, various dates,"
    " date not identified, not identified, undetermined, not recorded, not available, none,"
    " udatert, udaterte, udateret, udaterede, odaterad, odaterat, odaterade, odat, udat, u d, u å, uå, u år, u a,"
    " uten dato, uten år, uten årstall, utan datum, utan dato, utan år, utan årtal, uden dato, uden år, uden årstal,"
    " ukjent, ukendt, okänt, okänd, päiväämätön, ajoittamaton, ódagsett,"
    " sans date, sans dates, non daté, non datée, non datés, non datées, s d, sd, s a, sine anno, sine dato,"
    " inconnu, inconnue, indéterminée, undatiert, undat, nicht datiert, ohne datum, ohne jahr, ohne datierung,"
    " ohne angabe, keine angabe, o d, o j, o dat, k a, unbekannt,"
    " ongedateerd, niet gedateerd, zonder datum, zonder jaar, z d, z j, zd, zj, onbekend,"
    " sin fecha, sin fechar, sin data, sin año, s f, desconocida, desconocido, senza data, senza anno, non datato,"
    " non datata, non datati, sconosciuta, sem data",
    "about": "circa, cirka, ca, c, cca, about, abt, around, approx, approximately, probably, prob, possibly, perhaps,"
    " likely, omkring, omkr, rundt, trolig, antakelig, antagelig, troligen, vers, environ, env, probablement, um, etwa,"
    " gegen, vermutlich, wohl, omstreeks, rond, ongeveer, vermoedelijk, hacia, aprox, aproximadamente, alrededor,"
    " verso, intorno al, noin",
    "century": "century, centuries, cent, århundre, århundret, århundrede, århundradet, årh, siècle, siècles,"
    " jahrhundert, jahrhunderts, jh, jhs, jhd, jhdt, jahrh, eeuw, eeuwen, siglo, siglos, secolo, secoli, sec, secc",
    "decade": "années, jaren, años, anni, década",
    "half": "half, halvdel, hälft, hälften, hälfte, moitié, helft, mitad, metà",
    "quarter": "quarter, fjerdedel, viertel, quart, kwart, cuarto, quarto",
    "last": "last, latter, siste, sidste, sista, letztes, dernier, dernière, laatste, último",
    "bce": "bc, bce, b c, b c e, f kr, fkr, f v t, v chr, v u z, av j c, av jc, avant j c, a c, a de c",
    "ce": "ad, a d, ce, c e, e kr, ekr, n chr, ap j c, apr j c, après j c, d c",
    "an": "an",
    "other_calendar": "ah, a h, h, hijri, hijra, hegira, hégire, hebrew, jewish, islamic, persian, buddhist, bp",
    "filler": "bulk, mostly, mainly, chiefly, predominantly, predominant, inclusive, incl, merendeel, surtout,"
    " hovedsakelig, überwiegend, dated, date, dates, datert, dateret, daterad, daté, datée, datiert, gedateerd, fecha,"
    " from, fra, från, fr o m, von, vom, van, du, de, del, dal, dall, dell, desde, den, der, dem, het, le, la, l, el,"
    " il, los, the, of, on, am, im, in, på, af, d, dd, år, anno, año, année, jahr, year, copyright, cop, postmarked,"
    " born, b, f, født, född, né, née, geb, geboren, nacido, nacida, nato, nata, died, død, död, mort, morte, décédé,"
    " décédée, gest, gestorben, overleden, fallecido, fallecida, morto, morta, active, fl, floruit, flourished, actif,"
    " aktiv, tätig, virksom, verksam, werkzaam, activo, attivo, established, founded, dissolved,"
    " incomplete, gaps, with gaps, scattered, med hull, lacunes, lückenhaft, mit lücken, met hiaten, onvolledig,"
    " monday, tuesday, wednesday, thursday, friday, saturday, sunday, mandag, tirsdag, onsdag, torsdag, fredag,"
    " lørdag, søndag, lundi, mardi, mercredi, jeudi, vendredi, samedi, dimanche",
}


def _unaccented(word: str) -> str:
    return "".join(each for each in unicodedata.normalize("NFD", word) if not unicodedata.combining(each))


def _numbered(meaning: Meaning, rows: tuple[str, ...] | list[str]) -> dict[str, Token]:
    return {word: Token(meaning, number) for number, row in enumerate(rows, 1) for word in row.split()}


def _vocabulary() -> dict[str, Token]:
    tokens = {phrase: Token(meaning) for meaning, phrases in _PHRASES.items() for phrase in phrases.split(", ")}
    tokens |= _numbered("month", _MONTHS) | _numbered("republican_month", _REPUBLICAN_MONTHS.split())
    tokens |= _numbered("ordinal", _ORDINALS) | _numbered("third", _THIRDS)
    for number, numeral in enumerate(_ROMAN.split(), 1):
        tokens |= {numeral + ending: Token("roman", number) for ending in ("", "e", "ème", "è", "er")}
    for hundreds, name in enumerate(_ITALIAN_CENTURIES.split(), 12):
        tokens[name] = Token("span", span=(Point(hundreds * 100), Point(hundreds * 100 + 99)))
    # Accents are often left out, but a short word without one is another word.
    plain = {
        _unaccented(word): token
        for word, token in tokens.items()
        if not word.isascii() and (len(word) > 3 or token.meaning in {"month", "season"})
    }
    return {phrase.casefold(): token for phrase, token in (plain | tokens).items()}


VOCABULARY = _vocabulary()
LONG_MONTH_NAMES = [word for word, token in VOCABULARY.items() if token.meaning == "month" and len(word) > 4]
