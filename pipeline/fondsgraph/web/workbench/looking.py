"""Serves the public site for a look, as a job that runs until it is cancelled or the workbench ends."""

from functools import partial
from typing import Any
from urllib.parse import urlsplit

from fondsgraph.model.errors import UsageError
from fondsgraph.runs.settings import Progress
from fondsgraph.web.serve import serve
from fondsgraph.web.workbench.jobs import Jobs

_JOB = "site"
_SECONDS_TO_START = 120


def open_site(jobs: Jobs, fingerprint: object, arguments: dict[str, Any]) -> None:
    """Waits until it answers. One that was closed stays so, until `forget_site`."""
    if _JOB in jobs.latest:
        return
    jobs.start(_JOB, fingerprint, partial(_serve, arguments))
    job = jobs.latest[_JOB]
    while not job.progress[0] and not job.ended.wait(0.05):
        if job.seconds > _SECONDS_TO_START:
            job.cancel()
    if job.state == "failed":
        raise UsageError(str(job.outcome))


def _serve(arguments: dict[str, Any], progress: Progress) -> None:
    """A job tells nothing but its progress until it ends, so the port goes as that."""
    serve(**arguments, host="127.0.0.1", port=0, started=lambda url: progress(urlsplit(url).port or 0, 0))


def site_address(jobs: Jobs, fingerprint: object) -> str:
    """Empty unless it is up. One that was made with other choices may show what is no longer public, and is closed."""
    job = jobs.latest.get(_JOB)
    if job and job.fingerprint != fingerprint:
        job.cancel()
    return f"http://127.0.0.1:{job.progress[0]}/" if job and job.state == "running" else ""


def close_site(jobs: Jobs) -> None:
    if _JOB in jobs.latest:
        jobs.latest[_JOB].cancel()


def forget_site(jobs: Jobs) -> None:
    jobs.forget(_JOB)
