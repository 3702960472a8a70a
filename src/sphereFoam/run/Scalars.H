// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/ScalarSystem.H"
#include "sphereFluxField.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/run/TimeLoop.H"
#include "sphereFoam/run/BudgetColumns.H"
#include "sphereScheme.H"

namespace Foam::sphere
{

//- The fields that a flux field carries, held in the layout of the fused step
class Scalars : public Equations
{
    const Clock& clock_;
    const FluxField& flux_;
    //- The density first, if there is one
    std::vector<std::unique_ptr<volScalarField>> fields_;

    //- The mesh's, unless the flux has land
    std::unique_ptr<Domain> withCoasts_;
    const Domain* domain_ = nullptr;
    std::unique_ptr<sphereNumerics::ScalarSystem> system_;
    std::unique_ptr<LiveFields> live_;
    std::vector<Table> tables_;

    std::vector<BudgetColumns> budgets_;
    bool warnedOfFeedback_ = false;

    //- Returns whether any of them adds to the fields
    bool addTerms(const wordList& names, bool density);

    void registerLiveFields();
    void warnOfFeedback();
    void addRow(std::size_t i, scalar courant);

    //- Whether the fields are those that the restart's stored state describes
    bool unchangedSince(const dictionary& state) const;

public:
    //- Reads the fields, and selects their schemes
    Scalars(const TimeLoop& loop, const fvMesh& mesh, const FluxField& flux);

    sphereNumerics::System& system() override { return *system_; }
    sphereNumerics::LocalSteps& localSteps() override { return system_->localSteps; }
    const dictionary& properties() const override { return flux_.properties(); }
    void updateFields() override;
    tmp<surfaceScalarField> volumeFlux() const override;
    void record() override;
    void summarise() override;
    void report() const override;
    dictionary state() const override;
};

} // namespace Foam::sphere
