// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/export/Places.H"
#include "numerics/grids/remapping.H"

namespace sphereNetCDF
{

using namespace sphereNumerics;

namespace
{

class Boxes final : public Places
{
    Ranks serial_;
    BoxAverages toBoxes_;
    int nCells_;

    static std::vector<double> pairs(const std::vector<double>& edges)
    {
        std::vector<double> result;
        for (std::size_t i = 1; i < edges.size(); ++i)
            result.insert(result.end(), {edges[i - 1], edges[i]});
        return result;
    }

public:
    Boxes(OutputFile& file, const OrderedMesh& ordered, double radius, const LonLatBox& frame,
          int nColumns, int nRows)
        : toBoxes_(ordered, serial_, frame, nColumns, nRows), nCells_(ordered.nCells())
    {
        const Grid boxes = Grid::ofBoxes(toBoxes_.lonEdges, toBoxes_.latEdges);
        dimensions = {file.addDimension("lat", boxes.nRows()),
                      file.addDimension("lon", boxes.nColumns())};
        const int ends = file.addDimension("bnds", 2);
        addAxis(file, true, dimensions[1], ends, boxes.lons, pairs(boxes.lonEdges), true);
        addAxis(file, false, dimensions[0], ends, boxes.lats, pairs(boxes.latEdges), true);
        for (const double lat : boxes.lats)
        {
            for (const double lon : boxes.lons)
                centres.push_back(fromAngles(lon, lat));
        }
        addAreas(file, toBoxes_.areas, radius);
    }

    std::vector<double> remap(const std::vector<double>& values) const override
    {
        const auto missing = [](double value) { return std::isnan(value); };
        if (std::none_of(values.begin(), values.end(), missing)) return toBoxes_(values);
        std::vector<double> present(values.size(), 0);
        std::vector<double> filled = present;
        Interval range;
        for (int cell = 0; cell < nCells_; ++cell)
        {
            if (missing(values[cell])) continue;
            present[cell] = 1;
            filled[cell] = values[cell];
            range.include(values[cell]);
        }
        const std::vector<double> shares = toBoxes_(present);
        std::vector<double> means = toBoxes_(filled);
        for (std::size_t box = 0; box < means.size(); ++box)
        {
            means[box] = std::isgreater(shares[box], 0)
                             ? std::clamp(means[box] / shares[box], range.low, range.high)
                             : std::nan("");
        }
        return means;
    }
};

//- A cell with fewer corners than the most repeats its last.
class NativeCells final : public Places
{
    std::vector<int> chosen_;

public:
    NativeCells(OutputFile& file, const OrderedMesh& ordered, double radius,
                const std::vector<int>& chosen)
        : chosen_(chosen)
    {
        int mostCorners = 0;
        for (const int cell : chosen)
            mostCorners = std::max(mostCorners, ordered.nSides(cell));
        std::vector<double> lons;
        std::vector<double> lats;
        std::vector<double> cornerLons;
        std::vector<double> cornerLats;
        std::vector<double> areas;
        for (const int cell : chosen)
        {
            centres.push_back(ordered.centroid(cell));
            lons.push_back(longitude(centres.back()));
            lats.push_back(latitude(centres.back()));
            areas.push_back(ordered.area(cell));
            for (int k = 0; k < mostCorners; ++k)
            {
                const Vec3& p = ordered.polygons().vertices[ordered.polygons().corner(
                    cell, std::min(k, ordered.nSides(cell) - 1))];
                const bool pole = std::hypot(p.x, p.y) < 1e-12;
                cornerLons.push_back(
                    lons.back() + (pole ? 0 : std::remainder(longitude(p) - lons.back(), 2 * pi)));
                cornerLats.push_back(latitude(p));
            }
        }
        dimensions = {file.addDimension("cell", chosen.size())};
        attributes["coordinates"] = "lat lon";
        const int corners = file.addDimension("vertices", mostCorners);
        addAxis(file, true, dimensions[0], corners, lons, cornerLons, false);
        addAxis(file, false, dimensions[0], corners, lats, cornerLats, false);
        addAreas(file, areas, radius);
    }

    std::vector<double> remap(const std::vector<double>& values) const override
    {
        std::vector<double> result(chosen_.size());
        for (std::size_t i = 0; i < chosen_.size(); ++i)
            result[i] = values[chosen_[i]];
        return result;
    }
};

} // namespace

std::unique_ptr<Places> Places::grid(OutputFile& file, const OrderedMesh& ordered, double radius,
                                     const LonLatBox& frame, int nColumns, int nRows)
{
    return std::make_unique<Boxes>(file, ordered, radius, frame, nColumns, nRows);
}

std::unique_ptr<Places> Places::cells(OutputFile& file, const OrderedMesh& ordered, double radius,
                                      const std::vector<int>& chosen)
{
    return std::make_unique<NativeCells>(file, ordered, radius, chosen);
}

void Places::addAxis(OutputFile& file, bool longitude, int dimension, int boundsDimension,
                     std::vector<double> radians, std::vector<double> bounds, bool ownDimension)
{
    const std::string name = longitude ? "lon" : "lat";
    const std::string standard = longitude ? "longitude" : "latitude";
    OutputFile::Attributes described{{"standard_name", standard},
                                     {"long_name", standard},
                                     {"units", longitude ? "degrees_east" : "degrees_north"},
                                     {"bounds", name + "_bnds"}};
    if (ownDimension) described["axis"] = longitude ? "X" : "Y";

    // Rounded, so that 1.5 degrees can be selected as 1.5
    for (std::vector<double>* angles : {&radians, &bounds})
    {
        for (double& angle : *angles)
            angle = std::round(angle * 180 / pi * 1e11) / 1e11;
    }
    pending_.emplace_back(file.addVariable(name, {dimension}, described), std::move(radians));
    pending_.emplace_back(file.addVariable(name + "_bnds", {dimension, boundsDimension}, {}),
                          std::move(bounds));
}

void Places::addAreas(OutputFile& file, std::vector<double> areas, double radius)
{
    for (double& area : areas)
        area *= radius * radius;
    OutputFile::Attributes described{
        {"standard_name", "cell_area"}, {"long_name", "area"}, {"units", "m2"}};
    if (attributes.count("coordinates") > 0) described["coordinates"] = attributes["coordinates"];
    pending_.emplace_back(file.addVariable("cell_area", dimensions, described), std::move(areas));
}

void Places::writeCoordinates(OutputFile& file) const
{
    for (const auto& [variable, values] : pending_)
        file.write(variable, values);
}

} // namespace sphereNetCDF
