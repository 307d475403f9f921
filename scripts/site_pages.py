"""MkDocs hooks that make a site of the pages as they stand in the repository.

The README is the front page, and its table of pages is the menu. The reference lists `fastlp.__all__` and the
public modules, as the source has them.
"""

import posixpath
import re
from pathlib import Path

import griffe
from mkdocs.config.defaults import MkDocsConfig
from mkdocs.structure.files import File, Files
from mkdocs.structure.pages import Page

ROOT = Path(__file__).parents[1]
# The pages outside docs/, and their places in the site.
OUTSIDE = {
    "README.md": "index.md",
    "CONTRIBUTING.md": "contributing.md",
    "benchmarks/README.md": "benchmarks.md",
}
ORIGINS = {place: path for path, place in OUTSIDE.items()}
LINK = re.compile(r"(?<=\]\()(?!\w+:)[^)#\s]+(?=[)#])")


def place_of(path: str) -> str:
    """Where a path of the repository lies in the site."""
    if path == "examples" or path.startswith("examples/"):
        return "examples.md"
    return OUTSIDE.get(path, path.removeprefix("docs/"))


def text_of(path: str | Path) -> str:
    return (ROOT / path).read_text("utf-8")


def reference() -> str:
    package = griffe.load("fastlp", search_paths=[ROOT / "src"], allow_inspection=False)
    names = sorted(map(str, package.exports), key=str.lower)
    modules = sorted(path.stem for path in (ROOT / "src/fastlp").glob("[!_]*.py"))
    return "".join(f"\n::: fastlp.{name}\n" for name in (*names, *modules))


def examples() -> str:
    scripts = sorted(ROOT.glob("examples/*.py*"))
    return "# Examples\n" + "".join(
        f"\n## {path.name}\n\n```python\n{text_of(path)}```\n" for path in scripts
    )


def on_config(config: MkDocsConfig) -> None:
    listed = re.findall(r"^\| \[(.+?)\]\((.+?\.md)\)", text_of("README.md"), re.MULTILINE)
    pages = [("Overview", "README.md"), *listed, ("Examples", "examples")]
    config.nav = [{title: place_of(path)} for title, path in pages]


def on_files(files: Files, config: MkDocsConfig) -> None:
    added = {place: text_of(path) for path, place in OUTSIDE.items()}
    added |= {"examples.md": examples(), "LICENSE": text_of("LICENSE")}
    added |= {f"benchmarks/{path.name}": text_of(path) for path in ROOT.glob("benchmarks/*.py")}
    for place, text in added.items():
        files.append(File.generated(config, place, content=text))


def on_page_markdown(markdown: str, page: Page, **_: object) -> str:
    place = page.file.src_uri
    folder = posixpath.dirname(ORIGINS.get(place, f"docs/{place}"))
    markdown = LINK.sub(lambda link: place_of(posixpath.normpath(posixpath.join(folder, link[0]))), markdown)
    return markdown + reference() if place == "reference.md" else markdown
