// SPDX-License-Identifier: GPL-3.0-or-later
#define CATCH_CONFIG_RUNNER
#include "numerics/core/vectorTargets.H"
#include "support/catch.H"

#include <cfenv>

int main(int argc, char* argv[])
{
    const char* const target = std::getenv("SPHEREFOAM_VECTORS");
    sphereNumerics::requireVectorTarget(target ? target : "", argv);

    // As in OpenFOAM's programs
    feenableexcept(FE_DIVBYZERO | FE_INVALID | FE_OVERFLOW);
    return Catch::Session().run(argc, argv);
}
