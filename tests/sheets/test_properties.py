import csv
import io

import pytest
from books import read, workbook
from helpers import EXAMPLES, write
from hypothesis import given, settings
from hypothesis import strategies as st

import generator
from generator.documents.csv_file import as_text

HEADERS = [
    ["supplier", "model", "gross_area_m2", "gty_average_kwh"],
    ["Hersteller", "Modell", "Bruttofläche [m²]", "GTY (kWh)"],
    ["Κατασκευαστής", "Μοντέλο", "Μικτή επιφάνεια", "Ετήσια απόδοση"],
]
names = (
    st.text("AaZ019 .,;'\"=+@/éΩЖ", min_size=1, max_size=12)
    .map(lambda t: " ".join(t.split()))
    .filter(bool)
)
collectors = st.lists(
    st.tuples(names, names, st.integers(10, 9999), st.integers(200, 99_999)), min_size=1, max_size=5
)
conventions = st.sampled_from(
    [(".", ""), (".", ","), (".", "'"), (",", ""), (",", "."), (",", " "), (",", "\u00a0")]
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("properties")


@pytest.mark.slow
@settings(max_examples=200)
@given(
    collectors,
    conventions,
    st.sampled_from(HEADERS),
    st.sampled_from(",;\t"),
    st.sampled_from(["\n", "\r\n", "\r"]),
    st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "xlsx"]),
    st.sampled_from([[], [["Our range"], []]]),
    st.permutations(range(4)),
)
def test_any_convention_reads_back_equal(
    folder, rows, marks, header, separator, end, encoding, title, order
):
    local = str.maketrans({".": marks[0], ",": marks[1]})
    cells = [
        [
            as_text(supplier),
            as_text(model),
            f"{area / 100:.2f}".translate(local),
            f"{gty:,}".translate(local),
        ]
        for supplier, model, area, gty in rows
    ]
    lines = title + [[line[index] for index in order] for line in (header, *cells)]
    if encoding == "xlsx":
        path = workbook(folder / "a.xlsx", lines)
    else:
        text = io.StringIO()
        csv.writer(text, delimiter=separator, lineterminator=end).writerows(lines)
        path = write(folder / "a.csv", text.getvalue(), encoding)
    assert read(path) == [
        dict(zip(HEADERS[0], (s, m, a / 100, g), strict=True)) for s, m, a, g in rows
    ]


@pytest.mark.slow
@settings(max_examples=300)
@given(
    st.sampled_from(
        [b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"\xff\xfe", b"sep=", b"model,collector,count\n"]
    ),
    st.binary(max_size=300),
)
def test_arbitrary_bytes_give_a_clean_error(folder, start, rest):
    found = generator.check(write(folder / "any.csv", start + rest))
    assert any(problem.severity == "error" and problem.remedy for problem in found)


edits = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 3),
        st.sampled_from([bytes([b]) for b in b',;"\n.-09e%x\x00\xe9'] + [b""]),
    ),
    max_size=6,
)


@pytest.mark.slow
@settings(max_examples=150)
@given(
    st.sampled_from(["collectors", "packages", "heaters"]),
    edits,
    st.sampled_from(["tsm-2024", "eu-2013"]),
)
def test_a_damaged_sheet_gives_a_result_or_a_clean_error(folder, table, changes, rules):
    files = {path.name: path.read_bytes() for path in EXAMPLES.glob("fictional-*.csv")}
    data = files[f"fictional-{table}.csv"]
    for share, length, new in changes:
        at = int(share * len(data))
        data = data[:at] + new + data[at + length :]
    for name, content in (files | {f"fictional-{table}.csv": data}).items():
        write(folder / "range" / name, content)
    try:
        ratings = generator.evaluate(folder / "range", rules=rules).ratings
    except generator.InputError as error:
        assert all(problem.place.file for problem in error.problems)
    else:
        assert ratings["efficiency_pct"].notna().all()


RANGE = {path.name: path.read_text("utf-8") for path in EXAMPLES.glob("fictional-*.csv")}
EVERY_HEADER = [(name, h) for name, text in RANGE.items() for h in text.split("\n")[0].split(",")]


def results(source, rules):
    found = generator.evaluate(source, rules=rules, modules=1)
    return found.ratings.to_csv(), found.factors.to_csv()


@pytest.mark.slow
@pytest.mark.parametrize(("name", "header"), EVERY_HEADER)
@settings(max_examples=2)
@given(st.text("bcfghjkqvwxz", min_size=6, max_size=9), st.sampled_from(["tsm-2024", "eu-2013"]))
def test_no_header_is_lost_in_silence(folder, name, header, nonsense, rules):
    source = folder / "renamed"
    for file, text in RANGE.items():
        write(source / file, text)
    first, rest = RANGE[name].split("\n", 1)
    renamed = (nonsense if text == header else text for text in first.split(","))
    write(source / name, f"{','.join(renamed)}\n{rest}")
    said = (p for p in generator.check(source, rules=rules) if p.severity != "note")
    if not any(nonsense in problem.value for problem in said):
        with_nonsense = results(source, rules)
        write(source / name, RANGE[name])
        assert with_nonsense == results(source, rules)
