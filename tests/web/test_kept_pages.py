"""A page is made once for a state of the store, and never given to one who asked for another."""

import httpx
from starlette.responses import HTMLResponse, Response

import fondsgraph
from fondsgraph.web.serving.kept_pages import KeptPages
from servers import serving
from support import ead, write


def test_only_whole_pages_are_kept_and_the_oldest_goes(monkeypatch):
    monkeypatch.setattr("fondsgraph.web.serving.kept_pages._MOST_BYTES", 10)
    pages, made = KeptPages(), []
    answers = {name: HTMLResponse(name * 5) for name in "abc"} | {"d": Response("d"), "e": HTMLResponse("e", 404)}
    for name in "abacabddee":
        assert pages.answer(name, lambda name=name: made.append(name) or answers[name]) is answers[name]
    assert "".join(made) == "abcbddee"


def test_a_page_follows_the_request_and_the_store(tmp_path):
    def publish(title):
        fondsgraph.publish(write(tmp_path / "a.xml", ead(did=f"<unittitle>{title}</unittitle>")), tmp_path / "store")

    def text(**headers):
        return httpx.get(f"{address}record/f", headers={"accept": "text/html"} | headers).text

    publish("Zqlukket")
    with serving(tmp_path / "store") as address:
        assert '<html lang="en">' in text()
        assert '<html lang="nb">' in text(cookie="lang=nb")
        assert "http://other.example/" in text(host="other.example")
        assert "other.example" not in text()
        assert "<html" not in text(accept="text/turtle")
        assert "Zqlukket" in text()
        publish("Åpen")
        assert "Zqlukket" not in text()
