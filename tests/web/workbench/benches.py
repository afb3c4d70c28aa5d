"""A workbench in the test's own process, with one source chosen."""

import asyncio
import tomllib
from concurrent.futures import ThreadPoolExecutor

import httpx
import tomli_w

from fondsgraph.web.workbench.app import make_app
from fondsgraph.web.workbench.workspace import Workspace
from support import write


def _answer_to(request):
    """In a thread, since Playwright may have a loop running in this one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, request).result()


class Bench:
    def __init__(self, folder, source, profile=""):
        self.workspace = Workspace(folder / "in", folder / "work", 1)
        self.workspace.open([source])
        if profile:
            write(self.workspace.profile_path, tomli_w.dumps(tomllib.loads(profile)))
        transport = httpx.ASGITransport(make_app(self.workspace, "t"))
        self.client = httpx.AsyncClient(transport=transport, base_url="http://127.0.0.1:8000", follow_redirects=True)
        self.client.cookies["fondsgraph-8000"] = "t"

    def __enter__(self):
        self.first_page = self.get("/arrange")
        return self

    def __exit__(self, *_):
        self.workspace.jobs.cancel()

    def get(self, path, **query):
        return self._settled(self.client.get(path, params=query))

    def post(self, path, form):
        return self._settled(self.client.post(path, data=form))

    def _settled(self, request):
        response = _answer_to(request)
        while "data-job" in response.text:
            for job in self.workspace.jobs.latest.values():
                job.ended.wait()
            response = _answer_to(self.client.get(response.url))
        assert response.status_code == 200, response.text
        return response.text

    def view(self):
        return self.workspace.arranged
