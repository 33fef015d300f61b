"""Tables as people save them give the same observations; an ambiguous one is refused with its row."""

import zipfile
from datetime import date, datetime

import pytest
from openpyxl import Workbook

from epiaudit import InputError
from epiaudit.data._observations import read_observations

PLAIN = "day,décès\n1,3.5\n2,1234.25\n13,8\n"
PAIRS = [(1, 3.5), (2, 1234.25), (13, 8)]
DATES = [date(2014, 3, 1), date(2014, 3, 2), date(2014, 3, 13)]
START = "2014-02-28"


@pytest.fixture
def read(tmp_path):
    def pairs(content, column="décès", **options):
        path = tmp_path / "data.csv"
        if isinstance(content, Workbook):
            content.save(path)
        else:
            path.write_bytes(content if isinstance(content, bytes) else content.encode())
        found = read_observations(path, "day", [column], **options)
        return list(zip(found.times.tolist(), found.values.tolist(), strict=True))

    return pairs


def workbook(*rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    return book


@pytest.mark.parametrize(
    "content",
    [
        *(PLAIN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252", "mac_roman", "gbk")),
        PLAIN.encode() + b"# \x81\n",
        PLAIN.replace("\n", "\r"),
        PLAIN.replace(",", "\t"),
        "day,décès,x\n1,3.5,7,\n2,1234.25,7,\n13,8,7,\n",
        "# day   décès\n 1  3.5\n 2  1234.25\n13  8",
        "sep=;\nday;décès\n1;3,5\n2;1.234,25\n13;8\n",
        'day,décès\n1,"3,5"\n2,"1 234,25"\n13,8\n',
        'day,décès\n1,35e-1\n2,"1,234.25"\n13,800%\n',
        "décès, day\n\n,,\n,Day , Décès\n,(days),(people)\n"
        ",13,8\n,4,NA\n,5\n\n,2,1234.25\n,1,3.5\n,Total,1245.75\nSource: us",
        'day,note,décès\n1,"two\nlines",3.5\n2,,1234.25\nday,décès\n13,8\n',
    ],
)
def test_the_form_of_a_text_file_changes_nothing(read, content):
    assert read(content) == PAIRS


@pytest.mark.parametrize(("name", "encoding"), [("случаи", "cp1251"), ("感染者", "cp932"), ("확진자", "cp949")])
def test_a_code_page_is_known_by_the_name_of_the_column(read, name, encoding):
    assert read(PLAIN.replace("décès", name).encode(encoding), name) == PAIRS


@pytest.mark.parametrize(
    "form",
    [
        *("%Y-%m-%d", "%Y/%m/%d", "%Y%m%d", "%d/%m/%Y", "%m/%d/%Y", "%m/%d/%y", "%d.%m.%Y", "%y-%m-%d", "%d-%b-%y"),
        *('"%A, %B %d, %Y"', "%dth of %B %Y", "%d. März %Y", "%Y-%m-%dT00:00:00Z", "%m/%d/%Y 12:00 AM", "%G-W%V-%u"),
    ],
)
def test_dates_in_the_usual_spellings(read, form):
    rows = [f"{day:{form}},{value}" for day, (_, value) in zip(DATES, PAIRS, strict=True)]
    assert read("\n".join(["day,décès", *rows]), start=START) == PAIRS


def test_dates_are_counted_in_the_unit_of_the_model(read):
    assert read("day,décès\n2014-03-14,1\n", start=START, unit="weeks") == [(2, 1)]
    assert read("day,décès\n41712,1\n", start=START, unit="days") == [(14, 1)]  # a spreadsheet's own count
    assert read("day,décès\n1995,1\n", start="1990", unit="years") == [(5, 1)]
    with pytest.raises(InputError, match="holds years"):
        read("day,décès\n1995,1\n", start="1990-01-01", unit="years")
    with pytest.raises(InputError, match="time unit 'generations'"):
        read("day,décès\n2014-03-14,1\n", start=START, unit="generations")


def test_a_workbook_with_a_cover_sheet_a_title_and_numbers_as_text(read):
    book = workbook(
        ["Deaths"], [], ["day", "décès"], [datetime(2014, 3, 13), 8], [DATES[0], "3,5"], [DATES[1], 1234.25]
    )
    book.create_sheet("About", 0).append(["Collected in 2014"])
    assert read(book, start=START) == PAIRS
    other = book.create_sheet("Elsewhere")
    other.append(["day", "décès"])
    other.append([DATES[0], 1])
    with pytest.raises(InputError, match="'Sheet', 'Elsewhere' all have"):
        read(book, start=START)
    other.sheet_state = "hidden"
    assert read(book, start=START) == PAIRS


@pytest.mark.parametrize(
    ("content", "start", "message"),
    [
        ("day,décès\n01/01/2015,1\n03/04/2015,2\n", START, ":3: .* ambiguous: it may be 3 April 2015 or 4 March 2015"),
        ("day,décès\n13/04/2015,1\n04/14/2015,2\n", START, ":3: .* another order than '13/04/2015' on line 2"),
        ("day,décès\n2015-02-30,1\n", START, ":2: '2015-02-30' is not a date"),
        ("day,décès\n2015-02-01 25:99,1\n", START, ":2: '2015-02-01 25:99' is not a date"),
        ("day,décès\n2013-02-01,1\n", START, ":2: '2013-02-01' is before time 0"),
        ("day,décès\n2015-02-01,1\n", None, ":2: the column day holds dates"),
        ("day,décès\n2015-02-01,1\n", "01/02/2014", "the start '01/02/2014' is ambiguous"),
        ('day,décès\n1,987\n2,"1,234"\n', None, ":3: '1,234' .* may be 1234 or 1.234"),
        ("day;décès\n1;987\n2;1.234\n", None, ":3: '1.234' .* is ambiguous"),
        ("day\tdécès\n1\t987\n2\t1.234\n", None, ":3: '1.234' .* is ambiguous"),
        ("day,décès\n1,3,5\n", None, ":2: the row has 3 cells"),
        ('day,décès,note\n1,3,"oh\n2,4,\n', None, ":2: a quotation mark"),
        ("day,décès\n1,3\n2,<5\n", None, ":3: '<5' in the column décès is not a number"),
        ("day,décès\n1,3\n,4\n", None, ":3: the row has values, and nothing in the column day"),
        ("Title\nday,decès\n1,3\n", None, ":2: there is no column 'décès'. Did you mean 'decès'"),
        ("day,décès,décès\n1,3,4\n", None, ":1: several columns"),
        ("day,décès,x\n1,987,3\n2,1,234,\n", None, ":3: the row has more cells"),
        ("day,décès\n1,3\n\nday,cases\n1,30\n", None, ":4: a table with other columns"),
        ("day,décès\n201452,3\n201501,4\n", "201452", ":2: '201452' seems to be a year with its week"),
        ("day,décès\n", None, "has no values"),
        ("", None, "is empty"),
        (b"PK\x03\x04 and no more", None, "not an .xlsx workbook"),
        (workbook(["day", "décès"], [1, 3], [2, "=B2+1"]), None, ":3: the row has a formula without a stored value"),
    ],
)
def test_what_cannot_be_read_in_one_way_is_refused(read, content, start, message):
    with pytest.raises(InputError, match=message):
        read(content, start=start)


def test_too_much_data_is_refused_unread(tmp_path):
    with (tmp_path / "large.csv").open("wb") as file:
        file.truncate(100_000_001)
    with zipfile.ZipFile(tmp_path / "large.xlsx", "w") as archive:
        archive.writestr("xl/worksheets/sheet1.xml", "")
        archive.infolist()[0].file_size = 100_000_001
    for name in ("large.csv", "large.xlsx"):
        with pytest.raises(InputError, match="limit of 100 MB"):
            read_observations(tmp_path / name, "day", ["cases"])
