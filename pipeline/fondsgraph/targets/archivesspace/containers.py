"""ArchivesSpace holds a unit's containers as chains of at most three, such as box, folder and item."""

from collections.abc import Iterator

from fondsgraph.model.description import Entry, Unit, of_kind

_LONGEST_CHAIN = 3


def chain_containers(unit: Unit, new_ids: Iterator[str]) -> None:
    """Says outright what is inside what, since the importer would put each container in the one before it."""
    containers = [each for each in of_kind(unit.entries, "container") if each.text]
    linked = [container for chain in _chains(containers) for container in _linked(chain, new_ids)]
    unit.entries = [entry for entry in unit.entries if entry.kind != "container"] + linked


def _type_of(container: Entry) -> str:
    return container.details.get("type") or container.details.get("label", "container")


def _chains(containers: list[Entry]) -> list[list[Entry]]:
    """One for each container that has no other inside it, from the outermost in."""
    chains: list[list[Entry]] = []
    by_id: dict[str, list[Entry]] = {}
    for container in containers:
        if inside := container.details.get("inside", "").split():
            outer = by_id.get(inside[0], [])
        else:
            outer = chains[-1] if chains else []
            types = list(map(_type_of, outer))
            outer = outer[: types.index(_type_of(container))] if _type_of(container) in types else outer
        chains = [*(chain for chain in chains if chain is not outer), [*outer, container]]
        by_id[container.details.get("id", "")] = chains[-1]
    return chains


def _linked(chain: list[Entry], new_ids: Iterator[str]) -> list[Entry]:
    linked: list[Entry] = []
    for container in chain[:_LONGEST_CHAIN]:
        details = {"id": next(new_ids), "type": _type_of(container)}
        details |= {"inside": linked[-1].details["id"]} if linked else _instance_label(container)
        linked.append(Entry("container", container.text, details, internal=container.internal))
    linked[-1].text += "".join(f", {_type_of(inner)} {inner.text}" for inner in chain[_LONGEST_CHAIN:])
    return linked


def _instance_label(container: Entry) -> dict[str, str]:
    """The importer reads the label as the kind of material, with a barcode in brackets."""
    label = container.details.get("label", "")
    label = "" if label.casefold() == _type_of(container).casefold() else label
    if (barcode := container.details.get("barcode")) and barcode not in label:
        label = f"{label or 'mixed_materials'} [{barcode}]"
    return {"label": label} if label else {}
