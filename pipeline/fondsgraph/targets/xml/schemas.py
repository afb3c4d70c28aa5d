"""The user's own copies of the XML schemas. Nothing is fetched."""

from pathlib import Path
from typing import Any

from lxml import etree

from fondsgraph.files.tree import is_hidden
from fondsgraph.model.errors import UsageError
from fondsgraph.model.findings import Finding, Log

# The official schemas import these by web address, and few users have them. Declared loosely here for that case.
_COMMON = {
    "xml.xsd": ("http://www.w3.org/XML/1998/namespace", "lang base", '<attribute name="id" type="ID"/>'),
    "xlink.xsd": (
        "http://www.w3.org/1999/xlink",
        "type href role arcrole title show actuate label from to",
        "".join(
            f'<attributeGroup name="{name}Link"><anyAttribute namespace="##targetNamespace"/></attributeGroup>'
            for name in ("simple", "extended", "locator", "arc", "resource")
        ),
    ),
}


class _NearbyFiles(etree.Resolver):
    def __init__(self, files: list[Path]) -> None:
        super().__init__()
        self.files = files

    def resolve(self, system_url: str | None, public_id: str | None, context: Any, /) -> Any:
        if not system_url or not system_url.startswith(("http:", "https:")):
            return None
        name = system_url.rpartition("/")[2]
        if copy := next((path for path in self.files if path.name == name), None):
            return self.resolve_string(copy.read_bytes(), context)
        namespace, names, more = _COMMON.get(name, ("", "", ""))
        attributes = "".join(f'<attribute name="{each}"/>' for each in names.split())
        start = f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}">'
        return self.resolve_string(f"{start}{attributes}{more}</schema>", context)


class Schemas:
    """Each is found by its namespace, whatever its file is called."""

    def __init__(self, folder: Path) -> None:
        if not folder.is_dir():
            raise UsageError(f"There is no folder of schemas '{folder}'.")
        found = (path for path in folder.rglob("*.xsd") if not any(map(is_hidden, path.relative_to(folder).parts)))
        self.folder, self._files = folder, sorted(found)
        self._parser = etree.XMLParser(no_network=True, resolve_entities="internal")
        self._parser.resolvers.add(_NearbyFiles(self._files))
        self._found: dict[str, tuple[Path, etree.XMLSchema]] = {}

    def find(self, namespace: str) -> tuple[Path, etree.XMLSchema]:
        for path in () if namespace in self._found else self._files:
            try:
                if namespace.encode() in (content := path.read_bytes()):
                    root = etree.fromstring(content, self._parser, base_url=path.resolve().as_uri())
                    if root.get("targetNamespace") == namespace:
                        self._found[namespace] = path, etree.XMLSchema(root)
                        break
            except (OSError, etree.LxmlError) as error:
                raise UsageError(f"The schema '{path}' cannot be used: {error}") from None
        if namespace not in self._found:
            raise UsageError(f"No .xsd file in '{self.folder}' is a schema for {namespace}.")
        return self._found[namespace]

    def check(self, content: bytes, file_name: str, log: Log) -> None:
        root = etree.fromstring(content, etree.XMLParser(huge_tree=True))
        path, schema = self.find(etree.QName(root).namespace or "")
        if not schema.validate(root):
            remedy = f"Check that {path.name} is the official schema. If it is, please report this."
            for fault in schema.error_log:
                log.findings.append(Finding("violation", "schema", fault.message, remedy, file_name, fault.line))
