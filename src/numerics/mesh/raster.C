// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/raster.H"
#include "numerics/mesh/locate.H"

namespace sphereNumerics
{
namespace
{

//- The half-open span of pixels, of n at equal steps from 0, whose middles are in a range
std::pair<int, int> within(double from, double to, double step, int n)
{
    const auto clamped = [&](double place)
    { return static_cast<int>(std::clamp(place, 0.0, double(n))); };
    return {clamped(std::ceil(from / step - 0.501)), clamped(std::floor(to / step + 0.501))};
}

} // namespace

Raster::Raster(const OrderedMesh& mesh, const LonLatBox& frame, int nPixels)
{
    const double height = frame.north - frame.south;
    const double size = std::max(frame.width, height) / nPixels;
    nColumns = std::max(1, static_cast<int>(std::lround(frame.width / size)));
    nRows = std::max(1, static_cast<int>(std::lround(height / size)));
    cells.assign(static_cast<std::size_t>(nColumns) * nRows, -1);

    const double dLon = frame.width / nColumns;
    const double dLat = height / nRows;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        const LonLatBox box = boxRound(mesh, cell);
        const auto rows = within(box.south - frame.south, box.north - frame.south, dLat, nRows);
        const double west =
            box.west - frame.west - 2 * pi * std::floor((box.west - frame.west) / (2 * pi));
        for (const double from : {west, west - 2 * pi})
        {
            const auto columns = within(from, from + box.width, dLon, nColumns);
            for (int j = rows.first; j < rows.second; ++j)
            {
                for (int i = columns.first; i < columns.second; ++i)
                {
                    int& found = cells[static_cast<std::size_t>(j) * nColumns + i];
                    const double lon = frame.west + (i + 0.5) * dLon;
                    const double lat = frame.south + (j + 0.5) * dLat;
                    if (found < 0 && holds(mesh, cell, fromAngles(lon, lat), lon, lat))
                        found = mesh.source(cell);
                }
            }
        }
    }
}

} // namespace sphereNumerics
