# SPDX-License-Identifier: GPL-3.0-or-later
"""What spherePlot reads: the tables of a run and its restarts, and observed records."""

import os

import numpy as np
import pytest
import records


def joined(case, order):
    files = records.find_tables(case.path)["sphereFoam", "u"]
    for i, file in enumerate(files):
        os.utime(file, (1e9 + order * i,) * 2)
    return records.join(files)[records.TIME]


@pytest.mark.parametrize("order", [1, -1])
def test_restarts_are_joined_whatever_the_times_of_their_files(new_case, order):
    case = new_case(writeInterval=0.25).solve()
    case.control(startTime=0.5, endTime=1).run("sphereFoam")
    times = joined(case, order)
    assert (times[0], times[-1]) == (0, 1) and (np.diff(times) > 0).all()

    case.control(startTime=0.25, endTime=0.75).run("sphereFoam")
    assert joined(case, order)[[0, -1]].tolist() == [0, 0.75]
    assert "0.5/u.dat was left by an earlier run" in case.run("spherePlot")
    case.control(startTime=0.5, endTime=1.25).run("sphereFoam")
    assert joined(case, order)[-1] == 1.25


def test_a_column_may_be_named_time_or_come_with_a_restart(tmp_path):
    (tmp_path / "a.dat").write_text("# Time\tTime\n0\t5\n1\t6\n2\t7\n")
    (tmp_path / "b.dat").write_text("# Time\tTime\tB\n2\t7\t1\n3\t8\t2\n4\t9\t3e")
    table = records.join([tmp_path / "a.dat", tmp_path / "b.dat"])
    np.testing.assert_equal(list(table.values()), [range(4), range(5, 9), [np.nan, np.nan, 1, 2]])
    assert list(table)[1:] == ["Time", "B"]


@pytest.mark.parametrize(
    "text, encoding",
    [
        ("0 0.5 # typed\n60, -1.25", "ascii"),
        ("0,0.5\r\n60,-1.25\r\n,\r\n", "utf-8-sig"),
        ("sep=;\nZeit;Höhe 1\n0;0,5;\n60;-1,25;\n", "cp1252"),
        ("time\theight\r\n0\t0,5\r\n60\t-1,25\r\n", "utf-16"),
        ('"t","h"\r"0","0,5"\r"60","-1,25"\r', "utf-8"),
    ],
)
def test_an_observed_record_as_a_spreadsheet_saves_it(tmp_path, text, encoding):
    (tmp_path / "A.observed").write_bytes(text.encode(encoding))
    assert records.read_observed(tmp_path / "A.observed").tolist() == [[0, 0.5], [60, -1.25]]


@pytest.mark.parametrize("text", ["0 1 2\n", "0\n1\n", "2010-02-27,0.5\n", '"3,600",0.5\n', ""])
def test_a_record_that_could_be_misread_is_refused(tmp_path, text):
    (tmp_path / "A.observed").write_text(text)
    with pytest.raises(SystemExit):
        records.read_observed(tmp_path / "A.observed")
