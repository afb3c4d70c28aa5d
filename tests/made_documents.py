"""The smallest documents that each format allows."""

import io
import struct
import zipfile
from datetime import datetime

_END, _FREE, _SECTOR = 0xFFFFFFFE, 0xFFFFFFFF, 512


def pdf(text="", info="", trailer="", more=b""):
    page = f"BT /F1 12 Tf 20 700 Td ({text}) Tj ET"
    objects = [
        "<< /Type /Catalog /Pages 2 0 R >>",
        "<< /Type /Pages /Kids [3 0 R] /Count 1 >>",
        "<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources <</Font <</F1 5 0 R>>>> >>",
        f"<< /Length {len(page)} >>\nstream\n{page}\nendstream",
        "<< /Type /Font /Subtype /Type1 /BaseFont /Helvetica /Encoding /WinAnsiEncoding >>",
        f"<< {info} >>",
    ]
    body, places = b"%PDF-1.4\n" + more, ""
    for number, content in enumerate(objects, 1):
        places += f"{len(body):010} 00000 n \n"
        body += f"{number} 0 obj\n{content}\nendobj\n".encode("cp1252")
    ending = f"xref\n0 7\n0000000000 65535 f \n{places}trailer\n<< /Size 7 /Root 1 0 R /Info 6 0 R {trailer} >>\n"
    return body + f"{ending}startxref\n{len(body)}\n%%EOF\n".encode()


def locked_pdf():
    keys = f"/O <{'1' * 64}> /U <{'2' * 64}>"
    return pdf(trailer=f"/Encrypt << /Filter /Standard /V 1 /R 2 /P -4 {keys} >> /ID [<00> <00>]")


def zipped(members):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as file:
        for name, content in members.items():
            file.writestr(zipfile.ZipInfo(name, (2007, 8, 14, 12, 0, 0)), content, zipfile.ZIP_DEFLATED)
    return packed.getvalue()


def docx(body="", created="", modified="", part="word/document.xml"):
    core = f'<core xmlns:t="http://purl.org/dc/terms/"><t:created>{created}</t:created><t:modified>{modified}</t:modified></core>'
    return zipped({"[Content_Types].xml": "<Types/>", "docProps/core.xml": core, part: f"<document>{body}</document>"})


def odt(body="", created="", manifest=""):
    return zipped(
        {
            "META-INF/manifest.xml": f"<manifest>{manifest}</manifest>",
            "meta.xml": f"<meta><creation-date>{created}</creation-date></meta>",
            "content.xml": f"<content><scripts>makro</scripts><body>{body}</body></content>",
        }
    )


def jpeg(taken):
    from PIL import Image

    exif, data = Image.Exif(), io.BytesIO()
    exif.get_ifd(0x8769)[0x9003] = taken
    Image.new("L", (8, 8)).save(data, "JPEG", exif=exif)
    return data.getvalue()


def mail(headers, body="Hei", attachments=()):
    """An attachment is its name and its bytes."""
    import base64

    parts = [f"Content-Type: text/plain; charset=utf-8\n\n{body}"] + [
        f'Content-Disposition: attachment; filename="{name}"\nContent-Type: application/octet-stream\n'
        f"Content-Transfer-Encoding: base64\n\n{base64.encodebytes(data).decode()}"
        for name, data in attachments
    ]
    text = "".join(f"--x\n{part}\n" for part in parts)
    return f'{headers}\nMIME-Version: 1.0\nContent-Type: multipart/mixed; boundary="x"\n\n{text}--x--\n'.encode()


def compound(tree):
    """A dictionary is a storage. A short stream goes in the mini stream, as the format demands."""
    entries, mini, mini_chain = [], bytearray(), []

    def add(name, content, kind):
        entry = {"name": name, "kind": kind, "next": _FREE, "child": _FREE, "start": _END, "size": 0}
        entries.append(entry)
        if kind == 2 and content:
            assert len(content) < 4096
            entry |= {"start": len(mini_chain), "size": len(content)}
            mini.extend(_chained(content, 64, mini_chain))
        holder, key = entry, "child"
        for inner, value in content.items() if kind != 2 else ():
            holder[key] = len(entries)
            holder, key = add(inner, value, 1 if isinstance(value, dict) else 2), "next"
        return entry

    root, chain = add("Root Entry", tree, 5), [0xFFFFFFFD]
    root |= {"start": len(chain), "size": len(mini)}
    sectors = _chained(bytes(mini), _SECTOR, chain)
    mini_start, sectors = len(chain), sectors + _chained(_numbers(mini_chain), _SECTOR, chain, b"\xff")
    listing_start, sectors = len(chain), sectors + _chained(b"".join(map(_entry, entries)), _SECTOR, chain)
    header = b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + struct.pack("<16x5H10x", 0x3E, 3, 0xFFFE, 9, 6)
    header += _numbers([1, listing_start, 0, 4096, mini_start, listing_start - mini_start, _END, 0, 0])
    return header.ljust(_SECTOR, b"\xff") + _numbers(chain).ljust(_SECTOR, b"\xff") + sectors


def _numbers(numbers):
    return struct.pack(f"<{len(numbers)}I", *numbers)


def _chained(data, size, chain, padding=b"\0"):
    count = -(-len(data) // size)
    chain += [*range(len(chain) + 1, len(chain) + count), _END]
    return data.ljust(count * size, padding)


def _entry(entry):
    name = entry["name"].encode("utf-16-le")
    values = (entry["kind"], 1, _FREE, entry["next"], entry["child"], entry["start"], entry["size"])
    return struct.pack("<64sHBB3I36xIQ", name, len(name) + 2, *values)


def _file_time(moment):
    return int((moment - datetime(1601, 1, 1)).total_seconds()) * 10**7


def doc(narrow="", wide="", created=datetime(2003, 4, 5, 6, 7), flags=0):
    """Word 97, with a piece of one byte a letter and a piece of two."""
    head = bytearray(1024)
    struct.pack_into("<HH6xH", head, 0, 0xA5EC, 193, flags)
    pieces = _numbers([0, len(narrow), len(narrow + wide)])
    pieces += struct.pack("<2xI4xI2x", 0x40000000 + 2 * len(head), len(head) + len(narrow))
    summary = struct.pack("<HH20xI16xI", 0xFFFE, 0, 1, 48) + struct.pack("<5IQ", 28, 1, 12, 16, 64, _file_time(created))
    return compound(
        {
            "WordDocument": bytes(head) + narrow.encode("cp1252") + wide.encode("utf-16-le"),
            "0Table": b"\x01\x02\x00ab\x02" + _numbers([len(pieces)]) + pieces,
            "\x05SummaryInformation": summary,
        }
    )


def ppt(slide, master):
    def record(version, kind, content):
        return struct.pack("<HHI", version, kind, len(content)) + content

    of_master = record(0xF, 0x03F8, record(0, 0x0FA8, master.encode("latin-1")))
    return compound(
        {"PowerPoint Document": of_master + record(0xF, 0x03EE, record(0, 0x0FA0, slide.encode("utf-16-le")))}
    )


def outlook_item(values, header_bytes=8):
    """By the numbers of its properties: text, 8-bit text, a number or a time."""
    item = {"__properties_version1.0": bytes(header_bytes)}
    for tag, value in values.items():
        if isinstance(value, str):
            item[f"__substg1.0_{tag:04X}001F"] = value.encode("utf-16-le")
        elif isinstance(value, bytes):
            item[f"__substg1.0_{tag:04X}{'0102' if tag in {0x3701, 0x1009} else '001E'}"] = value
        else:
            number = value if isinstance(value, int) else _file_time(value)
            item["__properties_version1.0"] += struct.pack("<HH4xQ", 3, tag, number)
    return item
