"""What answers a request to `serve`: the store's current state, and the processes that run queries."""
