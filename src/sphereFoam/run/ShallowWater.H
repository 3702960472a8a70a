// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/run/TimeLoop.H"
#include "sphereFoam/run/BudgetColumns.H"
#include "sphereFoam/run/MovedBottom.H"
#include "sphereFoam/run/WaterTracers.H"

#include "volFields.H"

namespace Foam::sphere
{

//- The fields h, U and h0, with hTotal, hU and vorticity, under constant/planetProperties
class ShallowWater : public Equations
{
    const Clock& clock_;
    const fvMesh& mesh_;
    dictionary properties_;
    sphereNumerics::shallowWater::Planet planet_;
    std::unique_ptr<volScalarField> h0_;
    std::unique_ptr<volScalarField> h_;
    std::unique_ptr<volScalarField> hTotal_;
    std::unique_ptr<volVectorField> U_;
    std::unique_ptr<volVectorField> hU_;
    std::unique_ptr<volScalarField> vorticity_;
    const Domain* domain_ = nullptr;
    std::unique_ptr<sphereNumerics::shallowWater::WaterSystem> system_;
    std::unique_ptr<LiveFields> live_;
    std::optional<WaterTracers> tracers_;
    std::vector<Table> tables_;
    std::optional<BudgetColumns> budget_;
    std::optional<MovedBottom> movedBottom_;
    dictionary forcesState_;
    bool warnedOfEnergy_ = false;

    //- Each table ends with the budget and the wave energy
    void addTable(const word& name, const wordList& columns);
    void addRow(Table& table, const std::vector<scalar>& values) const;

    void restoreWatch(const dictionary& restored);
    void warnOfFalseEnergy();
    void registerLiveFields();
    void readPlanet(const dictionary& restored);
    sphereNumerics::shallowWater::Water initialWater() const;

public:
    ShallowWater(const TimeLoop& loop, const fvMesh& mesh);

    sphereNumerics::System& system() override { return tracers_ ? tracers_->system() : *system_; }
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
