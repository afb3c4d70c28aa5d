"""What makes two names one agent's, and what makes a heading more than a name."""

import pytest

import fondsgraph
from fondsgraph.linking.matching import DEFAULT_THRESHOLD, propose
from fondsgraph.model.parties import Party
from support import component, eac, ead, write

SOLVEIG = "Myrvang, Solveig, 1927-2009"


def agent(*names, agent_type="person", **more):
    return Party("", list(names), agent_type, **more)


def proposals(*agents, rejected=(), threshold=DEFAULT_THRESHOLD):
    for number, each in enumerate(agents):
        each.iri = str(number)
    return propose({each.iri: each for each in agents}, [], set(rejected), threshold)


def pairs(*agents, **more):
    return ["".join(sorted(each.iri + each.other_iri)) for each in proposals(*agents, **more)]


@pytest.mark.parametrize("types", [("person", "person"), ("", "person"), ("", "")], ids=["typed", "one", "untyped"])
@pytest.mark.parametrize(
    "heading",
    [
        "Myrvang, Solveig, 1927-2009--Farvel til kaia.",
        "Myrvang, Solveig, 1927-2009 -- Correspondence",
        "Myrvang, Solveig, 1927- --Correspondence.",
        "Myrvang, Solveig, 1927--Correspondence",
        "Myrvang, Solveig--brev",
        "Myrvang, Solveig — Brev",
        "Myrvang, Solveig - Brev",
        "Myrvang, Solveig, 1927-2009. Farvel til kaia",
        "Myrvang, Solveig, 1927- Farvel",
        "Myrvang, Solveig (1927-2009). Dikt",
        "Myrvang, Solveig, 1927-2009, Correspondence",
        "Myrvang, Solveig. Dikt",
        "Myrvang, Solveig: Dikt",
        "Myrvang, Solveig, 1927-2009 (Spirit)",
        "Myrvang, Solveig, 1927-2009, estate",
        "Myrvang, Solveig, 1927-2009 og Tangstad, Håvard",
        "Myrvang, Solveig, 1927-2009, and Tangstad, Håvard, 1920-1990",
        "Myrvang, Solveig (1927-2009); Tangstad, Håvard (1920-1990)",
        "Myrvang, Solveig, 1927-2009, Tangstad, Håvard",
        "Myrvang, Solveig, Tangstad, Håvard",
        "Myrvang, Solveig, Håvard Tangstad",
        "Myrvang, Solveig & Håvard",
        "Myrvang, Solveig, 1927-2009, lærer og Håvard Tangstad",
        "MYRVANG, SOLVEIG OG HÅVARD",
        "Myrvang, Solveig / Tangstad, Håvard",
        "Solveig og Håvard Myrvang (1927-2009)",
        "Håvard Myrvang, Solveig Myrvang",
        "Myrvang, Solveig et al.",
        "Myrvang, Solveig, m.fl.",
        "Myrvang, Solveig [et al.]",
    ],
)
def test_a_work_a_subdivision_or_several_people_are_not_the_person(heading, types):
    company = ("Havnelaget Nord", "Randi Skarvik")
    one, other = (
        agent(name, agent_type=each, company=company) for name, each in zip((heading, SOLVEIG), types, strict=True)
    )
    assert pairs(one, other) == []
    assert pairs(agent(heading), agent(heading)) == ["01"]


@pytest.mark.parametrize(
    "name",
    [
        "Myrvang, Solveig, 1927-2009, performer.",
        "Myrvang, Solveig, 1927- collector, correspondent",
        "Myrvang, Solveig, 1927-2009, Author",
        "Myrvang, Solveig, 1927--2009",
        "Myrvang, Solveig, lærer og forfatter",
        "Myrvang, Solveig, Dame, 1927-2009",
        "Myrvang, Solveig (1927-2009) [Mutter]",
        "Myrvang, Solveig Chr. K., 1927-2009",
        "Myrvang, S. (Solveig)",
    ],
)
def test_a_role_rank_or_fuller_form_leaves_it_the_person(name):
    assert pairs(agent(name), agent(SOLVEIG)) == ["01"]


def test_a_wife_is_not_her_husband():
    assert pairs(agent("Tangstad, Håvard, Mrs."), agent("Tangstad, Håvard")) == []


def test_an_initial_before_a_year_is_no_word_for_born():
    assert [each.score for each in proposals(agent("Tangstad, Jon B. 1937-"), agent("Jon B. Tangstad (1937-)"))] == [
        0.98
    ]


def bodies(*names):
    return [agent(name, agent_type="corporateBody") for name in names]


def test_a_body_is_found_with_fewer_of_those_above_it():
    long = "Norge. Sjødepartementet. Direktoratet for fyr og merker (1950-1970)"
    assert pairs(*bodies(long, "Norge. Direktoratet for fyr og merker")) == ["01"]
    assert pairs(*bodies(long), agent(long, agent_type="")) == ["01"]
    assert pairs(*bodies(long, "Norge. Sjødepartementet", f"{long}--Historie", f"{long}. Styret")) == []
    assert pairs(*bodies("Nordvik kommune. Teknisk etat", "Teknisk etat")) == []


def test_a_body_that_fits_under_two_others_is_neither():
    unit = "Kontoret for fyr, los og merker"
    assert pairs(*bodies(f"Nordvik havn. {unit}", unit)) == ["01"]
    assert pairs(*bodies(f"Nordvik havn. {unit}", f"Sørvik havn. {unit}", unit)) == []


def test_a_variant_name_counts_and_two_need_more():
    found = proposals(agent("Myrvang, Solveig", "Skarvik, Solveig"), agent("Solveig Skarvik"))
    assert [each.reason for each in found] == ["same name; by a variant name"]
    assert pairs(agent("Myrvang, Solveig", "Skarvik, Solveig"), agent("Tangstad, Solveig", "Skarvik, Solveig")) == []


def test_company_tells_which_namesake_it_is():
    elder, younger = agent("Myrvang, Solveig (1851-1902)"), agent(SOLVEIG, company=("Tangstad, Håvard, 1920-",))
    assert pairs(elder, younger, agent("Solveig Myrvang")) == []
    assert pairs(elder, younger, agent("Solveig Myrvang", company=("Haavard Tangstad",))) == ["12"]


def test_two_who_differ_are_not_joined_by_way_of_a_third():
    company = ("Håvard Tangstad",)
    years = ((1851, 1902), (1927, 2009), (None, None))
    assert pairs(*(agent("Solveig Myrvang", born=born, died=died, company=company) for born, died in years)) == ["02"]
    assert pairs(*(agent(SOLVEIG) for _ in range(3)), rejected=[("0", "1")]) == ["02"]


def test_rejections_do_not_hide_the_other_pairs():
    rejected = [("0", "1"), ("0", "2"), ("0", "3"), ("1", "2"), ("1", "3")]
    assert pairs(*(agent(SOLVEIG) for _ in range(4)), rejected=rejected) == ["23"]


def linked(tmp_path, **files):
    for name, content in files.items():
        write(tmp_path / "in" / f"{name}.xml", content)
    assert fondsgraph.publish(tmp_path / "in", tmp_path / "store", validate=False, jobs=1).ok
    return {(each.name, each.other_name): each.reason for each in fondsgraph.link(tmp_path / "store").proposals}


def naming(key, *names):
    points = "".join(f"<persname><part>{name}</part></persname>" for name in names)
    return ead(f"<dsc>{component('Brev', f'<controlaccess>{points}</controlaccess>')}</dsc>", record_id=key)


def test_company_is_read_from_the_units_that_name_both(tmp_path):
    found = linked(
        tmp_path,
        a=naming("a", "Myrvang, Solveig Karin", "Tangstad, Håvard"),
        b=naming("b", "Myrvang, Solveig", "Håvard Tangstad"),
        c=naming("c", "Myrvang, Solveig Karin Marie", "Randi Skarvik"),
    )
    assert found == {
        ("Tangstad, Håvard", "Håvard Tangstad"): "same name",
        ("Myrvang, Solveig Karin", "Myrvang, Solveig"): "a middle name more; another name stands beside both",
    }


def test_a_pseudonym_and_a_namesake_that_a_record_relates_are_not_proposed(tmp_path):
    names = (
        '<nameEntry localType="pseudonym"><part>Måke, Mia</part></nameEntry>'
        "<nameEntry><part>Terne, Tea [Pseudonym]</part></nameEntry><nameEntry><part>Skarvik, Solveig</part></nameEntry>"
    )
    aunt = '<cpfRelation cpfRelationType="family"><relationEntry>Solveig Myrvang</relationEntry></cpfRelation>'
    record = eac(identity=names, relations=aunt, agent_type="person", name="Myrvang, Solveig")
    found = linked(tmp_path, a=record, b=naming("b", "Mia Måke", "Tea Terne", "Solveig Skarvik"))
    assert list(found) == [("Myrvang, Solveig", "Solveig Skarvik")]
