"""Builds that run side by side in threads give the files that each would give alone."""

import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from helpers import BOILER, DATE, THREE_CLIMATES, sheets, snapshot

import generator
from generator.render.pdf.interface import environment_variable

# In a new process, so that the threads also meet while libraries, fonts and templates are loaded.
BUILDS = """
import gc, os, sys
from concurrent.futures import ThreadPoolExecutor
import generator

source, folder, engine, date = sys.argv[1:]
stdout, environment = sys.stdout, dict(os.environ)

def build(number):
    generator.build_documents(
        source, output=f"{folder}/{number}", rules=("tsm-2024", "eu-2013")[number % 2],
        engine=engine, date=date, modules=1, jobs=1,
    )

sys.setswitchinterval(1e-4)
with ThreadPoolExecutor(4) as threads:
    list(threads.map(build, range(4)))
build(4), build(5)
assert sys.stdout is stdout and gc.isenabled()
assert not {"SOURCE_DATE_EPOCH", "FONTCONFIG_FILE"} & (os.environ.keys() - environment.keys())
"""


@pytest.mark.slow
def test_builds_in_threads_give_the_bytes_of_a_build_alone(tmp_path, engine):
    collector = THREE_CLIMATES | {"aperture_area_m2": 2, "eta_col_pct": 60}
    package = {"tank_class_2013": "A", "tank_volume_l": 300, "qnonsol_kwh": 900, "qaux_kwh": 50}
    source = sheets(tmp_path, collector, package, BOILER)
    command = [sys.executable, "-c", BUILDS, source, tmp_path, engine, DATE]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    for number in range(4):
        alone = tmp_path / str(4 + number % 2)
        assert list(alone.rglob("*label*.pdf"))
        assert snapshot(tmp_path / str(number)) == snapshot(alone)


def test_a_build_does_not_take_the_date_of_another_threads_pdf(tmp_path):
    """While WeasyPrint writes a PDF, the document's date is in the environment."""
    source = sheets(tmp_path)
    with ThreadPoolExecutor(1) as threads:
        with environment_variable("SOURCE_DATE_EPOCH", "1000000000"):  # 9 September 2001.
            options = {"output": tmp_path / "out", "format": "html", "modules": 1}
            build = threads.submit(generator.build_documents, source, **options)
            time.sleep(0.3)
        build.result()
    pages = [page.read_text("utf-8") for page in (tmp_path / "out").rglob("*.html")]
    assert pages
    assert not any("September 2001" in page for page in pages)
