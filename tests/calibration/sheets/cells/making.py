"""Files in each format, written byte by byte as exporters write them."""

import io
import struct
import zipfile
from pathlib import Path

from msoffcrypto.format.ooxml import OOXMLFile

from calibration.sheets.cells.formats import read_grids

FILES = Path(__file__).parents[3] / "data" / "sheets" / "formats"
MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def file(name):
    """One of those of a single format, or else of the files that benches write."""
    path = FILES / name
    return (path if path.exists() else FILES.parent / "benches" / name).read_bytes()


def grids(content):
    return read_grids(content.encode() if isinstance(content, str) else content)


def cells(content):
    return grids(content)[0].rows


def texts(content):
    return [[cell.text for cell in row] for row in cells(content)]


def zipped(parts):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, part in parts.items():
            archive.writestr(zipfile.ZipInfo(name), part, zipfile.ZIP_DEFLATED, 1)
    return content.getvalue()


def unzipped(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def encrypted(content, password):
    locked = io.BytesIO()
    OOXMLFile(io.BytesIO(content)).encrypt(password, locked)
    return locked.getvalue()


def xlsx(rows, *, after="", book="", styles="", strings="", sheets=1):
    """Each argument is XML: the rows, what follows them, and the inside of the other parts."""
    entries = "".join(f'<sheet name="S{n}" r:id="one"/>' for n in range(sheets))
    link = f'<Relationship Id="one" Type="{LINKS}/worksheet" Target="worksheets/sheet1.xml"/>'
    sheet = f"<worksheet><sheetData>{rows}</sheetData>{after}</worksheet>"
    return zipped(
        {
            "xl/workbook.xml": (
                f'<workbook xmlns="{MAIN}" xmlns:r="{LINKS}"><sheets>{entries}</sheets>{book}'
                "</workbook>"
            ),
            "xl/_rels/workbook.xml.rels": f"<Relationships>{link}</Relationships>",
            "xl/worksheets/sheet1.xml": sheet,
            "xl/styles.xml": f"<styleSheet>{styles}</styleSheet>",
            "xl/sharedStrings.xml": f"<sst>{strings}</sst>",
        }
    )


def xml2003(rows, *, styles="", more=""):
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Styles>{styles}</Styles><Worksheet ss:Name="数据"><Table>{rows}</Table></Worksheet>'
        f"{more}</Workbook>"
    )


def data(value, kind="String", attributes=""):
    return f'<Cell {attributes}><Data ss:Type="{kind}">{value}</Data></Cell>'


def mhtml(pages):
    parts = "".join(
        f"--part\nContent-Location: file:///C:/book.files/{name}\n"
        f"Content-Type: text/{'css' if name.endswith('css') else 'html'}; charset=utf-8\n"
        "Content-Transfer-Encoding: quoted-printable\n\n"
        + "".join(
            f"={byte:02X}" if byte > 126 or byte == 61 else chr(byte) for byte in page.encode()
        )
        + "\n"
        for name, page in pages.items()
    )
    head = 'MIME-Version: 1.0\nContent-Type: multipart/related; boundary="part"\n\n'
    return f"{head}{parts}--part--\n"


def record(code, body=b""):
    return struct.pack("<HH", code, len(body)) + body


END = record(0x0A)


def begin(version, kind=0x10):
    return record(0x809, struct.pack("<4H", version, kind, 0, 0))


def number(row, column, value, style=0):
    return record(0x203, struct.pack("<HHHd", row, column, style, value))


def label(row, column, text):
    return record(0x204, struct.pack("<4H", row, column, 0, len(text)) + text)


def formula(row, column, value):
    return record(0x06, struct.pack("<HHHdHIH", row, column, 0, value, 0, 0, 0))


def xls(body, *, head=b"", version=0x600, sheets=1):
    """The records of a workbook, with no compound file around them."""
    name = b"\1\0S" if version == 0x600 else b"\1S"
    start = len(begin(version) + head + END) + sheets * (10 + len(name))
    entry = record(0x85, struct.pack("<IH", start, 0) + name)
    return begin(version, 5) + head + entry * sheets + END + begin(version) + body + END
