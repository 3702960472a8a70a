// SPDX-License-Identifier: GPL-3.0-or-later
// Public header.
#pragma once

#include "surfaceFields.H"
#include "surfaceInterpolationScheme.H"
#include "volFields.H"

#include <memory>

namespace sphereNumerics
{
struct Method;
} // namespace sphereNumerics

namespace Foam::sphere
{

//- The base of Godunov, GRP and highOrder. They use the mesh's FluxField, or G(u) = phi*u if they
//  are selected with a plain flux phi.
class Scheme : public surfaceInterpolationScheme<scalar>
{
    const surfaceScalarField* phi_;

    struct Crossing;
    Crossing cross(const volScalarField& u, bool frozen) const;

protected:
    //- With phi, or else with the flux that the next word of the stream names, if it does
    Scheme(const fvMesh& mesh, const surfaceScalarField* phi, Istream& is);

    const surfaceScalarField* phi() const { return phi_; }

    //- Take the next token of a scheme's entry, if there is one
    static bool readOption(Istream& is, token& option);

public:
    //- The scheme that fvSchemes gives for div(F,<field>)
    static std::shared_ptr<const Scheme> New(const fvMesh& mesh, const word& field);

    using surfaceInterpolationScheme<scalar>::interpolate;

    //- The face states whose fluxes take u, in one Euler step, over the step that ends at the
    //  present time. The scheme's time integration and its bounds are built into them.
    tmp<surfaceScalarField> interpolate(const volScalarField& u) const override;

    //- The face fluxes of u over the last step. highOrder's can exceed what any one state gives.
    tmp<surfaceScalarField> flux(const volScalarField& u) const;

    //- For an implicit fvm::div(phi, u): upwind, with an explicit correction that is not advanced
    //  in time, and is limited so that an Euler step creates no new extremum
    tmp<surfaceScalarField> weights(const volScalarField& u) const override;
    bool corrected() const override { return true; }
    tmp<surfaceScalarField> correction(const volScalarField& u) const override;

    //- The scheme with its options, as fvSchemes would spell it
    virtual std::string description() const = 0;

    //- Not public: what the fused step is made from
    virtual sphereNumerics::Method method() const = 0;
};

} // namespace Foam::sphere
