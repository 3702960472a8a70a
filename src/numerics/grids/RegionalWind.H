// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"

#include <functional>
#include <memory>
#include <vector>

namespace sphereNumerics
{

//- Points on some meridians and parallels, in radians. Values on them are stored row by row.
struct RegionalGrid
{
    //- Ascending, with at least two of each
    std::vector<double> lons;
    std::vector<double> lats;

    //- Whether the first column follows the last
    bool periodic = false;

    //- By polynomials of degree 5, which are one-sided near the rim
    double interpolate(const std::vector<double>& values, double lon, double lat) const;
};

//- The non-divergent part of a wind, on the unit sphere
struct AnalysedWind
{
    std::function<double(const Vec3&)> streamFunction;

    //- The share of the wind's kinetic energy that was removed
    double removedShare;
};

//- The non-divergent wind, n x grad psi on the unit sphere, that is nearest to another within a
//  region. Spherical harmonics would need the wind outside it too.
class RegionalAnalysis
{
    struct Equations;
    RegionalGrid grid_;
    std::shared_ptr<const Equations> equations_;

public:
    using Component = std::function<double(double lon, double lat)>;

    //- psi is found at the grid's points, for any number of winds
    explicit RegionalAnalysis(RegionalGrid grid);

    AnalysedWind operator()(const Component& east, const Component& north) const;
};

} // namespace sphereNumerics
