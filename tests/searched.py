"""A small store in four languages, for the tests of search and of its page."""

import fondsgraph
from support import BASE, component, eac, ead, write


def finding_aid(record_id, title, language, *parts, did="", names=""):
    declared = (
        f'<languagedeclaration><language langcode="{language}"/><script scriptcode="Latn"/></languagedeclaration>'
    )
    body = (f"<controlaccess>{names}</controlaccess>" if names else "") + f"<dsc>{''.join(parts)}</dsc>"
    return ead(body, declared if language else "", f"<unittitle>{title}</unittitle>{did}", record_id)


def unit(title, *parts, code="", years="", note="", address="", subject=""):
    did = f"<unitid>{code}</unitid>" if code else ""
    did += f"<unitdate>{years}</unitdate>" if years else ""
    did += f'<dao daotype="derived" href="{address}"/>' if address else ""
    body = f"<scopecontent><p>{note}</p></scopecontent>" if note else ""
    body += f"<controlaccess><subject><part>{subject}</part></subject></controlaccess>" if subject else ""
    return component(title, body + "".join(parts), did=did)


def people(*names):
    return "".join(f"<persname><part>{name}</part></persname>" for name in names)


SOURCES = {
    "en": finding_aid(
        "en", "Quill papers", "eng",
        unit(
            "Diaries",
            unit("India", code="1", years="1931", address="https://images.example/1"),
            unit("Greece", code="2", years="1925-1928", address="scans/2.jpg"),
            unit("Peru", code="10", years="1950"),
            code="D",
        ),
        unit("Letters", unit("From the war", code="1"), unit("Glass ware", note="With a diary of the kiln."), code="L"),
        unit("Civil war maps", code="Maps"),
        unit("War, civil and other", code="QP-0077"),
        did="<unitid>MS 12</unitid>",
        names=people("Myrvang, Solveig", "Berg, Ole, 1900-1970", "Myrvang, Tor"),
    ),
    "fr": finding_aid(
        "fr", "Fonds Plume", "fre",
        unit("Hôpital militaire"), unit("Plan des hôpitaux"), unit("Comptes", note="Le vieil hopital."),
        unit("Activités du château"), unit("Œuvres"),
        names=people("Solveig Myrvang", "Berg, Ole, 1850-1910"),
    ),
    "no": finding_aid(
        "no", "Fjærlaget", "nob",
        unit("Tariffavtaler"), unit("Avtalen med verftet"), unit("Regjering"), unit("Ringer"), unit("Sangbok"),
        unit("Sang"), unit("Blåbærtur"), unit("Vår i Aalesund"),
        unit("Mapper", *(unit(f"Mappe {number}", subject=f"Emne {number}") for number in range(1, 26))),
        names=people("Berg, Ole, 1900-1970"),
    ),
    "untold": finding_aid(
        "untold", "Archief van de Veer", "", unit("Brieven van en aan de koopman over het schip"), unit("Rekeningen")
    ),
    "myrvang": eac(record_id="myrvang", agent_type="person", name="Myrvang, Solveig, 1921-2001"),
}  # fmt: skip


def published(folder, names=tuple(SOURCES)):
    """These alone are then in the store."""
    paths = [write(folder / f"{name}.xml", SOURCES[name]) for name in names]
    assert fondsgraph.publish(paths, folder / "store", base_iri=BASE, prune=True, validate=False).ok
    return folder / "store"
