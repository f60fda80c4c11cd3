import pytest
from helpers import read_rows, run, write_rows


@pytest.fixture
def seai(tmp_path):
    def result(job, *flags, code=0):
        file = write_rows(tmp_path / "jobs.csv", [job])
        outcome = run("seai", file, "-o", tmp_path / "out", "--format", "csv", *flags, code=code)
        return outcome.stderr if code else read_rows(tmp_path / "out" / "seai.csv")[0]

    return result
