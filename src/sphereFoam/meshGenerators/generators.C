// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/generators/generators.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/meshGenerators/MeshGenerator.H"

#include "addToRunTimeSelectionTable.H"

#include <iomanip>
#include <numeric>

namespace Foam::sphere
{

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

    explicit WebMesh(const dictionary& dict)
    {
        constexpr label most = 1000000;
        checkKeywords(dict, {"type", "radius", "nLongitude", "nLatitude", "mergeBelow"});
        nm::Web web{static_cast<int>(readCount(dict, "nLongitude", 4, most)),
                    static_cast<int>(readCount(dict, "nLatitude", 2, most))};
        if (dict.found("mergeBelow")) web.mergeBelow = readNumber(dict, "mergeBelow", 0, 1);

        const std::vector<int> sizes = web.ringSizes();
        checkSize(dict, "nLongitude or nLatitude",
                  std::accumulate(sizes.begin(), sizes.end(), 0.0));
        printRings(sizes);
        if (web.leavesSlivers())
        {
            IOWarningIn("sphereMesh", dict)
                << "nLongitude " << web.nLongitude << " cannot be merged below " << sizes.front()
                << " cells a ring. That leaves slivers at the poles, which shorten the time step."
                << " Try nLongitude " << web.betterLongitudeCount() << '.' << endl;
        }
        polygons_ = web.polygons();
    }
};

class CubedMesh : public MeshGenerator
{
public:
    TypeName("cubed");

    explicit CubedMesh(const dictionary& dict)
    {
        checkKeywords(dict, {"type", "radius", "n"});
        const label n = readCount(dict, "n", 2, 1000000);
        checkSize(dict, "n", 6 * sqr(scalar(n)));
        polygons_ = nm::cubedSphere(static_cast<int>(n));
    }
};

class IcosahedralMesh : public MeshGenerator
{
public:
    TypeName("icosahedral");

    explicit IcosahedralMesh(const dictionary& dict)
    {
        checkKeywords(dict, {"type", "radius", "level"});
        const label level = readCount(dict, "level", 0, 11);
        checkSize(dict, "level", 10 * std::pow(4.0, level) + 2);
        polygons_ = nm::icosahedralSphere(static_cast<int>(level));
    }
};

defineTypeNameAndDebug(WebMesh, 0);
addToRunTimeSelectionTable(MeshGenerator, WebMesh, dictionary);
defineTypeNameAndDebug(CubedMesh, 0);
addToRunTimeSelectionTable(MeshGenerator, CubedMesh, dictionary);
defineTypeNameAndDebug(IcosahedralMesh, 0);
addToRunTimeSelectionTable(MeshGenerator, IcosahedralMesh, dictionary);

} // namespace Foam::sphere
