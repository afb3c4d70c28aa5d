"""What a file for another system's importer has in common, whichever standard it is in."""

from abc import abstractmethod
from typing import Any, ClassVar

from fondsgraph.model.description import Description, Entry, Owner
from fondsgraph.model.findings import Finding, Log
from fondsgraph.rules.profile.choices import Profile
from fondsgraph.targets.hiding import leave_out_internal
from fondsgraph.targets.xml.builder import Builder, Details, Element, name_of

_FOR_OUR_READER = {"supplied", "kind", "part", "spacing", "wording", "normal_as_written", "group"}
"""Details that only help fondsgraph to read its own file back."""


class Dialect(Builder):
    """Goes before a standard's writer among a class's bases. `format_name` is the system's name."""

    hides_owners: ClassVar[bool] = False
    """Whether the system can hide a whole unit, agent or document."""

    def __init__(self, description: Any, profile: Profile, log: Log) -> None:
        super().__init__(description, log)
        self.profile = profile

    @classmethod
    def write(cls, description: Description, profile: Profile, log: Log) -> bytes | None:
        """Nothing for a description that is internal as a whole, where the system would show it."""
        if not leave_out_internal(
            description, cls.format_name, log, hides_owners=cls.hides_owners, can_hide=cls.can_hide
        ):
            return None
        writer = cls(description, profile, log)
        writer.adapt()
        writer.find_ids(description)
        return writer.file()

    @staticmethod
    def can_hide(entry: Entry, owner: Owner) -> bool:
        """Asked of each internal entry, if the system hides owners. All entries of an internal owner are internal."""
        return owner.internal

    def adapt(self) -> None:
        """Changes the description to what the system takes, before it is written."""

    @abstractmethod
    def file(self) -> bytes: ...

    def demand(self, what: str, key: str, unit: str = "") -> None:
        """Reports a value that neither the graph nor the profile has. The file is still written."""
        message = f"{self.format_name} refuses a file without {what}."
        remedy = f"Add it to the source, or set {key} in the profile."
        self.log.findings.append(Finding("violation", "missing-value", message, remedy, self.log.source, unit=unit))

    def leave_out(self, what: str) -> None:
        self.log.omit(what, f"{self.format_name} has no place for it.")

    def date_details(self, date: Entry, element_name: str) -> Details:
        """With the normal form, which no importer works out for itself."""
        details = self.take(date)
        details.pop("normal_as_written", None)
        return details

    def finish(self, element: Element, details: Details) -> None:
        """A detail with no attribute is reported, since only fondsgraph would read it from the file."""
        self.place(element, details)
        for key, value in details.items():
            if value and key not in _FOR_OUR_READER:
                self.leave_out(f"the {key.replace('_', ' ')} of <{name_of(element)}>")
