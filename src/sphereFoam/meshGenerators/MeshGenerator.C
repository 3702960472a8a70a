// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/MeshGenerator.H"
#include "sphereFoam/program/memory.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/meshGenerators/selecting.H"
#include "numerics/core/FloatingPoint.H"

#include <iomanip>

namespace Foam::sphere
{

defineTypeNameAndDebug(MeshGenerator, 0);
defineRunTimeSelectionTable(MeshGenerator, dictionary);

namespace
{

//- A binary faces file numbers up to 24 face points a cell with 32-bit labels
constexpr double mostCells = 8e7;

constexpr double bytesPerCell = 700;

void printLevels(const nm::Polygons& polygons, double radius)
{
    // The count, and the sum of the areas
    std::map<int, std::pair<long, double>> levels;
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        auto& [count, area] = levels[polygons.levels[cell]];
        ++count;
        const auto corner = [&](int k)
        {
            return polygons.vertices[polygons.corner(cell, k)]
                   - polygons.vertices[polygons.corner(cell, 0)];
        };
        for (int k = 2; k < polygons.nSides(cell); ++k)
            area += length(cross(corner(k - 1), corner(k))) / 2;
    }
    Info << nl << "Level       Cells   Mean width" << nl;
    for (const auto& [level, sums] : levels)
        Info << nm::text(std::setw(5), level, std::setw(12), sums.first, std::setw(13),
                         radius * std::sqrt(sums.second / double(sums.first)))
                    .c_str()
             << nl;
}

} // namespace

autoPtr<MeshGenerator> MeshGenerator::New(const Time& runTime, const dictionary& dict)
{
    checkSpelling(dict, {"type"});
    const nm::QuietFloatingPoint quiet;
    auto generator = guarded(
        dict, [&] { return selectType(dict, *dictionaryConstructorTablePtr_)(runTime, dict); });
    if (generator->refined()) printLevels(generator->polygons(), readRadius(dict));
    if (generator->polygons().size() > 0) return generator;
    refuse(dict, "Entry region is empty: no cell has its centre in the box. Widen it, or make the "
                 "mesh finer.");
}

MeshGenerator::MeshGenerator(const Time& runTime, const dictionary& dict)
    : selection_(readSelection(runTime, dict))
{
    selection_.mostCells = std::floor(std::min(mostCells, usableMemory() / bytesPerCell));
}

bool MeshGenerator::selecting() const
{
    return selection_.region.area() < nm::LonLatBox().area() || refined();
}

void MeshGenerator::takeSize(const dictionary& dict, std::string entries,
                             const std::function<double(const nm::LonLatBox&)>& unrefinedCellsIn)
{
    nWhole_ = std::round(unrefinedCellsIn({}));
    const double nCells = std::round(selection_.count(unrefinedCellsIn));
    if (refined()) entries += ", or the levels of refine";
    if (nCells > mostCells)
    {
        refuse(dict, nm::text("The mesh would have ", nCells, " cells; the range of labels allows ",
                              mostCells, ". Lower ", entries, '.'));
    }
    if (nCells * bytesPerCell > usableMemory())
    {
        refuse(dict, nm::text("The mesh would have ", nCells, " cells and need ",
                              nCells * bytesPerCell / 1e9, " GB of memory; there are ",
                              usableMemory() / 1e9, " GB. Lower ", entries, '.'));
    }
}

} // namespace Foam::sphere
