// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/checks.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/laws/readLaw.H"
#include "sphereFoam/laws/readLawRim.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/run/BudgetColumns.H"
#include "sphereFoam/run/TimeLoop.H"

namespace Foam::sphere
{

//- The fields of a system of conservation laws, under constant/fluxProperties. A vector m is written
//  with m_east and m_north, and what must stay positive is written too.
class LawFields : public Equations
{
    const Clock& clock_;
    dictionary properties_;
    const Domain& domain_;
    ReadLaw read_;
    const sphereNumerics::systems::Law& law_;
    std::vector<StoredField> fields_;

    //- For each component, if it is a vector's; and for each positive quantity, unless it is a field
    std::vector<std::unique_ptr<volScalarField>> components_;
    std::vector<std::unique_ptr<volScalarField>> positives_;

    std::optional<sphereNumerics::systems::LawMesh> on_;
    std::optional<sphereNumerics::systems::LawSystem> system_;
    std::unique_ptr<LiveFields> live_;
    std::vector<Table> tables_;
    std::vector<BudgetColumns> budgets_;
    bool warnedOfLaw_ = false;

    sphereNumerics::Method readScheme() const;
    sphereNumerics::systems::State readState(const dictionary& restored);
    sphereNumerics::systems::Findings check() const;
    void registerOutput();
    sphereNumerics::Vec3 vectorAt(int first, int cell) const;

    //- The rows of the positive quantities, for up to a block of cells that starts a packet
    sphereNumerics::BlockRows positivesAt(int first, int count) const;

public:
    LawFields(const TimeLoop& loop, const fvMesh& mesh, const dictionary& properties);

    sphereNumerics::System& system() override { return *system_; }
    sphereNumerics::LocalSteps& localSteps() override { return system_->localSteps; }
    const dictionary& properties() const override { return properties_; }
    void updateFields() override;
    tmp<surfaceScalarField> volumeFlux() const override;
    void record() override;
    void summarise() override;
    void report() const override;
    dictionary state() const override;
};

} // namespace Foam::sphere
