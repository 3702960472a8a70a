// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/export/layout.H"

#include "numerics/mesh/locate.H"
#include "sphereFoam/messages/messages.H"

#include <iomanip>

namespace Foam::sphere
{
namespace
{

//- The longitudes and the latitudes that a box of the default grid spans
std::pair<double, double> finestSteps(const nm::OrderedMesh& ordered, const std::vector<int>& cells)
{
    const nm::GraticuleShapes* const web = ordered.graticule();
    nm::Interval areas;
    nm::Interval widths;
    nm::Interval heights;
    for (const int cell : cells)
    {
        areas.include(ordered.area(cell));
        if (!web) continue;
        widths.include(web->box(cell).width * web->step());
        heights.include(web->box(cell).north - web->box(cell).south);
    }
    if (web && web->step() != 1) return {widths.low, heights.low};

    // Cells that differ by less than refinement makes them do count as alike.
    const bool even = ordered.rim().empty() && areas.high < 3.5 * areas.low
                      && int(cells.size()) == ordered.nCells();
    const double step =
        even ? nm::pi / std::ceil(std::sqrt(ordered.nCells() * nm::pi / 4)) : std::sqrt(areas.low);
    return {step, step};
}

//- Round the finest cell and those as fine near it, for a grid of up to 1000 boxes a side
std::string regionOfFinest(const nm::OrderedMesh& ordered, const std::vector<int>& cells)
{
    const auto size = [&](int cell)
    {
        const nm::GraticuleShapes* const web = ordered.graticule();
        return web ? web->box(cell).north - web->box(cell).south : std::sqrt(ordered.area(cell));
    };
    const int finest = *std::min_element(cells.begin(), cells.end(),
                                         [&](int a, int b) { return size(a) < size(b); });
    const double middle = nm::longitude(ordered.centroid(finest));
    nm::Interval lons;
    nm::Interval lats;
    for (int cell = 0; cell < ordered.nCells(); ++cell)
    {
        if (size(cell) > 1.5 * size(finest)
            || length(ordered.centroid(cell) - ordered.centroid(finest)) > 500 * size(finest))
            continue;
        const nm::LonLatBox box = boxRound(ordered, cell);
        const double west = middle + std::remainder(box.west - middle, 2 * nm::pi);
        lons.include({west, west + box.width});
        lats.include({box.south, box.north});
    }
    constexpr double degrees = 180 / nm::pi;
    return nm::text(std::setprecision(11), "'(", lons.low * degrees, ' ',
                    std::min(lons.high, lons.low + 2 * nm::pi) * degrees, ' ', lats.low * degrees,
                    ' ', lats.high * degrees, ")'");
}

} // namespace

Layout chooseLayout(const nm::OrderedMesh& ordered, const ExportRequest& request)
{
    Layout layout;
    if (request.region)
        layout.frame = *request.region;
    else if (!ordered.rim().empty())
        layout.frame = nm::LonLatBox::round(ordered.polygons(), nm::Ranks());
    for (int i = 0; i < ordered.nCells(); ++i)
    {
        if (!request.region || boxRound(ordered, ordered.cellOf(i)).overlaps(layout.frame))
            layout.cells.push_back(ordered.cellOf(i));
    }
    if (layout.cells.empty())
        throw nm::Error("Option -region holds no cell of the mesh. Give west, east, south and "
                        "north, in that order.");
    if (request.native) return layout;

    const auto [width, height] = finestSteps(ordered, layout.cells);
    const auto count = [&](double steps)
    {
        return request.region ? std::max(2.0, std::ceil(steps - 1e-4))
                              : std::max(1.0, std::round(steps));
    };
    double nColumns =
        request.nLongitude > 0 ? request.nLongitude : count(layout.frame.width / width);
    double nRows = request.nLongitude > 0
                       ? request.nLatitude
                       : count((layout.frame.north - layout.frame.south) / height);
    const auto nCells = static_cast<double>(layout.cells.size());

    // A grid that cannot have the finest cells need not be huge.
    const double most = std::max(nColumns * nRows <= 4e6 ? 4e6 : 1e6, 4 * nCells);
    int coarser = 1;
    for (; request.nLongitude == 0 && nColumns * nRows > most; coarser *= 2)
    {
        nColumns = std::ceil(nColumns / 2);
        nRows = std::ceil(nRows / 2);
    }
    if (coarser > 1)
        warn(nm::text("The grid, of ", nColumns, " by ", nRows, " boxes, is ", coarser,
                      " times as coarse as the finest cells, whose peaks it loses. For every cell, "
                      "add -native. For the finest, add -region ",
                      regionOfFinest(ordered, layout.cells)));
    Info << "The grid has " << nColumns << " by " << nRows << " boxes. A map takes up to "
         << std::ceil(8e-6 * nColumns * nRows) << " MB; -fields and -time choose fewer." << nl;
    layout.nColumns = static_cast<int>(nColumns);
    layout.nRows = static_cast<int>(nRows);
    layout.repeatsCells = nColumns * nRows > std::max(1e5, 4 * nCells);
    return layout;
}

} // namespace Foam::sphere
