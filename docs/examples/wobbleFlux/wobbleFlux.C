// SPDX-License-Identifier: GPL-3.0-or-later
// Burgers' flow round an axis that wobbles: h = (a(t) . x) u^2/2.
#include "sphereFluxModel.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam
{

class WobbleFlux : public sphere::FluxModel
{
public:
    TypeName("wobble");

    WobbleFlux(const fvMesh& /*mesh*/, const dictionary& dict)
    {
        const auto tilt = dict.get<scalar>("tilt");
        const auto r = [tilt](const vector& x, scalar t)
        { return x & vector(tilt * Foam::cos(t), tilt * Foam::sin(t), 1); };
        addTerm(r, "u^2/2");
    }
};

using sphere::FluxModel;
defineTypeNameAndDebug(WobbleFlux, 0);
addToRunTimeSelectionTable(FluxModel, WobbleFlux, dictionary);

} // namespace Foam
