"""The manual's examples run, and print what it shows. CONTRIBUTING.md says how a page marks them."""

import re
import shlex
import shutil
import socket
import subprocess
import sys
import threading
from contextlib import ExitStack, contextmanager
from pathlib import Path

import pytest
import uvicorn

from api.app import create_api
from service.reports.intake.files import EXAMPLE_REPORT, compute_report_id
from tests.support import drain, report_text

ROOT = Path(__file__).parents[2]
ADDRESS = "http://127.0.0.1:8000"
PAGES = [
    page
    for page in (ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md")))
    if re.search("^```(sh|python)$", page.read_text(encoding="utf-8"), re.MULTILINE)
]


@contextmanager
def serve_in_threads(app):
    """The API on a real port, with a worker. Threads start much sooner than `creamtag serve` does."""
    server = uvicorn.Server(uvicorn.Config(create_api(app), log_config=None))
    stopped = threading.Event()

    def work():
        while not stopped.wait(0.05):
            drain(app)

    with socket.create_server(("127.0.0.1", 0)) as listener:
        threads = [threading.Thread(target=server.run, args=([listener],)), threading.Thread(target=work)]
        for thread in threads:
            thread.start()
        try:
            yield f"http://127.0.0.1:{listener.getsockname()[1]}"
        finally:
            server.should_exit = True
            stopped.set()
            for thread in threads:
                thread.join()


@pytest.fixture
def user_folder(tmp_path, monkeypatch):
    """The reader's own folder, with the files that the examples take for granted."""
    folder = tmp_path / "user"
    for name in ("corpus/data", "reports"):
        (folder / name).mkdir(parents=True)
    for name in ("corpus/data/example-report.pdf", "report.pdf"):
        shutil.copy(EXAMPLE_REPORT, folder / name)
    (folder / "reports" / "fire, north yard.txt").write_text(report_text(1))
    (folder / "incidents.csv").write_text("Case no,narrative\n7,The driver was fatigued after little sleep.\n")
    monkeypatch.chdir(folder)
    for name, value in {"HOME": folder, "USERPROFILE": folder, "COLUMNS": 160, "no_proxy": "*"}.items():
        monkeypatch.setenv(name, str(value))


@pytest.fixture
def run_line(creamtag, monkeypatch):
    """Run one line as a shell in a terminal would, and return what it printed. `creamtag` runs in this process."""

    def run(line):
        program, *arguments = shlex.split(line.replace("$ID", compute_report_id(EXAMPLE_REPORT)), comments=True)
        if program == "export":
            monkeypatch.setenv(*arguments[0].split("="))
            return ""
        target = arguments[-1] if arguments[-2:-1] == [">"] else None
        if program == "creamtag":
            with monkeypatch.context() as terminal:
                terminal.setattr(sys.stdout, "isatty", lambda: not target)
                result = creamtag(*(arguments[:-2] if target else arguments))
        else:
            command = {"curl": ["curl", "--silent", "--show-error", "--fail"], "python3": [sys.executable]}[program]
            result = subprocess.run([*command, *arguments], capture_output=True, text=True)
        assert result.returncode == 0, f"{line}\n{result.stdout[-500:]}\n{result.stderr}"
        if target:
            Path(target).write_text(result.stdout, encoding="utf-8")
        return re.sub(r"\x1b\[[\d;]*m", "", result.stdout)

    return run


def check_output(shown, printed):
    """Each line that is shown was printed, in that order. Spacing may differ, and an ellipsis stands for any text."""
    remaining = (" ".join(line.split()) for line in printed.splitlines())
    for line in filter(None, shown.splitlines()):
        pattern = ".*".join(map(re.escape, " ".join(line.split()).split("…")))
        assert any(re.fullmatch(pattern, each) for each in remaining), f"{line!r} is not in:\n{printed}"


@pytest.mark.slow
@pytest.mark.sqlite
@pytest.mark.filterwarnings("ignore::creamtag.CreamtagWarning")
@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.stem)
@pytest.mark.usefixtures("user_folder")
def test_the_examples_run_and_print_what_is_shown(page, app, run_line):
    text = page.read_text(encoding="utf-8")
    address, names, printed, previous = None, {}, "", None
    with ExitStack() as stack:
        for prose, language, code in re.findall(r"(.*?)^```(\w+)\n(.*?)^```", text, re.DOTALL | re.MULTILINE):
            if language in ("sh", "python") and ADDRESS in code:
                if language == "sh" and not shutil.which("curl"):
                    pytest.skip("the examples need curl")
                address = address or stack.enter_context(serve_in_threads(app))
                code = code.replace(ADDRESS, address)
            if file := re.search(r"this\sas\s`(.+)`:\s*$", prose):
                Path(file[1]).write_text(code, encoding="utf-8")
            elif language == "sh":
                printed = "".join(map(run_line, code.replace("\\\n", "").splitlines()))
            elif language == "python":
                exec(code, names)
            elif language == "text" and previous == "sh" and not prose.strip():
                check_output(code, printed)
            previous = language
    if names:
        assert names["tags"].present.any() and names["model"].check_model() and names["tables"].attrs["network"]
        assert names["from_file"].states["fatigue"] == ["false", "true"]


def test_output_that_differs_is_noticed():
    check_output("a  1\nb …", "a 1\nother\nb 2")
    for shown in ("a 2", "a", "b 2\na 1"):
        with pytest.raises(AssertionError):
            check_output(shown, "a 1\nb 2")
