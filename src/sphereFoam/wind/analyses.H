// SPDX-License-Identifier: GPL-3.0-or-later
// From a wind's components, in files or in a field, to its values and its stream function anywhere.
#pragma once

#include "numerics/grids/WindAnalysis.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/series/Series.H"

namespace Foam::sphere
{

//- One record
struct Wind
{
    //- Gives the eastward and the northward component, in m/s
    using Component = std::function<double(double lon, double lat)>;
    std::function<std::array<Component, 2>()> interpolate;

    std::function<nm::AnalysedWind()> analyse;
};

//- Reads only what the mesh covers, and keeps only the detail that it can use
class WindReader
{
    struct Map;

    const Domain& domain_;
    std::array<Series, 2> series_;
    double step_;
    bool overTheGlobe_;
    std::optional<nm::LonLatBox> box_;

    //- For the last grids
    mutable std::optional<nm::WindAnalysis> analysis_;

    std::array<Map, 2> readMaps(std::size_t record) const;

public:
    struct Findings
    {
        //- Whether fillValue stood in for any value
        bool filled;

        //- For each cell: whether it reaches into a missing value, if those are land
        std::vector<bool> land;
    };

    //- `overTheGlobe` asks that a global file be analysed whole, where that is cheap. Collective.
    WindReader(const Domain& domain, Series east, Series north, bool overTheGlobe);

    //- Throws the Error that reading them would, at less cost
    Findings check(const std::vector<std::size_t>& records) const;

    //- This must outlive the result
    Wind read(std::size_t record) const;
};

//- The wind from cell averages, found with more care if its divergence is wanted. Collective.
Wind windOfField(const Domain& domain, const vectorField& U, bool divergence);

} // namespace Foam::sphere
