"""An index of statements for lowering. It remembers which were read, so that the rest can be reported."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

import pyoxigraph as ox

from fondsgraph.rdf.namespaces import expand
from fondsgraph.rico.other_tools.earlier_names import current_name
from fondsgraph.rico.vocabulary import ancestors, terms

_MARKUP_TYPES = {ox.NamedNode(expand(name)) for name in ("rdf:HTML", "rdf:XMLLiteral")}


class Text(NamedTuple):
    """A literal. A resource is a plain string."""

    value: str
    language: str = ""
    is_markup: bool = False


Values = list[str | Text]
NOTHING_SAID: Mapping[str, Values] = {}


class _Properties(dict[str, tuple[str, str]]):
    """By IRI, each one's prefixed name and its inverse."""

    def __missing__(self, iri: str) -> tuple[str, str]:
        name = current_name(iri)
        names = self[iri] = name, terms()[name].inverse if name in terms() else ""
        return names


@lru_cache(maxsize=1024)
def classes_above(*types: str | Text) -> frozenset[str]:
    names = [current_name(iri) for iri in types if isinstance(iri, str)]
    return frozenset(names).union(*map(ancestors, names))


class Graph:
    def __init__(self, quads: Iterable[ox.Quad] = ()) -> None:
        self._stated, self._implied = dict[str, dict[str, Values]](), dict[str, dict[str, list[str]]]()
        self.stated: Mapping[str, dict[str, Values]] = self._stated
        self.implied: Mapping[str, Mapping[str, list[str]]] = self._implied
        """By target and inverse property, the subjects that lead to it."""
        self._properties, self._members = _Properties(), defaultdict[str, list[str]](list)
        self._read: set[int] = set()
        """The identities of lists of values, and of all that is said of a subject that was skipped."""
        self.add(quads)

    def add(self, quads: Iterable[ox.Quad]) -> None:
        """Most of a rebuild's time goes here, so it asks each term as little as it can."""
        properties, implied, new_tuple = self._properties, self._implied, tuple.__new__
        triple, literal, named = ox.Triple, ox.Literal, ox.NamedNode
        last, subject, said = None, "", dict[str, Values]()
        value: str | Text
        for quad in quads:
            resource, term, (name, inverse) = quad.subject, quad.object, properties[quad.predicate.value]
            if type(term) is triple or type(resource) is triple:
                continue
            if last is None or resource != last:
                last, subject = resource, resource.value if type(resource) is named else str(resource)
                said = self._stated.setdefault(subject, {})
            if type(term) is literal:
                words = term.value
                is_markup = ("<" in words or "&" in words or "\n" in words) and term.datatype in _MARKUP_TYPES
                value = new_tuple(Text, (words, term.language or "", is_markup))
            else:
                value = term.value if type(term) is named else str(term)
                if inverse:
                    implied.setdefault(value, {}).setdefault(inverse, []).append(subject)
                elif name == "rdf:type":
                    self._members[value].append(subject)
            if name in said:
                said[name].append(value)
            else:
                said[name] = [value]

    def restate(self, subject: str, name: str, target: str, narrower: str) -> None:
        """Puts a narrower property in the place of one link, in whichever direction that is stated."""
        inverse = terms()[name].inverse
        for one, link, other in ((subject, name, target), (target, inverse, subject)):
            for said in (self.stated.get(one, {}), self._implied.get(one, {})):
                while other in said.get(link, ()):
                    said[link].remove(other)
                if link in said and not said[link]:
                    self._read.discard(id(said.pop(link)))
        self._stated.setdefault(subject, {}).setdefault(narrower, []).append(target)
        self._implied.setdefault(target, {}).setdefault(self._properties[expand(narrower)][1], []).append(subject)

    def uses(self, *names: str) -> bool:
        """Whether any statement has one of the properties, or the inverse of one."""
        return any(name in names or inverse in names for name, inverse in self._properties.values())

    def properties(self, subject: str) -> tuple[str, ...]:
        """Those stated of the subject, and those whose inverse leads to it. Some may be there twice."""
        return (*self.stated.get(subject, ()), *self.implied.get(subject, ()))

    def texts(self, subject: str, name: str) -> list[Text]:
        if not (values := self.stated.get(subject, NOTHING_SAID).get(name)):
            return []
        if len(values) > 1:
            found = sorted({value for value in values if isinstance(value, Text)})
        else:
            found = [] if isinstance(value := values[0], str) else [value]
        if found:
            self._read.add(id(values))
        return found

    def text(self, subject: str, *names: str) -> str:
        """The first literal of the first property that has one."""
        said = self.stated.get(subject, NOTHING_SAID)
        for name in names:
            if name in said and (texts := self.texts(subject, name)):
                return texts[0].value
        return ""

    def stated_links(self, subject: str, name: str) -> list[str]:
        if not (values := self.stated.get(subject, NOTHING_SAID).get(name)):
            return []
        if len(values) > 1:
            found = sorted({value for value in values if isinstance(value, str)})
        else:
            found = [value] if isinstance(value := values[0], str) else []
        if found:
            self._read.add(id(values))
        return found

    def links(self, subject: str, name: str) -> list[str]:
        """What the property leads to, in whichever direction it is stated."""
        stated, implied = self.stated_links(subject, name), self.implied.get(subject)
        if not implied or name not in implied:
            return stated
        inverse, others = terms()[name].inverse, implied[name]
        self._read.update(id(self.stated[other][inverse]) for other in others)
        return sorted({*stated, *others})

    def implied_links(self, subject: str, name: str) -> list[str]:
        """What states the inverse of the subject."""
        return self.implied.get(subject, {}).get(name, [])

    def classes(self, subject: str) -> frozenset[str]:
        """Its classes, with all that RiC-O has above them."""
        return classes_above(*self.stated.get(subject, NOTHING_SAID).get("rdf:type", ()))

    def of_class(self, name: str) -> set[str]:
        return {
            subject for each, subjects in self._members.items() if name in classes_above(each) for subject in subjects
        }

    def having(self, name: str) -> list[str]:
        return [subject for subject, said in self.stated.items() if name in said] if self.uses(name) else []

    def skip(self, subject: str, *names: str) -> None:
        """Counts as read what only repeats other statements."""
        said = self.stated.get(subject, NOTHING_SAID)
        self._read.add(id(said))
        for name in names:
            if name in said:
                self._read.add(id(said[name]))

    def unread(self) -> dict[str, Counter[str]]:
        """For each property, the subjects of the statements that nothing asked for.

        A class is not counted where anything else about its subject was read.
        """
        left: dict[str, Counter[str]] = {}
        read = self._read
        for subject, said in self._perhaps_unread():
            for name, values in said.items():
                if id(values) not in read and (
                    name != "rdf:type" or (id(said) not in read and read.isdisjoint(map(id, said.values())))
                ):
                    left.setdefault(name, Counter())[subject] = len(set(values))
        return left

    def _perhaps_unread(self) -> Iterable[tuple[str, Mapping[str, Values]]]:
        return self.stated.items()
