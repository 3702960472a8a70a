# SPDX-License-Identifier: GPL-3.0-or-later
"""Winds that keep their divergence, and currents among coasts."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap, refused
from datafiles import turning, wind, write_file
from foamcase import mesh_of, potential
from scalars import closes, fields, same_in_pieces

LONS, LATS = np.arange(1, 360, 2.0), np.arange(-89, 90, 2.0)
SEA = 'sea { file "data.nc"; variable sea; }'
FLOW = turning((0.3, 0.2, 0.9), lambda t: 1 + t)


def shores(lon, lat):
    """A continent, an island, and a thin wall; and a sea of its own within the first"""
    lon, lat = np.degrees(lon), np.degrees(lat)
    lake = (abs(lon - 100) < 20) & (abs(lat) < 20)
    continent = (abs(lon - 100) < 40) & (abs(lat) < 50) & ~lake
    return continent | (np.hypot(lon - 200, lat - 30) < 12) | ((abs(lon - 301) < 1) & (lat < 10))


def write_currents(case, land=shores, flow=FLOW, lats=LATS):
    parts = {
        name: lambda lon, lat, t, f=f: np.where(land(lon, lat), np.nan, f(lon, lat, t))
        for name, f in flow.items()
    }
    time = {"units": "seconds since 2020-01-01"}
    write_file(case.path / "currents.nc", parts, LONS, lats, [0, 2], time=time, fill=np.nan)
    write_file(
        case.path / "data.nc", {"sea": lambda lon, lat, t: 1.0 * ~land(lon, lat)}, LONS, LATS
    )
    return case


def current(more=""):
    return wind("missing land;" + more, "currents.nc", "currents.nc")


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_nothing_enters_land_and_constants_hold_at_sea(new_case, mesh, scheme):
    release = "releases ( { field dye; at (40 5); rate 1; } );"
    flux = current() + "fields (sea dye); diffusivity { dye 1e-3; sea 1e-3; }" + release
    case = new_case(
        mesh=mesh_of(mesh, 48), flux=flux, fields=SEA + fields(dye="0"), scheme=scheme, end=2
    )
    start = write_currents(case).solve().field("sea", "0")
    open_sea = start > 1 - 1e-9
    assert gap(case.field("sea")[open_sea], 1) < 1e-12
    assert gap(case.field("dye")[~open_sea], 0) == 0 <= case.field("dye").min()
    assert (case.field("dye") > 0.01).sum() > 20
    assert case.table("dye")["mass"][-1] == pytest.approx(2, rel=1e-12)


def test_a_current_along_its_coasts_is_kept_as_it_is(new_case):
    # The file stops short in the south, and has land in the north.
    region = "region { lat (-60 60); walls (south north); }"
    settings = {"fields": fields(u="x", s="z"), "adjustTimeStep": "no", "end": 1}
    case = new_case(mesh=mesh_of("web", 36), flux=current('f "u^2/2";'), **settings)
    write_currents(
        case, lambda lon, lat: lat > np.pi / 3, turning((0, 0, 1), lambda t: 1), LATS[15:]
    )
    walled = new_case(mesh=mesh_of("web", 36) + region, flux=potential("-z*u^2/2"), **settings)
    at_sea = abs(case.solve().field("s", "0")) < np.sin(np.pi / 3)
    assert gap(case.field()[at_sea], walled.solve().field()) < 1e-3
    assert gap(case.field()[~at_sea], case.field(time="0")[~at_sea]) == 0


@pytest.mark.parametrize(
    "mesh, scheme, more",
    [("web", "highOrder", ""), ("cubed", "GRP", ""), ("icosahedral", "GRP", "divergence keep;")],
)
def test_ranks_and_restarts_change_no_bit(new_case, mesh, scheme, more):
    def make():
        flux = current(more) + "diffusivity { u 0.01; }"
        settings = {"scheme": scheme, "writeInterval": 0.25, "fields": fields(u="x > 0.1") + SEA}
        return write_currents(new_case(mesh=mesh_of(mesh, 48), flux=flux, **settings))

    case = same_in_pieces(make, "u")
    closes(case.table())
    assert (case.table()["max"].max() > 1.1) == bool(more)


@pytest.mark.parametrize("source", ["file", "field"])
@pytest.mark.parametrize("mesh", ["web", "cubed"])
def test_a_wind_keeps_its_divergence_if_asked(new_case, mesh, source):
    east, north = "0.5*cos(lat) + cos(lon)", "cos(lat) - sin(lat)*sin(lon)"
    flow = {
        "U": lambda lon, lat, t: 0.5 * np.cos(lat) + np.cos(lon),
        "V": lambda lon, lat, t: np.cos(lat) - np.sin(lat) * np.sin(lon),
    }
    initial = fields(u="1") + f'U {{ east "{east}"; north "{north}"; }}'
    kept = {"file": wind("divergence keep;"), "field": "flux { type wind; divergence keep; }"}
    cases = [
        new_case(mesh=mesh_of(mesh, 64), flux=flux, fields=initial, adjustTimeStep="no")
        for flux in (kept[source], f'flux {{ type velocity; east "{east}"; north "{north}"; }}')
    ]
    write_file(cases[0].path / "data.nc", flow)
    given, typed = (case.solve().field() for case in cases)
    assert gap(given, typed) < (1e-4 if source == "file" else 0.1) and np.ptp(typed) > 3


def test_filled_land_draws_a_warning(new_case):
    flux = wind("fillValue 0;", "currents.nc", "currents.nc")
    assert "'missing land;'" in write_currents(new_case(flux=flux)).solve().log


@pytest.mark.parametrize(
    "flux, words",
    [
        (current("fillValue 0;"), ["fillValue", "Keep one"]),
        (current('divergence keep; f "u^2";'), ["Entry f", "linear"]),
        (current("divergence kept;"), ["divergence", "remove keep"]),
        (current() + "releases ( { at (70 0); rate 1; } );", ["Entry at", "land"]),
    ],
)
def test_what_cannot_go_together_is_refused(new_case, flux, words):
    refused(write_currents(new_case(flux=flux)).prepare(), "sphereFoam", *words)
