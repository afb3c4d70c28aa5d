"""Real processes that are killed, here and on a Dask cluster, and a disk that fills up."""

import os
import signal
import subprocess
import sys
import time
from contextlib import ExitStack
from functools import partial

import psutil
import pytest

import fondsgraph
from servers import free_port
from support import SAMPLES, all_bytes, component, ead, run, write

COMMAND = [sys.executable, "-m", "fondsgraph"]


@pytest.fixture(scope="module")
def sources(tmp_path_factory):
    folder, units = tmp_path_factory.mktemp("in"), "".join(component(f"Mappe {number}") for number in range(2500))
    for number in range(8):
        write(folder / f"{number}.xml", ead(f"<dsc>{units}</dsc>", record_id=f"f{number}"))
    return folder


@pytest.fixture(scope="module")
def expected(sources, tmp_path_factory):
    return all_bytes(fondsgraph.convert(sources, tmp_path_factory.mktemp("local")).output)


def stop_while_writing(processes):
    """Gives one of them, suspended with a half-written file open."""
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline:
        for process in processes():
            process.suspend()
            if any(file.path.endswith(".part") for file in process.open_files()):
                return process
            process.resume()
        time.sleep(0.005)
    pytest.fail("No worker began to write.")


def assert_only_whole_files(folder, expected):
    written = {name: content for name, content in all_bytes(folder).items() if name != ".fondsgraph-journal"}
    assert written.items() < expected.items()


def test_a_killed_worker_leaves_no_half_file_and_the_next_run_completes(sources, expected, tmp_path):
    command = [*COMMAND, "convert", sources, "-o", tmp_path, "--jobs", "2"]
    with psutil.Popen(command, stderr=subprocess.PIPE, encoding="utf-8") as parent:
        stop_while_writing(parent.children).kill()
        said = parent.stderr.read()
    assert (parent.returncode, "A worker process was ended" in said, "Traceback" in said) == (1, True, False)
    assert_only_whole_files(tmp_path, expected)
    assert all_bytes(fondsgraph.convert(sources, tmp_path).output) == expected


def test_workers_end_with_a_killed_run_and_the_next_run_resumes(sources, expected, tmp_path):
    with psutil.Popen([*COMMAND, "convert", sources, "-o", tmp_path, "--jobs", "2"]) as parent:
        while parent.poll() is None and b"}\n" not in all_journal(tmp_path):
            time.sleep(0.005)
        workers = parent.children()
        parent.kill()
    _, alive = psutil.wait_procs(workers, 3)
    assert [worker for worker in alive if worker.status() != psutil.STATUS_ZOMBIE] == []
    assert 0 < fondsgraph.convert(sources, tmp_path).unchanged < 8
    assert all_bytes(tmp_path) == expected


@pytest.mark.skipif(sys.platform == "win32", reason="needs process groups")
def test_ctrl_c_ends_a_run_however_often_it_is_pressed(sources, expected, tmp_path):
    command = [*COMMAND, "convert", sources, "-o", tmp_path, "--jobs", "2"]
    usual = partial(signal.signal, signal.SIGINT, signal.default_int_handler)  # a job in the background ignores it
    with psutil.Popen(command, stderr=subprocess.DEVNULL, start_new_session=True, preexec_fn=usual) as parent:
        worker = stop_while_writing(parent.children)
        for _ in range(3):
            os.killpg(parent.pid, signal.SIGINT)
            time.sleep(0.05)
        worker.resume()
        try:
            assert parent.wait(30) == 1
        finally:
            kill(parent)
    assert_only_whole_files(tmp_path, expected)


def all_journal(folder):
    return b"".join(path.read_bytes() for path in folder.glob(".fondsgraph-journal"))


def on_full_disk(*arguments):
    """No file can grow past 100 kB, so a write fails halfway as it does when the disk is full."""
    resource = pytest.importorskip("resource", reason="needs a system with limits on file size")
    result = subprocess.run(
        [*COMMAND, *arguments],
        capture_output=True,
        encoding="utf-8",
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100_000, 100_000)),
    )
    assert (result.returncode, "Traceback" in result.stderr) == (1, False), result.stderr
    assert "cannot be written" in result.stderr


@pytest.mark.parametrize("syntax", ["turtle", "ntriples"])
def test_a_full_disk_leaves_the_earlier_file_and_no_half_one(sources, tmp_path, syntax):
    earlier = write(tmp_path / ("0.ttl" if syntax == "turtle" else "0.nt"), "earlier")
    on_full_disk("convert", sources / "0.xml", sources / "1.xml", "-o", tmp_path, "--no-validate", "--format", syntax)
    assert all_bytes(tmp_path).keys() == {earlier.name, ".fondsgraph-journal", "report.json", "report.html"}
    assert earlier.read_bytes() == b"earlier"


def test_a_full_disk_leaves_no_half_rebuilt_file(expected, tmp_path):
    on_full_disk("rebuild", write(tmp_path / "0.ttl", expected["0.ttl"]), "-o", tmp_path / "out", "--to", "ead3")
    assert all_bytes(tmp_path / "out").keys() == {".fondsgraph-journal", "report.json", "report.html"}


def test_a_full_disk_leaves_the_store_as_it_was(sources, tmp_path):
    fondsgraph.publish(SAMPLES, tmp_path)
    before = fondsgraph.query("sources", tmp_path).rows
    on_full_disk("publish", sources / "0.xml", "--store", tmp_path, "--no-validate")
    assert fondsgraph.query("sources", tmp_path).rows == before


def kill(process):
    if process.poll() is None:
        process.kill()


@pytest.fixture
def cluster(tmp_path_factory):
    """The address of a scheduler, and its two workers, which nothing restarts."""
    distributed = pytest.importorskip("distributed", reason="needs Dask, from the dask extra")
    port, loopback = free_port(), ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    address, folder = f"tcp://127.0.0.1:{port}", tmp_path_factory.mktemp("cluster")
    worker = ["worker", address, "--nthreads", "1", "--no-nanny"]
    with ExitStack() as stack:
        processes = []
        for arguments in (["scheduler", "--port", str(port)], worker, worker):
            command = [sys.executable, "-m", "dask", *arguments, *loopback]
            processes.append(stack.enter_context(psutil.Popen(command, cwd=folder, stderr=subprocess.DEVNULL)))
            stack.callback(kill, processes[-1])
        with distributed.Client(address, timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, 60)
        yield address, processes[1:]


def test_a_cluster_that_loses_a_worker_gives_the_same_bytes(cluster, sources, expected, tmp_path):
    address, workers = cluster
    with subprocess.Popen([*COMMAND, "convert", ".", "-o", tmp_path, "--scheduler", address], cwd=sources) as process:
        stop_while_writing(lambda: workers).kill()
    assert process.returncode == 0
    assert all_bytes(tmp_path) == expected


def test_every_stage_gives_the_same_on_a_cluster(cluster, tmp_path, monkeypatch):
    outcomes = []
    for name, options in (("here", {}), ("there", {"scheduler": cluster[0]})):
        folder = tmp_path / name
        fondsgraph.convert(SAMPLES, folder / "rdf", **options)
        fondsgraph.rebuild(folder / "rdf", folder / "ead", to="ead3", **options)
        fondsgraph.validate(folder / "rdf", folder / "checked", **options)
        fondsgraph.roundtrip(SAMPLES, folder / "roundtrip", **options)
        fondsgraph.publish(folder / "rdf", tmp_path / f"{name}-store", output=folder / "published", **options)
        outcomes.append((all_bytes(folder), fondsgraph.query("sources", tmp_path / f"{name}-store").rows))
    assert outcomes[0] == outcomes[1]
    monkeypatch.setattr("fondsgraph.runs.cluster.program_digest", lambda: "another")
    with pytest.raises(fondsgraph.FondsgraphError, match="Install the same release"):
        fondsgraph.validate(SAMPLES, scheduler=cluster[0])


def test_the_wait_for_a_first_worker_is_told(tmp_path, monkeypatch, caplog):
    distributed = pytest.importorskip("distributed", reason="needs Dask, from the dask extra")
    monkeypatch.setattr("fondsgraph.runs.cluster._SECONDS_FOR_A_WORKER", 1)
    with (
        distributed.LocalCluster(n_workers=0, host="127.0.0.1", dashboard_address="127.0.0.1:0") as empty,
        pytest.raises(fondsgraph.FondsgraphError, match="No worker came"),
    ):
        fondsgraph.convert(SAMPLES, tmp_path, scheduler=empty.scheduler_address)
    assert f"Waiting for one. Start one with: dask worker {empty.scheduler_address}" in caplog.text


def test_no_scheduler_at_the_address(tmp_path, monkeypatch):
    assert run("convert", SAMPLES, "-o", tmp_path, "--scheduler", "").exit_code == 2
    monkeypatch.setattr("fondsgraph.runs.cluster._SECONDS_TO_CONNECT", 0.2)
    result = run("convert", SAMPLES, "-o", tmp_path, "--scheduler", f"127.0.0.1:{free_port()}")
    assert (result.exit_code, "Dask" in result.output) == (2, True)
