"""From the numbers that a file stores to the values that they stand for."""

import numpy as np
import pytest
from checks import gap, refused
from datafiles import BOX_LATS, BOX_LONS, Boxes


def stored_as(kind, numbers):
    """The bits of some numbers, in a type of either signedness."""
    return np.array(numbers).astype(kind)


@pytest.mark.parametrize(
    "kind, numbers, attributes, values",
    [
        ("i1", [200, 7], {"_Unsigned": "true"}, [200, 7]),
        ("i2", [65000, 32769], {"_Unsigned": "TRUE"}, [65000, 32769]),
        ("i4", [2**32 - 5], {"_Unsigned": "true", "scale_factor": 0.5}, [2**31 - 2.5]),
        ("i8", [-(2**62)], {"_Unsigned": "true"}, [3 * 2.0**62]),
        ("u1", [250], {"_Unsigned": "false"}, [-6]),
        ("u2", [65000], {}, [65000]),
        ("f8", [-3.5], {"_Unsigned": "true"}, [-3.5]),
        ("i1", [130, 251], {"valid_min": np.int16(0), "valid_max": np.int16(250)}, [130, None]),
        ("i2", [40000], {"valid_range": np.int32([0, 60000])}, [40000]),
        ("i1", [130, 251], {"valid_range": stored_as("i1", [0, 250])}, [130, None]),
        (
            "i1",
            [200, 253],
            {"_Unsigned": "true", "valid_range": stored_as("i1", [0, 250])},
            [200, None],
        ),
        ("i1", [255, 254], {"_Unsigned": "true", "_FillValue": np.int8(-1)}, [None, 254]),
        ("i1", [255, 254], {"_Unsigned": "true", "missing_value": np.int16(255)}, [None, 254]),
        ("i1", [-127], {}, [-127]),
        ("i2", [-32767], {}, [None]),
        ("i2", [-9, -8, 3], {"missing_value": np.int16([-9, -8])}, [None, None, 3]),
        ("i2", [-9], {"missing_value": "-9"}, [None]),
        ("f4", [0.1, 0.11, -5], {"valid_range": np.float64([0, 0.1])}, [0.1, None, None]),
        ("f4", [-5, 5], {"valid_min": np.int32(0)}, [None, 5]),
        ("f8", [np.inf, -2000], {"_FillValue": -999.0}, [None, -2000]),
        ("i2", [90, 110], {"scale_factor": 0.5, "valid_max": np.int16(100)}, [45, None]),
        # Real ranges on packed data: of the unpacked values, and of the stored ones
        (
            "i2",
            [-20000, 0],
            {"scale_factor": 0.01, "add_offset": 512.0, "valid_range": [150.0, 400.0]},
            [312, None],
        ),
        ("i2", [9000, 20000], {"scale_factor": 1e-4, "valid_range": [0.0, 10000.0]}, [0.9, None]),
        ("u1", [50, 253], {"scale_factor": 0.01, "flag_values": np.uint8([253, 254])}, [0.5, None]),
        ("u1", [50, 120], {"units": "%", "flag_values": np.uint8([120])}, [50, None]),
        ("u1", [0, 2], {"units": "1", "flag_values": np.uint8([0, 1, 2])}, [0, 2]),
    ],
)
def test_stored_numbers(new_case, kind, numbers, attributes, values):
    # The rest of the map has the first number that is not missing, or else 1.
    rest = next((n for n, v in zip(numbers, values, strict=True) if v is not None), 1)
    data = np.full(len(BOX_LATS) * len(BOX_LONS), stored_as(kind, rest))
    data[: len(numbers)] = stored_as(kind, numbers)
    boxes = Boxes(new_case).add("q", data.reshape(len(BOX_LATS), -1), **attributes)
    expected = [-0.25 if value is None else value for value in values]
    assert list(boxes.read("fillValue -0.25;")[0, : len(values)]) == pytest.approx(
        expected, rel=1e-7
    )


@pytest.mark.parametrize(
    "attributes",
    [
        {"_FillValue": 15.0},
        {"missing_value": 45.0},
        {"valid_range": [-180.0, 180.0]},
        {"valid_max": 0.0},
    ],
)
def test_coordinates_have_no_missing_values(new_case, attributes):
    boxes = Boxes(new_case, lon={"units": "degrees_east", **attributes})
    assert gap(boxes.add("q", boxes.numbered).read(), boxes.numbered) < 1e-12


def test_coordinates_may_be_packed_and_unsigned_but_not_unwritten(new_case):
    described = {"units": "degrees_east", "scale_factor": 0.01, "_Unsigned": "true"}
    boxes = Boxes(new_case, lons=stored_as("i2", 100 * BOX_LONS.astype(int)), lon=described)
    assert gap(boxes.add("q", boxes.numbered).read(), boxes.numbered) < 1e-9
    boxes = Boxes(new_case, lons=np.append(BOX_LONS[:-1], 9.969209968386869e36))
    refused(boxes.add("q", boxes.numbered).asked(), "setSphereFields", "lon", "never written")


def test_a_map_without_any_value_is_not_filled(new_case):
    boxes = Boxes(new_case).add("time", [3.0, 4.0], units="days since 2011-03-08")
    boxes.add("q", [boxes.numbered, np.nan * boxes.numbered], "time")
    assert gap(boxes.read("select { time 3; }"), boxes.numbered) < 1e-12
    case = boxes.asked("select { time 4; } fillValue 0;")
    refused(case, "setSphereFields", "Every value is missing", "2011-03-12", "data.nc")


@pytest.mark.parametrize(
    "field, dimensions, attributes, remedy",
    [
        ("h0", "", {"units": "km"}, "scale 1000;"),
        ("h0", "", {"units": "meters", "positive": "Down"}, "scale -1;"),
        (
            "h0",
            "",
            {"units": "ft", "standard_name": "sea_floor_depth_below_geoid"},
            "scale -0.3048;",
        ),
        ("hTotal", "", {"units": "m**2 s**-2"}, "scale 0.1019716213;"),
        ("h", "", {"units": "m", "positive": "up"}, "scale -1;"),
        ("T", "dimensions [0 0 0 1 0];", {"units": "degC"}, "scale 1; offset 273.15;"),
        ("T", "dimensions [0 0 0 1 0];", {"units": "Pa"}, "scale and offset"),
        ("h0", "", {"units": "METERS", "positive": "up"}, ""),
        ("h", "", {"units": "m", "positive": "down"}, ""),
        ("u", "", {"units": "ppm"}, ""),
    ],
)
def test_units_that_disagree_draw_a_warning_with_the_remedy(
    new_case, field, dimensions, attributes, remedy
):
    boxes = Boxes(new_case)
    boxes.add("q", boxes.numbered, **attributes)
    assert gap(boxes.read(dimensions, field), boxes.numbered) < 1e-12
    assert ("Warning" in boxes.log) == bool(remedy) and remedy in boxes.log
    assert (
        gap(boxes.read(f"{dimensions} scale -2; offset 5;", field), 5 - 2 * boxes.numbered) < 1e-11
    )
    assert "Warning" not in boxes.log


def test_select_goes_by_the_dimensions_own_coordinate(new_case):
    boxes = Boxes(new_case).add("valid_time", [12, 24, 36], "step", units="hours since 2020-01-01")
    boxes.add("step", [0, 12, 24], units="hours").add("pressure", [850.0, 500.0, 0.0], "step")
    boxes.add("q", [boxes.numbered + 100 * k for k in range(3)], "step", coordinates="valid_time")
    for choice, k in (("step 12", 1), ("valid_time 12", 0), ("pressure 0", 2)):
        assert gap(boxes.read(f"select {{ {choice}; }}"), boxes.numbered + 100 * k) < 1e-11
    refused(boxes.asked("select { step 36; }"), "setSphereFields", "no value 36", "0 12 24")
    refused(boxes.asked("select { step 0; pressure 0; }"), "setSphereFields", "step twice")
