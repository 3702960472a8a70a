// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/wind/analyses.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/grids/Coarsening.H"
#include "numerics/grids/remapping.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/wind/missingValues.H"

namespace Foam::sphere
{
namespace
{

//- Cartesian components on a grid
using GridVectors = std::array<std::vector<double>, 3>;

//- A box's mean belongs where its cells' centroids are, not at its middle. Left so, the wind would
//  have a noise of order 1 in its divergence. surfaceOf(values) interpolates the boxes.
template<class Interpolate>
void centre(GridVectors& wind, const nm::BoxAverages& toBoxes, const Domain& domain,
            const Interpolate& surfaceOf)
{
    const std::vector<nm::Vec3> centroids = domain.ordered().centroids();
    const auto meanOf = [&](double nm::Vec3::*axis)
    {
        std::vector<double> values(centroids.size());
        for (std::size_t cell = 0; cell < values.size(); ++cell)
            values[cell] = centroids[cell].*axis;
        return toBoxes(values);
    };
    const GridVectors places{meanOf(&nm::Vec3::x), meanOf(&nm::Vec3::y), meanOf(&nm::Vec3::z)};
    for (std::vector<double>& component : wind)
    {
        const std::vector<double> means = component;
        for (int pass = 0; pass < 3; ++pass)
        {
            const nm::Surface before = surfaceOf(component);
            for (std::size_t i = 0; i < means.size(); ++i)
            {
                const nm::Vec3 place{places[0][i], places[1][i], places[2][i]};
                if (!std::isnan(place.x))
                    component[i] += means[i] - before(nm::longitude(place), nm::latitude(place));
            }
        }
    }
}

//- The step of a grid that resolves what the mesh can. It comes from a short list, so that a part
//  of a mesh mostly has the same as the whole.
double stepFor(const Domain& domain)
{
    const nm::Polygons& polygons = domain.ordered().polygons();
    double finest = nm::pi;
    for (int cell = 0; cell < polygons.size(); ++cell)
    {
        double longest = 0;
        for (int k = 0; k < polygons.nSides(cell); ++k)
            longest = std::max(longest, nm::length(polygons.vertices[polygons.corner(cell, k + 1)]
                                                   - polygons.vertices[polygons.corner(cell, k)]));
        finest = std::min(finest, longest);
    }
    const double nRows = nm::pi / -domain.ranks().maximum(-finest);
    return nm::pi / (std::round(std::exp2(std::max(6.0, std::ceil(2 * std::log2(nRows)) / 2))) - 1);
}

} // namespace

//- One component of a record, on no more points than the mesh can use
struct WindReader::Map : nm::GridValues
{
    bool global = false;
};

WindReader::WindReader(const Domain& domain, Series east, Series north, bool overTheGlobe)
    : domain_(domain), series_{std::move(east), std::move(north)}, step_(stepFor(domain)),
      overTheGlobe_(overTheGlobe)
{
    if (domain.rim().exists())
        box_ = nm::LonLatBox::round(domain.ordered().polygons(), domain.ranks());
}

std::array<WindReader::Map, 2> WindReader::readMaps(std::size_t record) const
{
    const std::array<Series::Record, 2> records{series_[0].open(record), series_[1].open(record)};
    const nm::QuietFloatingPoint quiet;
    std::array<std::optional<Raster::Window>, 2> round;
    bool regional = box_.has_value();
    for (std::size_t i = 0; box_ && i < 2; ++i)
    {
        // A fine analysis of the globe would cost far more than a small mesh does.
        const Raster& variable = *records[i].variable;
        const bool dear = box_->area() < nm::pi
                          && std::min(nm::pi / step_, double(variable.grid().nRows())) > 200;
        round[i] = variable.windowRound(*box_);
        regional = regional && round[i] && (!overTheGlobe_ || !variable.global() || dear);
    }

    using Part = std::pair<Raster::Window, std::vector<double>>;
    const auto load = [&](std::size_t i, bool near)
    {
        const auto& [variable, index, factor] = records[i];
        const Raster::Window window = near ? *round[i] : variable->whole();
        return Part(window, variable->component(window, index, factor));
    };
    std::array<Part, 2> parts{load(0, regional), load(1, regional)};

    // A wind that has values wherever the mesh needs them is regional, whatever its grid.
    const auto holed = [](const Part& part) { return Raster::hasHoles(part.first, part.second); };
    if (round[0] && round[1] && !series_[0].missingIsLand() && (holed(parts[0]) || holed(parts[1])))
    {
        std::array<Part, 2> cut = regional ? parts : std::array{load(0, true), load(1, true)};
        bool covers = true;
        for (std::size_t i = 0; i < 2; ++i)
            covers = covers && cutToValues(cut[i].first, cut[i].second, *box_);
        if (covers) parts = std::move(cut);
        regional = regional || covers;

        // Without a fillValue, the error is to name a place near the mesh.
        for (std::size_t i = 0; i < 2 && !regional && !series_[i].fills(); ++i)
        {
            Part near = load(i, true);
            records[i].variable->complete(near.first, records[i].index, near.second);
        }
    }

    std::array<Map, 2> maps;
    for (std::size_t i = 0; i < 2; ++i)
    {
        auto& [window, values] = parts[i];
        records[i].variable->complete(window, records[i].index, values);
        maps[i].grid = window.grid;
        maps[i].values = std::move(values);
        maps[i].global = !regional;
    }
    return maps;
}

WindReader::Findings WindReader::check(const std::vector<std::size_t>& records) const
{
    Findings findings{false, std::vector<bool>(domain_.mesh().nCells(), false)};
    std::array<std::vector<bool>, 2> lastMissing;
    const nm::OrderedMesh& ordered = domain_.ordered();
    for (const std::size_t record : records)
    {
        const std::array<Map, 2> maps = readMaps(record);
        for (std::size_t i = 0; i < 2; ++i)
        {
            const Series::Record opened = series_[i].open(record);
            findings.filled = findings.filled || opened.variable->filled();
            if (!series_[i].missingIsLand()) continue;
            std::vector<bool> missing(maps[i].values.size());
            std::transform(maps[i].values.begin(), maps[i].values.end(), missing.begin(),
                           [](double value) { return std::isnan(value); });
            if (std::exchange(lastMissing[i], missing) == missing) continue;
            std::vector<double> shares;
            opened.variable->cellAverages(ordered, ordered.ownedCells(), opened.index, &shares);
            for (int cell = 0; cell < ordered.nCells(); ++cell)
            {
                if (ordered.owned(cell) && shares[cell] < 1 - 1e-8)
                    findings.land[ordered.source(cell)] = true;
            }
        }
    }
    return findings;
}

Wind WindReader::read(std::size_t record) const
{
    const nm::QuietFloatingPoint quiet;
    const auto maps = std::make_shared<std::array<Map, 2>>(readMaps(record));
    for (std::size_t i = 0; i < 2; ++i)
    {
        Map& map = (*maps)[i];
        if (series_[i].missingIsLand())
        {
            // Spread the values as far as an interpolation at sea reaches
            spreadOut(map.values, static_cast<int>(map.grid.lons.size()), 3);
            std::replace_if(
                map.values.begin(), map.values.end(),
                [](double value) { return std::isnan(value); }, 0);
        }
        const nm::Coarsening lons(map.grid.lons, step_, map.grid.periodic);
        const nm::Coarsening lats(map.grid.lats, step_, false);
        map.values = lons.alongRows(lats.acrossRows(std::move(map.values)));
        map.grid = {lons.nodes, lats.nodes, map.grid.periodic};
        if (map.global) map.continueOverPoles(-1);
    }
    const auto analyse = [this, maps]
    {
        const auto& [east, north] = *maps;
        if (!analysis_ || !analysis_->suits(east.grid, north.grid))
            analysis_.emplace(east.grid, north.grid, east.global ? nm::LonLatBox() : box_.value());
        return (*analysis_)(east.values, north.values);
    };
    return {
        [maps] {
            return std::array<Wind::Component, 2>{nm::Surface((*maps)[0]), nm::Surface((*maps)[1])};
        },
        analyse};
}

Wind windOfField(const Domain& domain, const vectorField& U, bool divergence)
{
    // Boxes of about a cell and a half smooth the cells' steps away.
    const nm::OrderedMesh& ordered = domain.ordered();
    const scalar nCells = returnReduce(U.size(), sumOp<label>());
    constexpr int most = 512;
    nm::LonLatBox frame;
    int nRows = std::clamp(static_cast<int>(std::sqrt(nCells / 3)), 4, most);
    int nColumns = 2 * nRows;
    if (domain.rim().exists())
    {
        frame = nm::LonLatBox::round(ordered.polygons(), domain.ranks());
        const double side = std::sqrt(1.5 * frame.area() / nCells);
        nRows = std::clamp(static_cast<int>((frame.north - frame.south) / side), 2, most);
        nColumns = std::clamp(static_cast<int>(frame.area() / (frame.north - frame.south) / side),
                              4, most);
    }
    const nm::BoxAverages toBoxes(ordered, domain.ranks(), frame, nColumns, nRows);
    const nm::Grid boxes = nm::Grid::ofBoxes(toBoxes.lonEdges, toBoxes.latEdges);
    GridVectors wind;
    for (direction i = 0; i < 3; ++i)
    {
        wind[i] = toBoxes(domain.fromCells(U.component(i)()));
        spreadOut(wind[i], nColumns);
    }

    const bool global = !domain.rim().exists();
    const nm::RegionalGrid centres{boxes.lons, boxes.lats, frame.wholeTurn()};
    const auto surfaceOf = [&](const std::vector<double>& values)
    {
        nm::GridValues given{centres, values};
        if (global) given.continueOverPoles(1);
        return nm::Surface(given);
    };
    if (divergence) centre(wind, toBoxes, domain, surfaceOf);

    const auto parts = std::make_shared<std::array<nm::Surface, 3>>(
        std::array{surfaceOf(wind[0]), surfaceOf(wind[1]), surfaceOf(wind[2])});
    const auto along = [=](nm::Vec3 nm::Frame::*axis) -> Wind::Component
    {
        return [=](double lon, double lat)
        {
            const nm::Vec3 v{(*parts)[0](lon, lat), (*parts)[1](lon, lat), (*parts)[2](lon, lat)};
            return nm::dot(v, nm::Frame(nm::fromAngles(lon, lat)).*axis);
        };
    };
    const std::array components{along(&nm::Frame::east), along(&nm::Frame::north)};
    const auto analyse = [=]
    {
        std::array<nm::GridValues, 2> maps{{{centres, {}}, {centres, {}}}};
        for (std::size_t i = 0; i < 2; ++i)
        {
            for (const double lat : centres.lats)
            {
                for (const double lon : centres.lons)
                    maps[i].values.push_back(components[i](lon, lat));
            }
            if (global) maps[i].continueOverPoles(-1);
        }
        return nm::WindAnalysis(maps[0].grid, maps[1].grid, frame)(maps[0].values, maps[1].values);
    };
    return {[=] { return std::array(components); }, analyse};
}

} // namespace Foam::sphere
