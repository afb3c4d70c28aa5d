"""A crosswalk file: which columns of a table make which entries. It serves both reading and writing."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from fondsgraph.model.kinds import Kind


@dataclass(frozen=True)
class FieldRule:
    """Makes entries of one kind. Each other text is the name of a column."""

    kind: Kind = ""
    text: str = ""
    start: str = ""
    end: str = ""
    details: dict[str, str] = field(default_factory=dict)
    """Detail to column."""
    fixed: dict[str, str] = field(default_factory=dict)
    """Details that every such entry has, by which the writer also finds it."""
    values: dict[str, str] = field(default_factory=dict)
    """Words in the details' columns or in `kind_from`, and what to read them as."""
    kind_from: str = ""
    kinds: dict[str, Kind] = field(default_factory=dict)
    """Words in that column, and the kinds that they make. Any other word makes `kind`."""
    wording: str = "event_type_wording"
    """The detail that keeps the word, unless it is the first listed for its kind."""
    parts: tuple["FieldRule", ...] = ()
    many: bool = False
    """A cell holds several values, and the columns match by position."""
    together: str = ""
    """Rules that share this name match by position too."""
    takes_rest: bool = False
    """The writer also puts here the entries of this kind that have no other place."""
    internal: bool = False

    def columns(self) -> Iterator[str]:
        yield from filter(None, (self.text, self.start, self.end, self.kind_from, *self.details.values()))
        for part in self.parts:
            yield from part.columns()

    def internal_columns(self) -> Iterator[str]:
        if self.internal:
            yield from self.columns()
        for part in self.parts:
            yield from part.internal_columns()

    def word_for(self, kind: Kind) -> str:
        return next((word for word, made in self.kinds.items() if made == kind), "")


@dataclass(frozen=True)
class JoinRule:
    """Makes Dublin Core entries from the rows that a record's own row leads to. `{name}` in a text is a column."""

    kind: Kind = ""
    through: tuple[str, ...] = ()
    """The tables on the way. One with `?` after it may be left out."""
    text: tuple[str, ...] = ()
    """Each gives a value, unless its columns are empty."""
    glue: str = ""
    """What joins those into one value."""
    gather: bool = False
    """All rows make one value: their lines, or the outer years."""
    start: str = ""
    end: str = ""
    details: dict[str, str] = field(default_factory=dict)
    values: dict[str, str] = field(default_factory=dict)
    when: dict[str, str] = field(default_factory=dict)
    """Columns, and the patterns that their cells must match."""
    unless: dict[str, str] = field(default_factory=dict)
    pick: str = ""
    """`youngest` or `older`, among the rows that one row leads to."""
    refers: bool = False
    """The value is the identifier of the record that the last table's row is."""


@dataclass(frozen=True)
class Entity:
    """A table whose rows are records."""

    table: str = ""
    uses: tuple[str, ...] = ()
    """The shared lists of rules that it has too."""
    fields: tuple[JoinRule, ...] = ()


@dataclass(frozen=True)
class TableCrosswalk:
    format_version: int = 1
    describes: str = "units"
    """`units`, `agents`, or `records` for a dump of several tables."""
    recognised_by: tuple[tuple[str, ...], ...] = ()
    """A header is this table's if it has all the columns of one of these lists."""
    aliases: dict[str, str] = field(default_factory=dict)
    """Other names of columns."""
    separator: str = "|"
    nothing: str = ""
    """What stands for no value at a position."""
    key: str = ""
    """The column that identifies a unit, or whose value gathers the rows of one agent."""
    parent: str = ""
    parent_elsewhere: str = ""
    """A column that names a parent outside the table."""
    level: str = ""
    status: str = ""
    public: tuple[str, ...] = ()
    """The statuses that are public. Any other withholds the row."""
    status_optional: bool = False
    """The format lets the column be absent or empty, and such a row is public."""
    agent_type: str = ""
    agent_types: dict[str, str] = field(default_factory=dict)
    by_name: bool = False
    """Tables in the same folder name each other's agents."""
    holders: bool = False
    """The agents are archival institutions."""
    language: str = ""
    """The column with a row's language. A row with an earlier one's key and another language translates that."""
    stated_language: str = ""
    """A column with the true language of a row that is filed under English."""
    terms: dict[str, str] = field(default_factory=dict)
    """Columns that hold AtoM's terms in any of its languages, each with the list that they are from."""
    order: tuple[str, ...] = ()
    """The columns, as they are written."""
    fields: tuple[FieldRule, ...] = ()
    entities: tuple[Entity, ...] = ()
    shared: dict[str, tuple[JoinRule, ...]] = field(default_factory=dict)
    keys: dict[str, tuple[str, ...]] = field(default_factory=dict)
    """For a table, further columns by which other rows name its rows."""
    sector: str = ""
    collection_level: str = ""
    """Where the records are archives, the level of those that are collections."""

    def rules_of(self, entity: Entity) -> list[JoinRule]:
        return [*entity.fields, *(rule for name in entity.uses for rule in self.shared[name])]

    def columns(self) -> list[str]:
        own = (self.key, self.parent, self.level, self.status, self.agent_type, self.language, self.stated_language)
        return list(dict.fromkeys([*filter(None, own), *(name for rule in self.fields for name in rule.columns())]))
