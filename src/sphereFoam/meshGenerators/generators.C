// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/Charts.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/meshGenerators/MeshGenerator.H"

#include "addToRunTimeSelectionTable.H"

#include <iomanip>
namespace Foam::sphere
{
namespace
{

//- Beyond this, a cell's corners would differ in too few digits
void checkFineness(const dictionary& dict, const nm::Selection& selection, double roundTheSphere)
{
    constexpr double most = 5e7;
    const double finest = std::ldexp(roundTheSphere, nm::deepestLevel(selection.refinements));
    if (finest <= most) return;
    refuse(dict,
           nm::text("The finest cells would be 1/", finest, " of the equator; the limit is 1/",
                    most, ". Lower the levels of refine."));
}

auto evenlySpread(double nCells)
{
    return [=](const nm::LonLatBox& box) { return nCells * box.area() / (4 * nm::pi); };
}

} // namespace

class WebMesh : public MeshGenerator
{
    static void printRings(const std::vector<int>& sizes)
    {
        Info << "Latitudes (degrees)   Rings   Cells in each" << nl;
        const auto latitude = [&](std::size_t ring)
        { return 180.0 * double(ring) / double(sizes.size()) - 90; };
        for (std::size_t first = 0, end = 0; first < sizes.size(); first = end)
        {
            while (end < sizes.size() && sizes[end] == sizes[first])
                ++end;
            Info << nm::text(std::fixed, std::setprecision(2), std::setw(7), latitude(first),
                             " to ", std::setw(7), latitude(end), std::setw(9), end - first,
                             std::setw(16), sizes[first])
                        .c_str()
                 << nl;
        }
    }

public:
    TypeName("web");

    WebMesh(const Time& runTime, const dictionary& dict) : MeshGenerator(runTime, dict)
    {
        constexpr label most = 1000000;
        checkKeywords(dict, {"type", "radius", "nLongitude", "nLatitude", "mergeBelow",
                             "mergeInPairs", "region", "refine"});
        nm::Web web{static_cast<int>(readCount(dict, "nLongitude", 4, most)),
                    static_cast<int>(readCount(dict, "nLatitude", 2, most))};
        if (dict.found("mergeBelow")) web.mergeBelow = readNumber(dict, "mergeBelow", 0, 1);

        web.inPairs = entryOr(dict, "mergeInPairs", false);

        const std::vector<int> sizes = web.ringSizes();
        const auto cellsIn = [&](const nm::LonLatBox& box)
        {
            const double south = (box.south / nm::pi + 0.5) * web.nLatitude;
            const double north = (box.north / nm::pi + 0.5) * web.nLatitude;
            double count = 0;
            for (int j = 0; j < web.nLatitude; ++j)
                count +=
                    sizes[j] * std::max(0.0, std::min(north, j + 1.0) - std::max(south, double(j)));
            return count * box.width / (2 * nm::pi);
        };
        takeSize(dict, "nLongitude or nLatitude", cellsIn);
        checkFineness(dict, selection_, std::max(web.nLongitude, 2 * web.nLatitude));
        printRings(sizes);
        if (web.leavesSlivers() && max(-selection_.region.south, selection_.region.north) > 1.3)
        {
            IOWarningIn("sphereMesh", dict)
                << "nLongitude " << web.nLongitude << " cannot be merged below " << sizes.front()
                << " cells a ring. That leaves slivers at the poles, which shorten the time step."
                << " Try nLongitude " << web.betterLongitudeCount() << ". Or add mergeInPairs yes."
                << endl;
        }
        polygons_ = selecting() ? web.polygons(selection_) : web.polygons();
    }
};

class CubedMesh : public MeshGenerator
{
public:
    TypeName("cubed");

    CubedMesh(const Time& runTime, const dictionary& dict) : MeshGenerator(runTime, dict)
    {
        checkKeywords(dict, {"type", "radius", "n", "region", "refine"});
        const auto n = static_cast<int>(readCount(dict, "n", 2, 1000000));
        takeSize(dict, "n", evenlySpread(6 * sqr(scalar(n))));
        checkFineness(dict, selection_, 4.0 * n);
        polygons_ = selecting() ? nm::cubedSphere(n, selection_) : nm::cubedSphere(n);
    }
};

class IcosahedralMesh : public MeshGenerator
{
public:
    TypeName("icosahedral");

    IcosahedralMesh(const Time& runTime, const dictionary& dict) : MeshGenerator(runTime, dict)
    {
        if (dict.found("refine"))
            refuse(dict,
                   "Entry refine is for webs and cubes. Remove it, or choose type web or cubed.");
        checkKeywords(dict, {"type", "radius", "level", "region"});
        const label level = readCount(dict, "level", 0, selecting() ? 20 : 11);
        takeSize(dict, "level", evenlySpread(10 * std::pow(4.0, level) + 2));
        polygons_ = nm::icosahedralSphere(static_cast<int>(level), selection_.region);
    }
};

defineTypeNameAndDebug(WebMesh, 0);
addToRunTimeSelectionTable(MeshGenerator, WebMesh, dictionary);
defineTypeNameAndDebug(CubedMesh, 0);
addToRunTimeSelectionTable(MeshGenerator, CubedMesh, dictionary);
defineTypeNameAndDebug(IcosahedralMesh, 0);
addToRunTimeSelectionTable(MeshGenerator, IcosahedralMesh, dictionary);

} // namespace Foam::sphere
