"""`make windows`: install the wheel in a Windows Python under Wine, and use it as a user would."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
# What Wine 8 can load. Windows itself needs none of these bounds.
FOR_WINE = ("numpy<2", "pandas<3", "cryptography<42")
# For one command, of which the slowest takes about half a minute.
PATIENCE_SECONDS = 180
# Python's process pool hangs under Wine 8.
NO_WORKERS = ("--jobs", "1")
# Starts the workbench, and prints the pages that it serves.
SERVED = """
import subprocess, sys, urllib.request
server = subprocess.Popen([sys.executable, *sys.argv[1:]], stdout=subprocess.PIPE)
address = server.stdout.readline().decode().split()[-1]
opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
for page in ("/?", "/sheets?", "/products?", "/static/workbench.css?"):
    sys.stdout.buffer.write(opener.open(address.replace("/?", page)).read())
server.kill()
"""
# Runs the command while a file is open, as Excel and Acrobat hold one: not to be renamed.
WHILE_OPEN = """
import subprocess, sys
with open(sys.argv[1], "rb"):
    sys.exit(subprocess.call([sys.executable, *sys.argv[2:]]))
"""


def call(*command: object) -> None:
    """Run a command, and stop if it fails."""
    subprocess.run(list(map(str, command)), check=True)


def install(folder: Path) -> Path:
    """Install the wheel in a new Windows Python, and return its python.exe.

    uv picks the dependencies by the wheel's markers, as pip would there.
    """
    if not shutil.which("micromamba"):
        raise SystemExit("Install micromamba, which fetches conda-forge's Python for Windows.")
    home = folder / "python"
    python = ("--platform", "win-64", "-c", "conda-forge", "python=3.11")
    call("micromamba", "create", "-y", "-q", "-p", home, *python)
    packages = home / "Lib" / "site-packages"
    call("pip", "wheel", "-q", "--no-deps", "-w", folder, ROOT)
    target = ("--python-platform", "windows", "--python-version", "3.11", "--target", packages)
    wheel = next(folder.glob("solfiche*.whl"))
    call("uv", "pip", "install", "-q", "--python", sys.executable, *target, wheel, *FOR_WINE)
    return home / "python.exe"


def check(holds: object, what: str) -> None:
    """Print whether something holds, and stop if it does not."""
    print("ok    " if holds else "FAILED", what, flush=True)
    if not holds:
        raise SystemExit(1)


def under_wine(work: Path, *command: object) -> tuple[int | None, str]:
    """Run a command, and return its exit code and all that it printed.

    The code is None after a hang. No process is left.
    """
    environment = os.environ | {"WINEPREFIX": str(work.parent / "wine"), "WINEDEBUG": "-all"}
    try:
        done = subprocess.run(
            ["wine", *map(str, command)],
            cwd=work,
            env=environment,
            input=b"",
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            timeout=PATIENCE_SECONDS,
        )
    except subprocess.TimeoutExpired as hang:
        return None, (hang.stdout or b"").decode(errors="replace")
    finally:
        # Killing `wine` leaves its children. This ends those of our own prefix, and no others.
        subprocess.run(["wineserver", "-k"], env=environment, timeout=PATIENCE_SECONDS)
    return done.returncode, done.stdout.decode()


def use(python: Path, work: Path) -> None:
    """Run the main commands in the folder `work`, and check what each does."""

    def solfiche(*arguments: str, code: int = 0, while_open: str = "") -> str:
        holder = ("-c", WHILE_OPEN, while_open) if while_open else ()
        ended, said = under_wine(work, python, *holder, "-m", "generator", *arguments)
        name = f"solfiche {' '.join(arguments[:2])}"
        if ended != code:
            print(said)
        if ended is None:
            check(False, f"{name} hung, and was killed after {PATIENCE_SECONDS} s")
        check(ended == code, f"{name} exits {code}")
        return said

    def files(name: str) -> dict[Path, bytes]:
        paths = (path for path in (work / name).rglob("*.*") if path.is_file())
        return {path.relative_to(work / name): path.read_bytes() for path in paths}

    build = ("build", "Ήλιος", *NO_WORKERS, "--lang", "en,el", "--date")
    solfiche("init", "Ήλιος")
    check("PlutoPrint made the PDFs" in solfiche(*build, "2027-01-15"), "PlutoPrint steps in")
    manifest = json.loads((work / "output" / "manifest.json").read_bytes())
    check(manifest["engine"] == "plutoprint", "the manifest names it")
    check("Up to date" in solfiche(*build, "2027-01-15"), "a second build has nothing to do")
    solfiche(*build, "2027-01-15", "-o", "again")
    before = files("output")
    check(files("again") == before, "the bytes repeat")
    steps = solfiche("explain", "Ήλιος", "--model", "Combi Set 750")
    check("η" in steps, "redirected output keeps its Greek letters")
    _, pages = under_wine(
        work, python, "-c", SERVED, "-m", "generator", "open", "Ήλιος", "--no-browser"
    )
    check("Combi Set 750" in pages and "@font-face" in pages, "the workbench serves its pages")
    solfiche("verify", "output", *NO_WORKERS)
    fiches = [f"output/{path}" for path in manifest["outputs"] if path.endswith("fiche.el.pdf")]
    solfiche("verify", *fiches, *NO_WORKERS)
    solfiche("open", "empty", "--shortcut")
    check((work / "empty" / "Open solfiche.cmd").is_file(), "--shortcut leaves its file")
    for held in ("output/results.xlsx", fiches[0]):
        said = solfiche(*build, "2027-01-16", code=3, while_open=held)
        check(Path(held).name in said, f"the open {Path(held).name} is named")
        check(files("output") == before, "nothing was replaced")


def main() -> None:
    """Install and use the wheel in the folder that the command line names, emptied first."""
    folder = Path(sys.argv[1]).resolve()
    shutil.rmtree(folder, ignore_errors=True)
    (folder / "work").mkdir(parents=True)
    use(install(folder), folder / "work")


if __name__ == "__main__":
    main()
