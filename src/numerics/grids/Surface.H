// SPDX-License-Identifier: GPL-3.0-or-later
// Values at the points of a grid, and the smooth functions that they make.
#pragma once

#include <memory>
#include <vector>

namespace sphereNumerics
{

template<int width>
class Piecewise;

//- Points on some meridians and parallels, in radians. Values on them are stored row by row.
struct RegionalGrid
{
    //- Ascending, with at least two of each
    std::vector<double> lons;
    std::vector<double> lats;

    //- Whether the first column follows the last
    bool periodic = false;

    bool operator==(const RegionalGrid& other) const
    {
        return lons == other.lons && lats == other.lats && periodic == other.periodic;
    }
};

struct GridValues
{
    RegionalGrid grid;
    std::vector<double> values;

    //- For a global grid: add rows beyond the poles, for interpolation to reach across them.
    //  The sign is -1 for a vector's east or north component, and else 1.
    void continueOverPoles(double sign);
};

//- A sum of products of a function of longitude and one of latitude
class Surface
{
public:
    using Functions = std::shared_ptr<const Piecewise<6>>;

    //- The weights are row by row, for each function of latitude
    Surface(Functions lons, Functions lats, const double* weights);

    //- Interpolates by polynomials of degree 5, which are one-sided near the rim
    explicit Surface(const GridValues& given);

    double operator()(double lon, double lat) const;

private:
    Functions lons_;
    Functions lats_;

    //- With more columns and rows, so that no piece wraps round or reads beyond them
    std::ptrdiff_t stride_;
    std::vector<double> weights_;
};

//- Mend a vector's east or north component on a periodic grid. Many files hold no vector at a pole:
//  one value for the whole row, or none. A row that is missing there (NaN), or that does not
//  continue its neighbours, is interpolated from them.
void mendPoleRows(const RegionalGrid& grid, std::vector<double>& component);

} // namespace sphereNumerics
