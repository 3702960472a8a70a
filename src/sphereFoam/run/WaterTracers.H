// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/tracers/WaterWithTracers.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/run/BudgetColumns.H"
#include "sphereFoam/run/TimeLoop.H"

#include "volFields.H"

namespace Foam::sphere
{

//- The fields that the entry `tracers` of planetProperties names, with their terms and their tables
class WaterTracers
{
    const Clock& clock_;
    const Domain& domain_;
    std::vector<std::unique_ptr<volScalarField>> fields_;
    std::unique_ptr<nm::WaterWithTracers> system_;
    std::vector<Table> tables_;
    std::vector<BudgetColumns> budgets_;

    nm::WaterWithTracers::Tracer read(const word& name, bool resuming);

    //- Returns whether any of them adds to the fields
    bool addTerms(const dictionary& properties, const nm::shallowWater::WaterSystem& water);

public:
    //- The entries of planetProperties that are for tracers alone
    static wordList keywords() { return {"tracers", "releases", "diffusivity"}; }

    //- None if there is no such entry
    static wordList names(const dictionary& properties);

    WaterTracers(const TimeLoop& loop, const dictionary& properties,
                 nm::shallowWater::WaterSystem& water, LiveFields& live);

    nm::System& system() { return *system_; }

    // As in Equations
    void updateFields();
    void record();
    void summarise();
    void report() const;
    void store(dictionary& state) const;
};

} // namespace Foam::sphere
