import random
import shutil
import subprocess
import sys
import time

import fondsgraph
from fondsgraph.web.serving.served_store import View
from support import component, ead, write

FILES = 150
# It says when the imports are done, so that the moments fall within the work.
PUBLISH = (
    "import sys; from fondsgraph import publish; print(flush=True); publish(sys.argv[1], sys.argv[2], validate=False)"
)


def sources(folder, word):
    for name in "abc":
        parts = "".join(component(f"{word} {number}") for number in range(FILES))
        write(folder / f"{name}.xml", ead(f"<dsc>{parts}</dsc>", record_id=name))
    return folder


def begin(folder, store):
    process = subprocess.Popen([sys.executable, "-c", PUBLISH, folder, store], stdout=subprocess.PIPE)
    process.stdout.readline()
    return process


def contents(store):
    view = View(store)
    graphs = {
        name: set(map(str, fondsgraph.query(f"SELECT * {{ GRAPH <{name}> {{ ?s ?p ?o }} }}", store).rows))
        for name in view.catalogue.graphs
    }
    return graphs, [view.search.find(word, {}, 0, 1).total for word in ("gammel", "ny")]


def test_a_killed_run_leaves_the_old_or_the_new(tmp_path):
    first, changed, store = tmp_path / "first", sources(tmp_path / "new", "ny"), tmp_path / "store"
    fondsgraph.publish(sources(tmp_path / "old", "gammel"), first, validate=False)
    shutil.copytree(first, store)
    with begin(changed, store) as process:
        start = time.perf_counter()
    duration, old, new = time.perf_counter() - start, contents(first), contents(store)
    assert (old[1], new[1]) == ([3 * FILES, 0], [0, 3 * FILES])

    moments, seen = random.Random(5), []
    for _ in range(20):
        if not seen or seen[-1] == new:
            shutil.rmtree(store)
            shutil.copytree(first, store)
        with begin(changed, store) as process:
            time.sleep(moments.uniform(0, duration))
            process.kill()
        seen.append(contents(store))
        assert seen[-1] in (old, new)
    assert old in seen
    assert fondsgraph.publish(changed, store).ok
    assert contents(store) == new
