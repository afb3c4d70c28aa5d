"""The elements of `arkivstruktur.xml`, by what becomes of them."""

from typing import NamedTuple

from fondsgraph.model.kinds import Kind


def _names(text: str) -> frozenset[str]:
    return frozenset(text.split())


CLASSIFICATION, DOCUMENT = "klassifikasjonssystem", "dokument"
LEVELS = {
    "arkiv": "subfonds",
    "arkivdel": "series",
    "klassifikasjonssystem": CLASSIFICATION,
    "klasse": "class",
    # A subtype belongs in xsi:type, but some systems make it the element's name.
    **dict.fromkeys(("mappe", "saksmappe", "moetemappe"), "file"),
    **dict.fromkeys(("registrering", "basisregistrering", "journalpost", "moeteregistrering", "arkivnotat"), "item"),
    "dokumentbeskrivelse": DOCUMENT,
}
DOCUMENT_LEVELS = {"item", DOCUMENT}

NUMBERS = {"saksnummer": ("saksaar", "sakssekvensnummer"), "journalnummer": ("journalaar", "journalsekvensnummer")}
"""Each is a year and a running number."""
CODES = ("mappeID", "registreringsID", "klasseID")

SPANS = {
    "subfonds": (("opprettetDato", "avsluttetDato"),),
    "series": (("arkivperiodeStartDato", "arkivperiodeSluttDato"), ("opprettetDato", "avsluttetDato")),
    "file": (("opprettetDato", "avsluttetDato"), ("saksdato", "avsluttetDato")),
}
"""By level, the best first. The day that a class was made tells nothing of its records."""
RECORD_DATES = ("dokumentetsDato", "journaldato", "opprettetDato")
OTHER_DATES = {"moetedato": "møtedato", "journaldato": "journaldato", "mottattDato": "mottatt", "sendtDato": "sendt"}


class Value(NamedTuple):
    """An element that is an entry by itself."""

    kind: Kind
    heading: str = ""


VALUES = {
    "noekkelord": Value("subject"),
    "dokumenttype": Value("genre"),
    "klassifikasjonstype": Value("description_type"),
    "tilknyttetRegistreringSom": Value("description_type"),
    "moetested": Value("subject_place", "Møtested"),
    **dict.fromkeys(("journalposttype", "moeteregistreringstype"), Value("odd", "Type")),
    **dict.fromkeys(
        _names("arkivstatus arkivdelstatus saksstatus journalstatus moeteregistreringsstatus dokumentstatus"),
        Value("odd", "Status"),
    ),
}


class Role(NamedTuple):
    kind: Kind
    word: str
    agent_type: str = ""


ROLES = {
    "saksansvarlig": Role("creator", "saksansvarlig", "person"),
    "saksbehandler": Role("creator", "saksbehandler", "person"),
    "forfatter": Role("creator", "forfatter"),
    "administrativEnhet": Role("provenance", "administrativ enhet", "corporateBody"),
    "utvalg": Role("provenance", "utvalg", "corporateBody"),
}


class Party(NamedTuple):
    """The elements that hold a party's name, role and number, and what it is where no role is given."""

    name: str
    role: str
    number: str
    usual: Role


PARTIES = {
    "korrespondansepart": Party(
        "korrespondansepartNavn", "korrespondanseparttype", "", Role("linked_agent", "korrespondansepart")
    ),
    "part": Party("partNavn", "partRolle", "partID", Role("linked_agent", "part")),
    "sakspart": Party("sakspartNavn", "sakspartRolle", "sakspartID", Role("linked_agent", "part")),
    "moetedeltaker": Party(
        "moetedeltakerNavn", "moetedeltakerFunksjon", "", Role("linked_agent", "møtedeltaker", "person")
    ),
}


class Link(NamedTuple):
    kind: Kind
    wording: str


LINKS = {
    "referanseArkivdel": Link("related_unit", "Hører også til arkivdel"),
    "referanseForloeper": Link("replaces", "Avløser arkivdel"),
    "referanseArvtaker": Link("replaced_by", "Avløst av arkivdel"),
    "referanseSekundaerKlassifikasjon": Link("related_unit", "Sekundær klasse"),
    "referanseTilKlasse": Link("related_unit", "Se også klasse"),
    "referanseTilMappe": Link("related_unit", "Se også mappe"),
    "referanseTilRegistrering": Link("related_unit", "Se også registrering"),
    "referanseForrigeMoete": Link("related_unit", "Forrige møte"),
    "referanseNesteMoete": Link("related_unit", "Neste møte"),
    "referanseTilMoeteregistrering": Link("related_unit", "Til møteregistrering"),
    "referanseFraMoeteregistrering": Link("related_unit", "Fra møteregistrering"),
    "referanseAvskrivesAvJournalpost": Link("related_unit", "Avskrives av journalpost"),
}


class Note(NamedTuple):
    """Elements that are kept together, with a line for each."""

    kind: Kind
    heading: str
    names: frozenset[str]


HISTORY = Note("processinfo", "", _names(
    """opprettetDato opprettetAv avsluttetDato avsluttetAv arkivertDato arkivertAv tilknyttetDato tilknyttetAv saksdato
    arkivperiodeStartDato arkivperiodeSluttDato dokumentetsDato forfallsdato offentlighetsvurdertDato utlaantDato
    utlaantTil journalenhet moetedato journaldato mottattDato sendtDato"""
))  # fmt: skip
FACTS = Note("didnote", "", _names(
    """dokumentmedium journalpostnummer dokumentnummer antallVedlegg moetenummer moetesakstype saksaar sakssekvensnummer
    journalaar journalsekvensnummer"""
))  # fmt: skip
NOTES = {
    "merknad": Note("odd", "Merknad", _names("merknadstekst merknadstype merknadsdato merknadRegistrertAv")),
    "presedens": Note("odd", "Presedens", _names(
        """presedensDato opprettetDato opprettetAv tittel beskrivelse presedensHjemmel rettskildefaktor
        presedensGodkjentDato presedensGodkjentAv avsluttetDato avsluttetAv presedensStatus"""
    )),
    "elektroniskSignatur": Note("odd", "Elektronisk signatur", _names(
        "elektroniskSignaturSikkerhetsnivaa elektroniskSignaturVerifisert verifisertDato verifisertAv"
    )),
    "avskrivning": Note("processinfo", "Avskrivning", _names("avskrivningsdato avskrevetAv avskrivningsmaate")),
    "dokumentflyt": Note("processinfo", "Dokumentflyt", _names(
        "flytTil flytFra flytMottattDato flytSendtDato flytStatus flytMerknad"
    )),
    "kassasjon": Note("appraisal", "Kassasjon", _names(
        "kassasjonsvedtak kassasjonshjemmel bevaringstid kassasjonsdato"
    )),
    "utfoertKassasjon": Note("appraisal", "Utført kassasjon", _names("kassertDato kassertAv")),
    "sletting": Note("appraisal", "Sletting", _names("slettingstype slettetDato slettetAv")),
    "skjerming": Note("accessrestrict", "Skjerming", _names(
        """tilgangsrestriksjon skjermingshjemmel skjermingMetadata skjermingDokument skjermingsvarighet
        skjermingOpphoererDato"""
    )),
    "gradering": Note("accessrestrict", "Gradering", _names(
        "grad gradering graderingsdato gradertAv nedgraderingsdato nedgradertAv"
    )),
}  # fmt: skip

FILE_FACTS = _names(
    "systemID versjonsnummer format formatDetaljer opprettetDato opprettetAv sjekksum sjekksumAlgoritme filstoerrelse"
)
FILE_NOTES = {
    "elektroniskSignatur": NOTES["elektroniskSignatur"].names,
    "konvertering": _names(
        """konvertertDato konvertertAv konvertertFraFormat konvertertTilFormat konverteringsverktoey
        konverteringskommentar"""
    ),
}

PRIVATE = _names(
    """postadresse postnummer poststed land epostadresse telefonnummer kontaktperson partID sakspartID
    virksomhetsspesifikkeMetadata"""
)
"""Kept for staff alone."""

_READ_BY_NAME = _names(
    """offentligTittel oppbevaringssted kryssreferanse arkivskaper arkivskaperID arkivskaperNavn dokumentobjekt
    variantformat referanseDokumentfil"""
)
KNOWN = frozenset[str]().union(
    LEVELS, *NUMBERS.values(), CODES, VALUES, ROLES, PARTIES, LINKS, NOTES, FILE_FACTS, FILE_NOTES,
    PRIVATE, *((party.name, party.role) for party in PARTIES.values()), *FILE_NOTES.values(),
    *(note.names for note in (HISTORY, FACTS, *NOTES.values())), _READ_BY_NAME,
)  # fmt: skip
