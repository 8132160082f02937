import zipfile

import pytest

from corpus.errors import LimitExceeded, UnreadableReport
from corpus.limits import Limits
from corpus.reading.archives import unpack_archive
from corpus.reading.formats.detection import detect_format
from tests.corpus.reading.samples import BODY, SUMMARY, read, save_as


def zipped(path, files, method=zipfile.ZIP_STORED):
    with zipfile.ZipFile(path, "w", method) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return path


def test_files_land_in_the_folder_whatever_their_names_and_litter_is_left_out(tmp_path):
    files = {"../up.txt": BODY, "2019/dépôt.pdf": save_as("pdf", tmp_path).read_bytes()}
    path = zipped(tmp_path / "a", files | {"2019/": "", "__MACOSX/._a": "x", ".DS_Store": "x", "~$a.docx": "x"})
    members = list(unpack_archive(path, tmp_path / "out", Limits()))
    assert detect_format(path, Limits()) == "zip"
    assert [member.name for member in members] == list(files)
    assert {member.path for member in members} == set((tmp_path / "out").iterdir())
    assert [read(member.path).year for member in members] == [2019, 2019]
    with pytest.raises(UnreadableReport, match="ZIP archive, not one report"):
        read(path)


def test_one_bad_file_does_not_stop_the_rest(tmp_path):
    path = zipped(tmp_path / "a", {"damaged": "intact words", "large": "x" * 2_000_000, "good": SUMMARY})
    path.write_bytes(path.read_bytes().replace(b"intact", b"broken"))
    damaged, large, good = unpack_archive(path, tmp_path / "out", Limits(file_mb=1))
    assert "damaged" in damaged.error and "CREAMTAG_MAX_FILE_MB" in large.error
    assert list((tmp_path / "out").iterdir()) == [good.path] and good.path.read_text() == SUMMARY


def test_an_archive_that_unpacks_too_large_or_to_nothing_is_refused_before_any_writing(tmp_path):
    path = zipped(tmp_path / "a", {"a": bytes(3_000_000)}, zipfile.ZIP_DEFLATED)
    with pytest.raises(LimitExceeded, match="CREAMTAG_MAX_UNPACKED_MB"):
        detect_format(path, Limits(unpacked_mb=2))
    with pytest.raises(LimitExceeded, match="CREAMTAG_MAX_UNPACKED_MB"):
        next(unpack_archive(path, tmp_path / "out", Limits(unpacked_mb=2)))
    with pytest.raises(UnreadableReport, match="holds no files"):
        next(unpack_archive(zipped(tmp_path / "b", {}), tmp_path / "out", Limits()))
    assert not (tmp_path / "out").exists()
