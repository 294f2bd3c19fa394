import io
import os
import struct
import sys
import threading
import tracemalloc
import zipfile
from pathlib import Path

import fsspec
import pytest
from hypothesis import given
from hypothesis import strategies as st

from avvisi.bulk import Input, failure_from, find_inputs
from avvisi.errors import AvvisiError
from avvisi.options import Limits


@pytest.fixture(autouse=True)
def in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def zipped(files, method=zipfile.ZIP_DEFLATED):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", method) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def write(files):
    for name, data in files.items():
        Path(name).parent.mkdir(parents=True, exist_ok=True)
        Path(name).write_bytes(data)


def found(*paths, **limits):
    """The bytes of each input, or its failure. Read only after all are found, as a caller may."""
    contents = {}
    for item in list(find_inputs(paths, Limits(**limits))):
        try:
            contents[item.path] = item.read() if isinstance(item, Input) else item
        except AvvisiError as error:
            contents[item.path] = failure_from(error, item.path)
    return contents


def patched(archive, offset, value):
    """The archive with a field of its first directory entry changed."""
    start = archive.index(b"PK\x01\x02") + offset
    return archive[:start] + value + archive[start + len(value) :]


def test_paths_keep_their_order_and_folders_are_sorted():
    write({"in/b.txt": b"b", "in/a/z": b"z", "in/c.PDF": b"c", "first": b"1"})
    assert list(found("./first", Path("in"), "in/a/")) == ["./first", "in/a/z", "in/b.txt", "in/c.PDF"]


def test_an_input_has_its_size_and_time():
    write({"a": b"abc"})
    os.utime("a", (5, 1_600_000_000))
    (item,) = find_inputs(["a"], Limits())
    assert (item.size, item.modified) == (3, 1_600_000_000)


def test_folders_are_listed_only_when_reached():
    write({"in/a/1": b"1", "in/b/1": b"1"})
    inputs = find_inputs(["in"], Limits())
    next(inputs)
    write({"in/b/2": b"2"})
    assert [item.path for item in inputs] == ["in/b/1", "in/b/2"]


def test_stray_files_are_passed_over_unless_named():
    strays = ["Thumbs.db", ".DS_Store", "__MACOSX/._a", "._a", "Desktop.ini", "~$a.docx", "avvisi.db-wal"]
    files = dict.fromkeys([*strays, "a"], b"x")
    write({f"in/{name}": data for name, data in files.items()} | {"in.zip": zipped(files)})
    assert list(found("in", "in.zip", "in/._a")) == ["in/a", "in.zip/a", "in/._a"]


def test_a_missing_file_and_a_broken_link_fail_alone_and_a_loop_ends():
    write({"in/a": b"a"})
    Path("in/loop").symlink_to("../in")
    Path("in/broken").symlink_to("nowhere")
    os.mkfifo("in/pipe")
    contents = found("missing", "", "in", "in/a/b")
    assert list(contents) == ["missing", "", "in/a", "in/broken", "in/a/b"]
    assert contents["missing"].cause == contents["in/broken"].cause == "no such file or directory"


def test_a_name_that_is_not_utf8_can_be_written_as_json():
    write({os.fsdecode(b"in/societ\xe0"): b"a"})
    assert found("in") == {"in/societ\\xe0": b"a"}


def test_a_large_file_is_refused_by_name_and_a_large_archive_is_not():
    write({"big": b"x" * 11, "a.zip": zipped({"big": b"x" * 11, "small": b"x" * 10})})
    contents = found("big", "a.zip", file_bytes=10)
    assert contents["a.zip/small"] == b"x" * 10
    for path in ("big", "a.zip/big"):
        assert (contents[path].error, "file_bytes" in contents[path].cause) == ("limit_exceeded", True)


@pytest.mark.parametrize(
    "method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED, zipfile.ZIP_BZIP2, zipfile.ZIP_LZMA]
)
def test_archives_are_known_by_content_and_may_nest(method):
    large = os.urandom(300_000)
    inner = zipped({"n": b"n"}, method)
    write(
        {"a.pdf": zipped({"z": large, "may/": b"", "may\\in": inner, "../up": b"u"}, method), "b.zip": b"b"}
    )
    assert found("a.pdf", "b.zip") == {
        "a.pdf/may/in/n": b"n",
        "a.pdf/up": b"u",
        "a.pdf/z": large,
        "b.zip": b"b",
    }
    assert sorted(path.name for path in Path().iterdir()) == ["a.pdf", "b.zip"]


def test_a_path_within_an_archive_can_be_given_back():
    write({"a.zip": zipped({"may/in.zip": zipped({"n": b"n", "nn": b"2"}), "may/m": b"m", "z": b"z"})})
    assert found("./a.zip/may/in.zip/n") == {"./a.zip/may/in.zip/n": b"n"}
    assert list(found("a.zip/may")) == ["a.zip/may/in.zip/n", "a.zip/may/in.zip/nn", "a.zip/may/m"]
    assert found("a.zip/june")["a.zip/june"].cause == "no such file or directory"


def test_nesting_is_limited():
    write({"a": zipped({"b": zipped({"c": zipped({"n": b"n"}), "m": b"m"})})})
    assert found("a")["a/b/c/n"] == b"n"
    contents = found("a", archive_depth=2)
    assert (contents["a/b/m"], contents["a/b/c"].error) == (b"m", "limit_exceeded")
    assert "archive_depth" in contents["a/b/c"].cause


def test_a_member_that_expands_too_much_fails_alone():
    write({"a": zipped({"bomb": bytes(3_000_000), "padded": b" " * 50_000})})
    contents = found("a")
    assert "archive_expansion" in contents["a/bomb"].cause
    assert contents["a/padded"] == b" " * 50_000
    assert found("a", archive_expansion=2000)["a/bomb"] == bytes(3_000_000)


def test_many_small_members_cannot_add_up_to_a_bomb():
    inner = zipped({str(number): bytes(900_000) for number in range(5)})
    write({"a": zipped(dict.fromkeys("abcde", inner))})
    contents = found("a")
    assert "archive_expansion" in contents.pop("a").cause
    assert sum(map(len, contents.values())) <= 1_000_000


def test_a_member_that_understates_its_size_is_not_unpacked_whole():
    write({"a": patched(zipped({"liar": bytes(30_000_000)}), 24, struct.pack("<I", 100))})
    tracemalloc.start()
    contents = found("a")
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert "damaged" in contents["a/liar"].cause
    assert peak < 3_000_000


@pytest.mark.parametrize(
    ("offset", "value", "cause"),
    [(8, b"\x01", "password"), (10, b"\x09", "method"), (16, b"\0\0\0\0", "damaged")],
)
def test_a_locked_or_damaged_member_fails_alone(offset, value, cause):
    write({"a": patched(zipped({"bad": b"x" * 9000, "good": b"good"}), offset, value)})
    contents = found("a")
    assert (cause in contents["a/bad"].cause, contents["a/good"]) == (True, b"good")


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (zipped({"a": b"a"})[:40], "truncated"),
        (zipped({}), "holds no files"),
        (zipped({"[Content_Types].xml": b"", "word/document.xml": b""}), "office document"),
    ],
    ids=["cut", "empty", "docx"],
)
def test_an_archive_that_gives_nothing_says_why(data, cause):
    write({"a": data})
    assert cause in found("a")["a"].cause


@given(st.lists(st.tuples(st.integers(4, 300), st.integers(0, 255)), min_size=1, max_size=4))
def test_a_mangled_archive_never_gives_other_bytes(changes):
    data = bytearray(zipped({"a": b"first" * 9, "b": zipped({"c": b"second"})}))
    for place, value in changes:
        data[place % len(data)] = value
    write({"a": bytes(data)})
    contents = [item for item in found("a").values() if isinstance(item, bytes)]
    assert set(contents) <= {b"first" * 9, b"second", bytes(data)}


def test_standard_input_may_be_a_file_or_an_archive(monkeypatch):
    for data, expected in [(b"text", {"-": b"text"}), (zipped({"a": b"a"}), {"-/a": b"a"})]:
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
        assert found("-") == expected
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(b"text")))
    assert found("-", file_bytes=3)["-"].error == "limit_exceeded"


def test_a_named_pipe_is_read_once():
    os.mkfifo("pipe")
    threading.Thread(target=Path("pipe").absolute().write_bytes, args=(b"text",)).start()
    assert found("pipe") == {"pipe": b"text"}


def test_urls_give_files_folders_and_archives(tmp_path):
    root = f"memory://{tmp_path.name}"
    files = {"b": b"b", "sub/a.zip": zipped({"n": b"n"}), "Thumbs.db": b"x", "large": b"x" * 11}
    fsspec.filesystem("memory").pipe({f"{root}/{name}": data for name, data in files.items()})
    contents = found(root, f"{root}/missing", file_bytes=10)
    assert contents.pop(f"{root}/missing").cause == "no such file or directory"
    assert contents.pop(f"{root}/large").error == "limit_exceeded"
    assert contents == {f"{root}/b": b"b", f"{root}/sub/a.zip/n": b"n"}


def test_a_file_url_has_the_time_of_its_file(tmp_path):
    write({"a": b"a"})
    (item,) = find_inputs([tmp_path.as_uri()], Limits())
    assert (item.read(), item.modified) == (b"a", Path("a").stat().st_mtime)


def test_an_unknown_protocol_fails_alone_and_without_its_password():
    (failure,) = find_inputs(["nosuch://anna:secret@host/a"], Limits())
    assert (failure.path, "nosuch" in failure.cause) == ("nosuch://anna@host/a", True)
