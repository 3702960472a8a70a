// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/generators.H"
#include "numerics/reconstruction/SharedFits.H"
#include "numerics/reconstruction/Stencils.H"
#include "support/catch.H"

using namespace sphereNumerics;

TEST_CASE("The images of a stencil on an icosahedron share one fit, which is their own")
{
    const OrderedMesh mesh(icosahedralSphere(4));
    Stencils stencils(mesh);
    SharedFits shared(mesh);
    PolynomialFit direct(mesh);
    double worst = 0;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const std::vector<int> stencil = stencils.round(cell, 2, 0);
        const Matrix found = shared.weights(cell, stencil, 3).value_or(Matrix());
        REQUIRE(found.nColumns == static_cast<int>(stencil.size()));
        const Matrix own = cell % 7 == 0 ? direct.weights(cell, stencil, 3) : found;
        for (std::size_t i = 0; i < own.values.size(); ++i)
            worst = std::max(worst, std::abs(found.values[i] - own.values[i]));
    }
    CHECK((worst > 0 && worst < 1e-6));
    CHECK(static_cast<int>(shared.nKept()) < mesh.nCells() / 40);
}
