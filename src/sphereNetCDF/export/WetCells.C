// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/export/WetCells.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/output/storedState.H"

#include <regex>

namespace Foam::sphere
{
namespace
{

scalarField valuesOf(const fvMesh& mesh, const word& field, const word& time)
{
    if (!isStored(mesh, field, time)) return {};
    return readField<scalar>(mesh, field, time)->primitiveField();
}

bool isOfMaxima(const word& field)
{
    return field == "maxSurface" || field == "maxDepth" || field == "maxSpeed"
           || field == "arrivalTime" || field == "initialSurface";
}

} // namespace

bool WetCells::isWaterCase(const fvMesh& mesh)
{
    const Time& runTime = mesh.time();
    return isFile(casePath(runTime) / "constant/planetProperties")
           || isStored(mesh, "hTotal", firstTime(runTime));
}

bool WetCells::isHarmonic(const word& field)
{
    return std::regex_match(field, std::regex("[A-Z][12](Amplitude|Phase)"));
}

bool WetCells::needsWater(const word& field)
{
    return isOfMaxima(field) || field == "hTotal" || field == "U" || field == "vorticity"
           || isHarmonic(field);
}

scalarField WetCells::bottom(const word& time, const word& otherTime) const
{
    for (const word& where : {time, otherTime, word(mesh_.time().constant())})
    {
        if (isStored(mesh_, "h0", where)) return valuesOf(mesh_, "h0", where);
    }
    return scalarField(mesh_.nCells(), 0);
}

WetCells::WetCells(const fvMesh& mesh) : mesh_(mesh)
{
    const word now = nameOfTime(mesh.time());
    depth_ = valuesOf(mesh, "h", now);
    if (depth_.empty() && isStored(mesh, "hTotal", now))
        depth_ = valuesOf(mesh, "hTotal", now) - bottom(now, firstTime(mesh.time()));
    greatestDepth_ = isStored(mesh, "maxDepth", now) ? valuesOf(mesh, "maxDepth", now) : depth_;
    const TimeDictionary state(storedState(mesh.time(), now));
    dryDepth_ = entryOr(state, "dryDepth", 1e-6 * max(scalar(0), max(greatestDepth_)));
}

void WetCells::mask(const word& field, scalarField& values) const
{
    scalarField depth(isOfMaxima(field) ? greatestDepth_ : depth_);
    if (field == "initialSurface" && !depth.empty())
    {
        const word first = firstTime(mesh_.time());
        depth = min(depth, values - bottom(first, nameOfTime(mesh_.time())));
    }
    const bool arrival = field == "arrivalTime";
    forAll(values, celli)
    {
        if (arrival ? values[celli] == -1 : !depth.empty() && depth[celli] <= dryDepth_)
            values[celli] = std::nan("");
    }
}

} // namespace Foam::sphere
