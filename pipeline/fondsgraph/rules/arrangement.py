"""A profile's choices for archives that arrive with no description: case archives and folder trees."""

from dataclasses import dataclass, field

from fondsgraph.model.text.keys import name_key

CASE_FIELDS = {
    "case_number": ("Saksnr", "Saksnummer"),
    "journal_number": ("Journalnr", "Journalnummer"),
    "title": ("Tittel", "Emne", "Sakstittel", "Subject"),
    "created": ("Opprettet", "Dato", "Sendt", "Date", "Sent"),
    "last_activity": ("Siste aktivitet",),
    "meeting_date": ("Møtedato",),
    "status": ("Status",),
    "handler": ("Saksbehandler",),
    "alternate_handler": ("Alternativ saksbehandler", "Alt. saksbehandler"),
    "code": ("Arkivnøkkel", "Arkivkode"),
    "type": ("Type",),
    "read_access": ("Lesetilgang",),
    "content": ("Innhold",),
    "attachment": ("Vedlegg", "Attachments"),
    "sender": ("Fra", "Fra e-post", "From"),
    "addressee": ("Til", "Til e-post", "To"),
    "copy": ("Kopi", "Kopi til", "Kopi til e-post", "Cc"),
}
"""What a field of a case or document means, and the names that it goes by."""

GROUPINGS = ("none", "top-code", "year")


@dataclass(frozen=True)
class Fonds:
    identifier: str = ""
    title: str = ""
    description: str = ""


@dataclass(frozen=True)
class CaseRules:
    group_by: str = "none"
    case_file: str = "sak.txt"
    notes_file: str = "notater.txt"
    open_access: tuple[str, ...] = ("åpen",)
    first_year: int = 1970
    """A two-digit year is in the hundred years from this one."""
    fields: dict[str, str] = field(default_factory=dict)
    """Further names, each with what it means."""
    file_plan: str = ""
    """A table with all the classes of the file plan."""
    renamed: str = ""
    """A CSV file with the names that attachments had, and those that conversion gave them."""

    def meanings(self) -> dict[str, str]:
        usual = {name_key(name): meaning for meaning, names in CASE_FIELDS.items() for name in names}
        return usual | {name_key(name): meaning for name, meaning in self.fields.items()}

    def full_year(self, digits: str) -> int:
        return int(digits) if len(digits) == 4 else self.first_year + (int(digits) - self.first_year) % 100


@dataclass(frozen=True)
class FolderRules:
    levels: tuple[str, ...] = ()
    """By depth. The last holds for all that is deeper."""
    patterns: dict[str, str] = field(default_factory=dict)
    """A pattern for a folder's name, such as `19??`, and its level."""
    leading_code: bool = False
    checksums: bool = False
    inspect: bool = False
