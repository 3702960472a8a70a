# SPDX-License-Identifier: GPL-3.0-or-later
"""What a wind brings into a region whose patches were given no condition, and other conditions."""

import numpy as np
import pytest
from checks import MESHES, SCHEMES, gap, refused
from foamcase import mesh_of
from regions import fixed, given, near
from scalars import STILL, fields, same_in_pieces

BOX = "region { lon (0 60); lat (-20 20); }"
THERE_AND_BACK = 'flux { type velocity; east "cos(lat)*cos(t*pi/1.2)"; north "0"; }'
EASTWARD = 'flux { type velocity; east "cos(lat)"; north "0"; }'
PUFF = near(50, 0, 14)  # It overlaps the eastern side.


def region(new_case, start, flux=THERE_AND_BACK, mesh="web", **settings):
    settings = {"end": 1.2, "writeInterval": 0.6, **settings}
    return new_case(mesh=mesh_of(mesh, 128) + BOX, flux=flux, fields=start, **settings)


@pytest.mark.parametrize("scheme", SCHEMES)
@pytest.mark.parametrize("mesh", MESHES)
def test_a_puff_that_has_left_does_not_come_back(new_case, mesh, scheme):
    case = region(new_case, fields(u=f"400 + {PUFF}"), mesh=mesh, scheme=scheme).solve()
    assert "what enters there is its background, 400" in case.log
    assert case.field().min() > 400 - 1e-5 and case.field().max() < 400.05


def test_a_background_with_a_gradient_and_a_density_are_kept(new_case):
    case = region(new_case, fields(u="z", r="2 - z"), EASTWARD + "density r;").solve()
    for name in "ur":
        assert gap(case.field(name), case.field(name, "0")) < 1e-3


def test_a_zero_gradient_that_is_asked_for_is_kept_with_a_warning(new_case):
    case = region(new_case, given(near(38, 0, 12), east="type zeroGradient;")).solve()
    assert case.field().max() > 0.3 and "no condition on west south north:" in case.log
    everywhere = given(near(38, 0, 12), **{'".*"': "type zeroGradient;"})
    assert "zeroGradient feeds back" in region(new_case, everywhere).solve().log


def test_setting_the_fields_again_gives_no_condition(new_case):
    case = region(new_case, fields(u=PUFF)).prepare().solve()
    assert case.field().max() < 0.02


def test_a_potential_keeps_the_zero_gradient(new_case):
    case = region(new_case, fields(u=PUFF), 'flux { type potential; h "z*u"; }').solve()
    assert case.field().max() > 0.1 and "no condition" not in case.log


def test_ranks_and_restarts_have_the_same_background(new_case):
    whole = same_in_pieces(lambda: region(new_case, fields(u=f"3 + {PUFF}")), "u", cuts=(1, 2, 2))
    assert whole.field().max() < 3.02


@pytest.mark.parametrize("condition", [fixed(1), "type uniformFixedValue; uniformValue 1;"])
def test_a_wall_with_a_value_conducts(new_case, condition):
    cases = [
        new_case(
            mesh=mesh_of("web", 64) + BOX.replace("}", f"walls ({walls}); }}"),
            flux=STILL + "diffusivity { u 0.01; }",
            fields=given("0", south=condition),
        ).solve()
        for walls in ("north", "north south")
    ]
    assert cases[1].field().max() > 0.4 and gap(*(case.field() for case in cases)) == 0


def test_a_value_that_would_be_stale_or_cut_short_is_refused(new_case):
    values = " ".join(map(str, np.arange(14)))
    listed = f"type uniformFixedValue; uniformValue nonuniform List<scalar> 14({values});"
    case = region(new_case, given("0", west=listed), EASTWARD).solve()
    assert case.field().max() > 12
    refused(case, "sphereFoam", "patch west", "fixedValue", ranks=case.decompose((1, 1, 2)))

    sampled = """type uniformFixedValue; uniformValue { type sampled; field u; sampleMode nearestCell;
        offsetMode normal; distance -0.5; setAverage false; interpolationScheme cell; }"""
    case = region(new_case, given("lon", west=sampled), EASTWARD).prepare()
    refused(case, "sphereFoam", "patch west", "reads fields")
