"""One site for these tests: the samples of all three sectors, and a few files that go with them."""

import pytest

import fondsgraph
from servers import serving
from support import ROOT, SAMPLE_PROFILE, component, eac, ead, write

SITE = """
[site]
logo = "logo.svg"
colour = "#f2c200"
introduction = { en = "The town's records since 1850.", nb = "Byens arkiver siden 1850." }
request_link = "https://nordvik.example/bestill?ref={reference}"
source_link = "https://nordvik.example/asta?id={identifier}"
"""
LOGO = '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 9 9"><circle cx="4" cy="4" r="4"/></svg>'


def person(name, role="", number=""):
    given = f' relator="{role}"' * bool(role) + f' identifier="{number}"' * bool(number)
    return f"<persname{given}><part>{name}</part></persname>"


def letter(number):
    sender, subject = ("Dahl, Ola", "Sild") if number % 3 else ("Lien, Kari", "Salt")
    did = f"<unitid>{number}</unitid><unitdate>{1900 + number // 4}</unitdate>"
    did += f'<container localtype="eske">{number // 10}</container>'
    did += f"<origination>{person(sender, 'sender')}</origination>" if number < 7 else ""
    named = person("Berg, Anna", "rcp", "B1") + f"<subject><part>{subject}</part></subject>" if number < 7 else ""
    return component(f"Brev {number}", named and f"<controlaccess>{named}</controlaccess>", did=did)


def letters():
    did = f"<unitid>PA 7</unitid><unittitle>Anna Bergs brev</unittitle><origination>{person('Berg, Anna', '', 'B1')}"
    did += "</origination><repository><corpname><part>Vik arkiv</part></corpname></repository>"
    inside = "<accessrestrict><p>Bare på lesesalen.</p></accessrestrict>" + "".join(map(letter, range(1, 121)))
    series = component("Innkomne brev", inside, 'id="inn" level="series"', "<unitid>B</unitid>")
    photograph = f"<origination>{person('Vold, Per', 'pht')}</origination>"
    places = ["Øya 10", "Øya 2", "Étretat", "Eide", *(f"Vær {number}" for number in range(90))]
    named = "".join(f"<geogname><part>{name}</part></geogname>" for name in places)
    parts = series + component(
        "Portrett", f"<controlaccess>{named}</controlaccess>", 'id="bilde" level="item"', photograph
    )
    conditions = "<accessrestrict><p>Krever tillatelse.</p></accessrestrict>"
    return ead(f"{conditions}<dsc>{parts}</dsc>", did=did, record_id="brev")


def authority(record_id, name, history):
    life = '<existDates><date standardDate="1870">1870</date></existDates>'
    return eac(f"{life}<biogHist><p>{history}</p></biogHist>", record_id=record_id, agent_type="person", name=name)


@pytest.fixture(scope="module")
def site(tmp_path_factory):
    folder, data = tmp_path_factory.mktemp("site"), ROOT / "data"
    write(folder / "in" / "brev.xml", letters())
    write(folder / "in" / "b1.xml", authority("B1", "Berg, Anna", "Drev salteriet."))
    write(folder / "in" / "b2.xml", authority("B2", "Berg, Anna Marie", "Satt i skolestyret."))
    write(folder / "logo.svg", LOGO)
    store, quickly = folder / "store", {"validate": False, "jobs": 1}
    sources = [data / "descriptions", data / "museum", folder / "in"]
    assert fondsgraph.publish(sources, store, profile=SAMPLE_PROFILE, **quickly).ok
    assert fondsgraph.publish(data / "bibliotek", store, profile=data / "bibliotek.toml", **quickly).ok
    decisions = {(each.iri, each.other_iri): True for each in fondsgraph.link(store).proposals}
    decisions["https://nordvik.example/agent/B1", "https://nordvik.example/agent/B2"] = True
    fondsgraph.link(store, decisions=decisions)
    profile = write(folder / "profile.toml", SAMPLE_PROFILE.read_text(encoding="utf-8") + SITE)
    with serving(store, "--profile", profile) as address:
        yield address
