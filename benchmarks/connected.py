"""How many finding aids share an agent, place or term with another: python benchmarks/connected.py FOLDER_OF_TURTLE"""

import sys
from collections import Counter
from pathlib import Path

import pyoxigraph as ox

RICO = "https://www.ica.org/standards/RiC/ontology#"
FINDING_AID = "https://www.ica.org/standards/RiC/vocabularies/documentaryFormTypes#FindingAid"
# Languages, levels and roles would join nearly all files, and say nothing of what they are about.
THINGS = {RICO + name for name in ("Agent", "Place", "Concept", "DocumentaryFormType", "OccupationType", "Activity")}
KEEPERS = {RICO + "hasOrHadHolder", RICO + "hasOrHadManager"}


def named_in(path):
    """What a finding aid names, and which of that keeps it. None for any other file."""
    quads = list(ox.parse(path=path))
    if not any(quad.object.value == FINDING_AID for quad in quads):
        return None
    things = {quad.subject for quad in quads if quad.object.value in THINGS and "#" not in quad.subject.value}
    return things, {quad.object for quad in quads if quad.predicate.value in KEEPERS}


def sharing(sets):
    uses = Counter(thing for things in sets for thing in things)
    return sum(any(uses[thing] > 1 for thing in things) for things in sets)


if __name__ == "__main__":
    aids = [found for path in Path(sys.argv[1]).rglob("*.ttl") if (found := named_in(path))]
    print(f"{len(aids)} finding aids")
    print(f"{sharing([things for things, _ in aids])} share something with another")
    print(f"{sharing([things - keepers for things, keepers in aids])} share more than a holder")
