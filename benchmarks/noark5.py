"""Times convert, with validation, on a made-up Noark 5 extraction and a tenth of it: `python benchmarks/noark5.py`."""

import argparse
import hashlib
import tempfile
import uuid
from collections.abc import Iterator
from pathlib import Path

from support import fondsgraph, machine

ENTRIES_IN_A_CASE, CASES_IN_A_CLASS = 5, 50
HEAD = (
    '<?xml version="1.0" encoding="UTF-8"?><arkiv xmlns="http://www.arkivverket.no/standarder/noark5/arkivstruktur"'
    ' xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">'
)


def elements(**values: object) -> str:
    return "".join(f"<{name}>{value}</{name}>" for name, value in values.items() if value != "")


def system_id(name: str) -> str:
    return str(uuid.uuid5(uuid.NAMESPACE_OID, name))


def day(number: int) -> str:
    return f"{2010 + number % 10}-{1 + number % 12:02}-{1 + number % 28:02}"


def event(what: str, number: int) -> dict[str, str]:
    time = f"{8 + number % 8:02}:{number % 60:02}:{number % 59:02}"
    return {f"{what}Dato": f"{day(number)}T{time}", f"{what}Av": f"Behandler Nummer{number % 40}"}


def document(number: int) -> str:
    file = elements(
        versjonsnummer=1, variantformat="Arkivformat", format="RA-PDF", **event("opprettet", number),
        referanseDokumentfil=f"dokumenter/{number}.pdf", sjekksum=hashlib.sha256(b"%d" % number).hexdigest(),
        sjekksumAlgoritme="SHA-256", filstoerrelse=20_000 + number,
    )  # fmt: skip
    return elements(
        systemID=system_id(f"d{number}"), dokumenttype="Brev", dokumentstatus="Dokumentet er ferdigstilt",
        tittel=f"Brev nr. {number}", **event("opprettet", number), tilknyttetRegistreringSom="Hoveddokument",
        dokumentnummer=1, **event("tilknyttet", number), dokumentobjekt=file,
    )  # fmt: skip


def journal_entry(number: int) -> str:
    """One in ten is screened."""
    screening = elements(tilgangsrestriksjon="Personalsaker", skjermingshjemmel="Offl. § 13", skjermingMetadata="Navn")
    party = elements(
        korrespondanseparttype="Avsender" if number % 2 else "Mottaker",
        korrespondansepartNavn=f"Innbygger Nummer{number % 20_000}", postadresse=f"Storgata {number % 200}",
        postnummer="9999", poststed="Nordvik", saksbehandler=f"Behandler Nummer{number % 40}",
    )  # fmt: skip
    own = elements(
        systemID=system_id(f"j{number}"), **event("opprettet", number), **event("arkivert", number),
        skjerming=screening if number % 10 == 3 else "", dokumentbeskrivelse=document(number),
        registreringsID=f"{number // ENTRIES_IN_A_CASE + 1}-{1 + number % ENTRIES_IN_A_CASE}",
        tittel=f"Søknad nr. {number} om løyve til å byggja på Øvre Nordvik", journalaar=day(number)[:4],
        journalsekvensnummer=number + 1, journalpostnummer=1 + number % ENTRIES_IN_A_CASE,
        journalposttype="Inngående dokument" if number % 2 else "Utgående dokument", journalstatus="Arkivert",
        journaldato=day(number), dokumentetsDato=day(number), korrespondansepart=party,
    )  # fmt: skip
    return f'<registrering xsi:type="journalpost">{own}</registrering>'


def case(number: int) -> str:
    year, first = day(number)[:4], number * ENTRIES_IN_A_CASE
    before = elements(
        systemID=system_id(f"m{number}"), mappeID=f"{year}/{number + 1}", tittel=f"Byggesak nr. {number}",
        **event("opprettet", number), avsluttetDato="2020-12-31T12:00:00", avsluttetAv="Arkivtjenesten",
        kryssreferanse=elements(referanseTilMappe=system_id(f"m{number - 1}")) if number % 20 == 7 else "",
    )  # fmt: skip
    after = elements(
        saksaar=year, sakssekvensnummer=number + 1, saksdato=day(number), administrativEnhet=f"Avdeling {number % 8}",
        saksansvarlig=f"Behandler Nummer{number % 40}", saksstatus="Avsluttet",
    )  # fmt: skip
    entries = "".join(map(journal_entry, range(first, first + ENTRIES_IN_A_CASE)))
    return f'<mappe xsi:type="saksmappe">{before}{entries}{after}</mappe>'


def extraction(entries: int) -> Iterator[str]:
    """Valid against version 3.1, and on one line."""
    cases, life = entries // ENTRIES_IN_A_CASE, event("opprettet", 0) | event("avsluttet", 9)
    creator = elements(arkivskaperID="999999999", arkivskaperNavn="Nordvik kommune")
    yield HEAD + elements(systemID=system_id("a"), tittel="Nordvik kommune", **life, arkivskaper=creator)
    yield "<arkivdel>" + elements(systemID=system_id("s"), tittel="Saker", arkivdelstatus="Avsluttet periode", **life)
    yield "<klassifikasjonssystem>" + elements(systemID=system_id("k"), tittel="Arkivnøkkel", **life)
    for code, first in enumerate(range(0, cases, CASES_IN_A_CLASS)):
        yield "<klasse>" + elements(systemID=system_id(f"k{code}"), klasseID=code, tittel=f"Emne {code}", **life)
        yield from map(case, range(first, min(first + CASES_IN_A_CLASS, cases)))
        yield "</klasse>"
    yield "</klassifikasjonssystem></arkivdel></arkiv>"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--entries", type=int, default=100_000)
    parser.add_argument("--audiences", nargs="+", default=["public", "all"])
    options = parser.parse_args()
    print(machine())
    with tempfile.TemporaryDirectory() as scratch:
        source, tenths = Path(scratch, "arkivstruktur.xml"), dict[str, float]()
        for entries in (options.entries // 10, options.entries):
            with source.open("w", encoding="utf-8") as file:
                file.writelines(extraction(entries))
            for audience in options.audiences:
                run = fondsgraph("convert", source, "-o", Path(scratch, f"{audience}{entries}"), "--audience", audience)
                growth = run.seconds / tenths.setdefault(audience, run.seconds)
                print(
                    f"{entries:7,} journal entries, {source.stat().st_size / 1e6:3.0f} MB, {audience:6}"
                    f" {run.seconds:6.1f} s {run.megabytes:5.0f} MB, {growth:.1f} times the tenth"
                )


if __name__ == "__main__":
    main()
