// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/MeshGenerator.H"
#include "sphereFoam/program/memory.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/meshGenerators/selecting.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(MeshGenerator, 0);
defineRunTimeSelectionTable(MeshGenerator, dictionary);

namespace
{

//- A binary faces file numbers up to 24 face points a cell with 32-bit labels
constexpr double mostCells = 8e7;

constexpr double bytesPerCell = 700;

} // namespace

autoPtr<MeshGenerator> MeshGenerator::New(const dictionary& dict)
{
    checkSpelling(dict, {"type"});
    auto generator = selectType(dict, *dictionaryConstructorTablePtr_)(dict);
    if (generator->polygons().size() > 0) return generator;
    refuse(dict, "Entry region is empty: no cell has its centre in the box. Widen it, or make the "
                 "mesh finer.");
}

MeshGenerator::MeshGenerator(const dictionary& dict) : selection_(readSelection(dict)) {}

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
