"""Takes in the files that are dropped on the page."""

import os
import re
import shutil
import stat
import time
import zipfile
from pathlib import Path, PurePosixPath

from starlette.requests import ClientDisconnect, Request

from fondsgraph.files.names import OutputNames
from fondsgraph.files.source import UNPACKING_ERRORS
from fondsgraph.files.tree import is_hidden
from fondsgraph.files.zip_names import open_zip
from fondsgraph.model.limits import MEBIBYTE, Limits
from fondsgraph.web.refusal import RefusalError


def batch_folder(uploads: Path, batch: str) -> Path:
    if not re.fullmatch("[0-9a-z]{1,20}", batch):
        raise RefusalError(400, "The upload has no proper name.")
    return uploads / batch


async def receive(request: Request, uploads: Path, most_mib: float) -> Path:
    name = request.query_params.get("name", "")
    if not name.strip(". ") or re.search(r"[/\\]", name):
        raise RefusalError(400, "A file's name must not be empty, or hold a path.")
    path = batch_folder(uploads, request.query_params.get("batch", "")) / OutputNames().claim(name)
    too_large = RefusalError(413, f"{name} is past the limit of {most_mib} MiB. Pick it from the folder instead.")
    if int(request.headers.get("content-length", 0)) > most_mib * MEBIBYTE:
        raise too_large
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with path.open("wb") as file:
            async for chunk in request.stream():
                if file.write(chunk) and file.tell() > most_mib * MEBIBYTE:
                    raise too_large
    except (OSError, ClientDisconnect, RefusalError) as error:
        shutil.rmtree(path.parent, ignore_errors=True)
        raise (
            error if isinstance(error, RefusalError) else RefusalError(400, f"{name} was not saved: {error}")
        ) from None
    return path


def unpack(path: Path, limits: Limits) -> None:
    """A zip file becomes a folder, as it may hold a case archive or a folder tree."""
    folder = path.with_name(path.stem.strip(". ") or "zip")
    try:
        with open_zip(path) as packed:
            for member in packed.infolist():
                _refuse_escape(member, path.name)
            if sum(member.file_size for member in packed.infolist()) > limits.unpacked_mib * MEBIBYTE:
                raise RefusalError(413, f"{path.name} is past the limit of {limits.unpacked_mib} MiB when unpacked.")
            for member in packed.infolist():
                changed = time.mktime((*member.date_time, 0, 0, -1))
                os.utime(packed.extract(member, folder), (changed, changed))
    except (*UNPACKING_ERRORS, RefusalError) as error:
        shutil.rmtree(path.parent, ignore_errors=True)
        raise (
            error if isinstance(error, RefusalError) else RefusalError(400, f"{path.name} cannot be unpacked: {error}.")
        ) from None
    path.unlink()


def _refuse_escape(member: zipfile.ZipInfo, zip_name: str) -> None:
    name = PurePosixPath(member.filename)
    if (
        name.is_absolute()
        or ".." in name.parts
        or re.match("[A-Za-z]:", member.filename)
        or stat.S_ISLNK(member.external_attr >> 16)
    ):
        raise RefusalError(400, f"{zip_name} was refused: '{member.filename}' in it leads outside the zip file.")


def uploaded(folder: Path) -> list[Path]:
    """A zip file's one top folder stands for it."""
    paths = sorted(path for path in folder.iterdir() if not is_hidden(path.name)) if folder.is_dir() else []
    if len(paths) == 1 and paths[0].is_dir():
        inner = [path for path in paths[0].iterdir() if not is_hidden(path.name)]
        return inner if len(inner) == 1 and inner[0].is_dir() and not (inner[0] / "sak.txt").exists() else paths
    return paths
