// SPDX-License-Identifier: GPL-3.0-or-later
// Public header.
#pragma once

#include "sphereGeometry.H"

namespace sphereNumerics
{
class PreparedFlux;
}

namespace Foam::sphere
{

class FluxModel;

//- For every face, the flux as a function of the state: G(u) = -(h(e2, u) - h(e1, u)), with e1 to
//  e2 running anticlockwise round the owner. It is registered as "F", where the schemes find it.
class FluxField : public regIOobject
{
    struct Private;
    std::unique_ptr<Private> private_;

public:
    TypeName("sphereFluxField");

    //- From constant/fluxProperties
    explicit FluxField(const fvMesh& mesh);

    //- From a dictionary with the same entries
    FluxField(const fvMesh& mesh, const dictionary& properties);

    ~FluxField() override;

    //- The one registered on a mesh
    static const FluxField& of(const fvMesh& mesh);

    //- The `fields` entry
    const wordList& fields() const;

    //- The flux of a state on each face, in the middle of the step that ends at the present time.
    //  Its dimensions are the state's, times area over time.
    tmp<surfaceScalarField> operator()(const surfaceScalarField& state) const;

    //- The greatest Courant number of that step, starting from u
    scalar courantNumber(const volScalarField& u) const;

    //- Not public
    sphereNumerics::PreparedFlux& prepared() const;
    const dictionary& properties() const;
    bool writeData(Ostream& /*os*/) const override { return true; }
};

} // namespace Foam::sphere
