// SPDX-License-Identifier: GPL-3.0-or-later
// Public header.
#pragma once

#include "autoPtr.H"
#include "dictionary.H"
#include "runTimeSelectionTables.H"
#include "typeInfo.H"
#include "vector.H"

#include <functional>
#include <memory>

namespace sphereNumerics
{
struct Potential;
}

namespace Foam
{
class fvMesh;
}

namespace Foam::sphere
{

//- Turns the `flux` dictionary into a potential h(x, t, u), whose flux is n x grad h.
//  A model's constructor adds terms; it is then selected by its type name.
class FluxModel
{
    std::unique_ptr<sphereNumerics::Potential> potential_;

protected:
    FluxModel();

    //- Add r(x) f(u) to h. x is on the unit sphere, and f is an expression in u.
    void addTerm(const std::function<scalar(const vector& x)>& r, const string& f);

    //- Add r(x, t) f(u)
    void addTerm(const std::function<scalar(const vector& x, scalar t)>& r, const string& f);

public:
    TypeName("fluxModel");

    declareRunTimeSelectionTable(autoPtr, FluxModel, dictionary,
                                 (const fvMesh& mesh, const dictionary& dict), (mesh, dict));

    static autoPtr<FluxModel> New(const fvMesh& mesh, const dictionary& dict);

    virtual ~FluxModel();

    //- Not public
    sphereNumerics::Potential& potential() { return *potential_; }
};

} // namespace Foam::sphere
