// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "sphereFoam/geometry/Domain.H"

#include <functional>

namespace sphereNumerics::shallowWater
{
class WaterSystem;
}

namespace Foam::sphere
{

//- How diagnostics read a solver's present state, without a copy to the registered fields.
//  The solver registers it on the mesh. Cells are numbered as in its domain's ordered mesh.
class LiveFields : public regIOobject
{
public:
    TypeName("sphereLiveFields");

    const Domain& domain;

    //- By the field's name
    std::map<word, std::function<scalar(int cell)>> values;
    std::map<word, std::function<sphereNumerics::Vec3(int cell)>> vectors;

    //- From the ground to the water's surface; empty on land
    std::function<sphereNumerics::Interval(int cell)> column = [](int /*cell*/) {
        return sphereNumerics::Interval{0, 1};
    };

    //- The field whose values go on under dry ground, if there is one
    word level;

    //- What the solver stored with the start time, and what diagnostics add to that of later ones
    dictionary restored;
    mutable dictionary state;

    //- If the solver has one
    sphereNumerics::shallowWater::WaterSystem* water = nullptr;

    explicit LiveFields(const Domain& d)
        : regIOobject(IOobject(typeName, d.mesh().time().constant(), d.mesh())), domain(d)
    {
    }

    //- Null outside our solvers
    static const LiveFields* of(const fvMesh& mesh)
    {
        return findObject<LiveFields>(mesh, typeName);
    }

    bool writeData(Ostream& /*os*/) const override { return true; }
};

} // namespace Foam::sphere
