// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/meshGenerators/MeshGenerator.H"
#include "sphereFoam/input/memory.H"
#include "sphereFoam/input/reading.H"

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
    return selectType(dict, *dictionaryConstructorTablePtr_)(dict);
}

void MeshGenerator::checkSize(const dictionary& dict, const std::string& entries, double nCells)
{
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
