"""Which store the arguments name."""

from pathlib import Path

from fondsgraph.files.paths import AnyPath
from fondsgraph.model.errors import UsageError
from fondsgraph.stores.embedded import EmbeddedStore
from fondsgraph.stores.interface import ReadableStore, WritableStore


def store_to_read(store: AnyPath | None, endpoint: str | None) -> ReadableStore:
    if store is not None and endpoint is None:
        return EmbeddedStore(Path(store))
    if store is None and endpoint is not None:
        from fondsgraph.stores.remote.endpoint import Endpoint

        return Endpoint(endpoint)
    raise UsageError("Give one of --store DIR and --endpoint URL.")


def store_to_write(
    store: AnyPath | None, graph_store: str | None, update_endpoint: str | None, endpoint: str | None
) -> WritableStore:
    if [store, graph_store, update_endpoint].count(None) != 2 or (store is not None and endpoint):
        raise UsageError(
            "Give one of --store DIR, --graph-store URL and --update-endpoint URL. --endpoint goes with a URL."
        )
    if store is not None:
        return EmbeddedStore(Path(store))
    from fondsgraph.stores.remote.writing import GraphStore, UpdateStore

    return UpdateStore(update_endpoint or "", endpoint) if graph_store is None else GraphStore(graph_store, endpoint)
