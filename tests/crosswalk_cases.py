"""For each row of the crosswalk, a small input and the file that it stands in."""

import tomllib

from support import ROOT

CASES = {
    kind: case
    for path in sorted((ROOT / "tests" / "rico" / "crosswalk").glob("*.toml"))
    for kind, case in tomllib.loads(path.read_text(encoding="utf-8")).items()
}
_EAD = "<ead><control><recordid>f</recordid>%s</control><archdesc %s>%s</archdesc></ead>"
_EAC = (
    "<%s><control><recordId>a</recordId>%s</control>"
    "<cpfDescription><identity><entityType>corporateBody</entityType></identity>%s</cpfDescription></%s>"
)
FRAMES = {
    "whole": "{}",
    "control": _EAD % ("{}", "", ""),
    "attributes": _EAD % ("", "{}", ""),
    "body": _EAD % ("", 'level="file"', "{}"),
    "did": _EAD % ("", 'level="file"', "<did>{}</did>"),
    "agent": _EAC % ("eac-cpf", "", "{}", "eac-cpf"),
    **{
        name: _EAC % ("eac-cpf", "", f"<{name}>{{}}</{name}>", "eac-cpf")
        for name in ("identity", "description", "relations")
    },
    "eac2-control": _EAC % ("eac", "{}", "", "eac"),
    "eac2-agent": _EAC % ("eac", "", "{}", "eac"),
}
