import hashlib
import os
import zipfile

import pytest

from avvisi.errors import AvvisiError
from avvisi.outputs.report.originals import original_on_disk
from tests.builders import notice
from tests.report.pages import report


def names(folder):
    return sorted(path.name for path in folder.iterdir())


def read_from(path, data=b"%PDF-1.4 and no more"):
    return notice(source={"path": str(path), "format": "pdf", "sha256": hashlib.sha256(data).hexdigest()})


def test_a_new_report_removes_the_pages_of_the_old_one_and_nothing_else(tmp_path):
    report(tmp_path, [notice(1), notice(2)])
    (tmp_path / "notices" / "mine.html").write_text("mine")
    report(tmp_path, [notice(2)])
    assert names(tmp_path / "notices") == ["bit-2021-2.html", "mine.html"]
    assert names(tmp_path / "dossiers") == ["bit-2021-2.html"]


def test_somebody_elses_index_is_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("mine")
    with pytest.raises(AvvisiError, match=r"index\.html: is not part of a report"):
        report(tmp_path, [notice()])
    assert (tmp_path / "index.html").read_text() == "mine"


def test_a_file_in_place_of_the_folder_is_named(tmp_path):
    (tmp_path / "file").touch()
    with pytest.raises(AvvisiError, match="file: cannot be written: not a folder"):
        report(tmp_path / "file", [])


def test_no_id_leads_out_of_the_folder(tmp_path):
    report(tmp_path / "out", [notice(id="enx:../../../up")])
    assert (names(tmp_path), len(names(tmp_path / "out" / "notices"))) == (["out"], 1)


def test_control_characters_and_reordering_marks_are_shown_as_such(tmp_path):
    report(tmp_path, [notice(subject="10\u202e05\x1b")], "a\ud800b")
    page = (tmp_path / "notices" / "bit-2021-100.html").read_text()
    assert "<h1>10\ufffd05\ufffd</h1>" in page
    assert "a\ufffdb" in page


def test_an_original_is_found_only_while_it_is_the_same(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"same")
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("may/a.pdf", b"same")
    os.mkfifo(tmp_path / "pipe")
    assert original_on_disk(read_from(tmp_path / "a.pdf", b"same")) == b"same"
    assert original_on_disk(read_from(tmp_path / "a.zip/may/a.pdf", b"same")) == b"same"
    assert original_on_disk(read_from(tmp_path / "a.pdf", b"other")) is None
    for path in (tmp_path / "gone.pdf", tmp_path / "pipe", tmp_path, "-", (tmp_path / "a.pdf").as_uri()):
        assert original_on_disk(read_from(path, b"same")) is None


def test_a_pdf_that_cannot_be_drawn_is_shown_as_its_text(tmp_path):
    (tmp_path / "a.pdf").write_bytes(b"%PDF-1.4 and no more")
    report(tmp_path / "out", [read_from(tmp_path / "a.pdf")], "the words")
    page = (tmp_path / "out" / "notices" / "bit-2021-100.html").read_text()
    assert ("cannot be drawn" in page, "the words" in page, "<img" in page) == (True, True, False)
