import pytest
from helpers import read_rows, run, write, write_rows
from pytest import approx


class Result:
    def __init__(self, folder, file, flags):
        self.said = run("performance", file, "-o", folder, "--format", "csv", *flags).stderr
        self.rows, self.detail = (
            read_rows(folder / f"performance{name}.csv") for name in ("", "-detail")
        )

    def figures(self, system="flows"):
        return {row["figure"]: float(row["value"]) for row in self.rows if row["system"] == system}

    def by(self, column, figure):
        other = "period" if column == "mode" else "mode"
        rows = (row for row in self.detail if (row["figure"], row[other]) == (figure, "all"))
        return {row[column]: approx(float(row["value"]), abs=1e-6) for row in rows}


@pytest.fixture
def performance(tmp_path):
    def result(content, *flags):
        file = (write if isinstance(content, str) else write_rows)(tmp_path / "flows.csv", content)
        return Result(tmp_path / "out", file, flags)

    return result
