import pytest

from release.frozen import copy_dated, releases, unpack


@pytest.fixture(scope="module", params=releases(), ids=lambda release: release.name)
def release(request):
    return request.param


@pytest.fixture
def copy(release, tmp_path, monkeypatch):
    """The current folder, since the frozen commands have relative paths."""
    folder = copy_dated(release.folder, tmp_path / "copy")
    monkeypatch.chdir(folder)
    return folder


@pytest.fixture
def store(copy):
    return unpack("store.zip", copy) / "store"
