"""Sphinx's settings for `make docs`. The source folder is the repository, so that links work there and in the site."""

import re
import shutil
import sys
from importlib.metadata import version as get_version
from pathlib import Path

from sphinx.application import Sphinx

sys.path.insert(0, str(Path(__file__).parents[1]))

from docs.generated.pages import insert_generated_text

project = "creamtag"
release = get_version("creamtag")

extensions = ["myst_parser"]
root_doc = "README"
include_patterns = ["README.md", "CHANGELOG.md", "CONTRIBUTING.md", "docs/**.md"]
exclude_patterns = [".*", "site"]
myst_heading_anchors = 3
highlight_language = "text"
smartquotes = False  # it would turn the hyphens of an option into a dash

html_theme = "furo"
html_title = f"creamtag {release}"
html_favicon = "../api/web/static/icon.svg"
html_static_path = ["site_files"]
html_css_files = ["manual.css"]
html_search_scorer = str(Path(__file__).with_name("search_scorer.js"))
html_show_copyright = html_show_sphinx = html_copy_source = html_use_index = False


def build_navigation(readme: str) -> str:
    """Make the sidebar from the README's table of pages. A page that the table lacks fails the build."""
    trees = []
    for part, links in re.findall(r"^\| (\w+) \| (\[.+) \|$", readme, re.MULTILINE):
        entries = "\n".join(f"{title} <{path}>" for title, path in re.findall(r"\[(.+?)\]\((.+?)\)", links))
        trees.append(f"\n```{{toctree}}\n:caption: {part}\n:hidden:\n\n{entries}\n```\n")
    return "".join(trees)


def complete_page(app: Sphinx, name: str, source: list[str]) -> None:
    source[0] = insert_generated_text(source[0]) + (build_navigation(source[0]) if name == root_doc else "")


def copy_front_page(app: Sphinx, error: Exception | None) -> None:
    if not error:
        shutil.copy(app.outdir / f"{root_doc}.html", app.outdir / "index.html")


def setup(app: Sphinx) -> None:
    app.connect("source-read", complete_page)
    app.connect("build-finished", copy_front_page)
