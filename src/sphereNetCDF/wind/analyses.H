// SPDX-License-Identifier: GPL-3.0-or-later
// From a wind's components, in files or in a field, to the stream function of each record.
#pragma once

#include "sphereFoam/geometry/Domain.H"
#include "sphereNetCDF/cf/GriddedVariable.H"
#include "sphereNetCDF/wind/WindRecords.H"

namespace Foam::sphere
{

struct WindComponent
{
    std::shared_ptr<const sphereNetCDF::GriddedVariable> variable;
    double toMetresPerSecond;
};

struct WindAnalysis
{
    std::function<sphereNumerics::AnalysedWind(std::size_t record)> analyse;

    //- Throws the Error that the analysis would, if values are missing, at far less cost
    std::function<void(std::size_t record)> check;
};

//- Over the globe; but over the mesh's region alone, if regional files cover that. Collective.
WindAnalysis analysisOf(const Domain& domain, const WindComponent& east,
                        const WindComponent& north);

//- Of cell averages. Collective.
sphereNumerics::AnalysedWind analyseField(const Domain& domain, const vectorField& U);

} // namespace Foam::sphere
