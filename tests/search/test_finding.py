import fondsgraph
from fondsgraph.search.finding import Search
from fondsgraph.stores.embedded import EmbeddedStore
from support import component, ead, write


def test_a_base_iri_may_have_the_segments_that_ours_have(tmp_path):
    source = write(tmp_path / "in.xml", ead(f"<dsc>{component('Streiken')}</dsc>", record_id="A1"))
    fondsgraph.publish(source, tmp_path / "store", base_iri="https://x.example/catalogue/record/language/")
    [hit] = Search(EmbeddedStore(tmp_path / "store").state_folder(1) / "search").find("streik", {}, 0, 10).hits
    assert (hit.title, hit.sort, hit.set) == ("Streiken", "unit", "A1")
