"""Write `report.html`. Neither it nor its sheets are drawn again while all that they show stays the same."""

from contextlib import suppress
from dataclasses import replace
from hashlib import sha256
from pathlib import Path

from gatesmith.generators.files import write_atomically
from gatesmith.jobs.digest import digest
from gatesmith.jobs.load import Loaded
from gatesmith.jobs.note import Note
from gatesmith.jobs.pages import report_inputs, review_of
from gatesmith.jobs.result import Result
from gatesmith.spice import Options


def write_report(loaded: Loaded, result: Result, options: Options) -> Path:
    path = loaded.folder / "report.html"
    review = review_of(result, report_inputs(loaded, result, options))
    folder = options.cache_folder or loaded.folder / "spice" / ".cache"
    # The isolation follows from the circuit, and the review holds its checks.
    drawn_from = loaded.digest if options.cache and folder.is_dir() else None
    made_from = drawn_from and digest(drawn_from, replace(review, circuit=None, isolation=None))
    sheets_note, page_note = Note(folder / "sheets", drawn_from), Note(folder / "report", made_from)
    with suppress(OSError):
        if page_note.read() == sha256(path.read_bytes()).hexdigest():
            return path

    from gatesmith.generators.report.page import report_page

    if (sheets := sheets_note.read()) is None:
        sheets_note.write(sheets := _sheets(loaded, result))
    page = report_page(replace(review, sheets=sheets)).encode()
    write_atomically(path, page)
    page_note.write(sha256(page).hexdigest())
    return path


def _sheets(loaded: Loaded, result: Result) -> list[tuple[str, str]]:
    from gatesmith.generators.schematic import draw

    circuit, isolation = loaded.circuit, result.isolation
    assert isolation is not None
    drawings = ((board, draw(circuit, board, isolation)) for board in circuit.boards)
    return [(f"{board}: {sheet.title}", sheet.svg) for board, drawing in drawings for sheet in drawing.sheets]
