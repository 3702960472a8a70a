// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/stepping/ScalarSystem.H"
#include "sphereFluxField.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/run/Clock.H"
#include "sphereScheme.H"

#include <list>

namespace Foam::sphere
{

//- The fields that a flux field carries, held in the layout of the fused step
class Scalars
{
    const Clock& clock_;
    const FluxField& flux_;
    std::vector<std::unique_ptr<volScalarField>> fields_;
    const Domain* domain_ = nullptr;
    std::unique_ptr<sphereNumerics::ScalarSystem> system_;
    std::vector<Table> tables_;

    //- Whether the fields are those that the restart's stored state describes
    bool unchangedSinceStored() const;

    void updateFields();

public:
    //- Reads the fields, and selects their schemes
    Scalars(Clock& clock, const fvMesh& mesh, const FluxField& flux);

    sphereNumerics::System& system() { return *system_; }

    //- After a step: add a row to each field's table
    void record();

    void report() const;

    //- For Clock::writeWith
    dictionary state() const;
};

//- Obey SPHEREFOAM_VECTORS, and say which vector instructions are in use
void selectVectorInstructions();

} // namespace Foam::sphere
