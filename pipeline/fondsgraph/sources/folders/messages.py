"""Describes e-mail as a case archive's documents are: subject, date, sender, addressees and attachments."""

import re
from collections import Counter

from fondsgraph.files.decoding import composed
from fondsgraph.files.inspection.facts import Attachment, Contents, Correspondent, Message
from fondsgraph.files.tree import File
from fondsgraph.model.description import Entry, Unit, shared_details
from fondsgraph.model.languages import is_scandinavian
from fondsgraph.model.text.prose import set_prose
from fondsgraph.model.text.tree import Node
from fondsgraph.model.text.words import Words
from fondsgraph.sources.cases.agents import Register, split_names
from fondsgraph.sources.cases.text import Field, Record
from fondsgraph.sources.folders.dating import dates_inside, span_of
from fondsgraph.sources.folders.file_records import file_item, id_of, media_type_by_suffix, path_identifier
from fondsgraph.sources.placed_findings import Place
from fondsgraph.sources.reading import Reading

_IN_NORWEGIAN = {
    "From": "Fra", "To": "Til", "Cc": "Kopi til", "Bcc": "Blindkopi til", "Attachments": "Vedlegg",
    "Message": "Melding",
}  # fmt: skip
_NO_TEXT = re.compile("[\\s\x00-\x1f\x7f\ud800-\udfff\ufffe\uffff]+")
_MEDIA_TYPE = re.compile(r"(?!application/octet-stream)[a-z]+/[\w.+-]+", re.ASCII)


def file_unit(file: File, above: Place, register: Register, reading: Reading, hides_path: bool = False) -> Unit:
    """A message is a record and a mailbox a set of them. Any other file is described as a file."""
    unit = file_item(file, above, reading, hides_path)
    inspection, writer = reading.examined.details_of(file), _MessageWriter(register, reading, hides_path)
    if inspection and inspection.mailbox:
        writer.fill_mailbox(Place(unit, unit.path, above), file, inspection.mailbox)
    elif inspection and inspection.contents.message:
        writer.fill(unit, file.path, inspection.contents.message)
    for each in (unit, *unit.parts) if hides_path else ():
        for entry in each.entries:
            entry.internal |= entry.kind in {"identifier", "digital_object"}
    return unit


def _tidy(text: str) -> str:
    return composed(_NO_TEXT.sub(" ", text).strip())


class _MessageWriter:
    def __init__(self, register: Register, reading: Reading, hides_path: bool) -> None:
        self.register, self.reading, self.hides_path = register, reading, hides_path

    def _word(self, english: str) -> str:
        return _IN_NORWEGIAN[english] if is_scandinavian(self.reading.language) else english

    def fill_mailbox(self, place: Place, file: File, messages: list[Contents]) -> None:
        box, seen = place.unit, Counter[str]()
        for number, contents in enumerate(messages, 1):
            message, path = contents.message or Message(), f"{file.path}#{number}"
            # A message keeps its IRI when others are taken out of the mailbox.
            key = _tidy(message.message_id or f"{contents.created} {message.subject}")
            seen[key] += 1
            unit = Unit("item", id_of(f"{file.path}#{key}#{seen[key]}"), internal=box.internal, path=box.path)
            unit.entries = [path_identifier(path), Entry("title", f"{self._word('Message')} {number}")]
            unit.entries += dates_inside(contents, self.reading.log)
            unit.words = (Words(path, contents.packed_words),) if contents.packed_words else ()
            self.fill(unit, path, message)
            for kind, fault, remedy in contents.faults:
                self.reading.findings.warn(Place(unit, box.path, place), kind, f"Message {number}: {fault}", remedy)
            box.parts.append(unit)
        box.level, box.words = "file", ()
        if span := span_of(entry for part in box.parts for entry in part.entries):
            box.entries = [*(each for each in box.entries if each.kind not in {"date", "other_date"}), *span]

    def fill(self, unit: Unit, path: str, message: Message) -> None:
        if subject := _tidy(message.subject):
            unit.entries = [Entry("title", subject) if each.kind == "title" else each for each in unit.entries]
        lists = (
            ("From", "sender", message.senders),
            ("To", "addressee", message.addressees),
            ("Cc", "copy", message.copies),
        )
        fields = [
            Field(self._word(name), meaning, "; ".join(filter(None, map(_as_a_case_has_it, people))), line=0)
            for name, meaning, people in lists
        ]
        unit.entries += self.register.entries(Record(fields), is_public=False)
        for name, _, people in lists:
            unit.entries += self._unlisted(name, [each for each in people if each.address and not _is_usual(each)])
        unit.entries += self._unlisted("Bcc", message.blind_copies)
        if message.attachments:
            unit.entries += self._attachments(path, message.attachments)

    def _note(self, name: str, text: str = "", internal: bool = False) -> Entry:
        heading = self._word(name)
        return Entry("odd", text, shared_details(type=heading.lower(), heading=heading), internal=internal)

    def _unlisted(self, name: str, people: list[Correspondent]) -> list[Entry]:
        """Those who are kept as written, for the staff alone."""
        text = "; ".join(_tidy(f"{each.name} <{each.address}>" if each.address else each.name) for each in people)
        return [self._note(name, text, internal=True)] if text else []

    def _attachments(self, path: str, attachments: list[Attachment]) -> list[Entry]:
        note, objects, names = self._note("Attachments"), [], list[Node | str]()
        for number, attachment in enumerate(attachments, 1):
            name, link = _tidy(attachment.name) or f"attachment-{number}", f"{_tidy(path)}#attachment-{number}"
            declared = _MEDIA_TYPE.fullmatch(attachment.media_type.lower())
            details = {"href": link, "label": name, "digital_type": "borndigital"}
            details["media_type"] = declared[0] if declared else media_type_by_suffix(name)
            if attachment.sha256:
                details |= {"size": str(attachment.size), "sha256": attachment.sha256}
            objects.append(Entry("digital_object", "", details))
            names.append(Node("p", [name if self.hides_path else Node("a", [name], {"href": link})]))
        set_prose(note, names)
        return [note, *objects]


def _is_usual(correspondent: Correspondent) -> bool:
    """Whether its address is one that the register knows for an address, and so withholds."""
    return [each.address for each in split_names(correspondent.address)] == [correspondent.address.lower()]


def _as_a_case_has_it(correspondent: Correspondent) -> str:
    """Many programs give the address as the name too. Lotus Notes has an @ in a name that has a slash."""
    words = _tidy(re.sub(r'[";<>]', " ", correspondent.name)).split()
    name = " ".join(word for word in words if "@" not in word or "/" in word)
    address = correspondent.address if _is_usual(correspondent) else ""
    if not name:
        return address
    return f'"{name}" <{address}>' if address else f'"{name}"'
