// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/resampling.H"

#include <algorithm>
#include <utility>

namespace Foam::sphere
{

namespace
{

using sphereNumerics::CurvedGrid;
using sphereNumerics::Tile;
using Spots = std::vector<CurvedGrid::Spot>;

//- What a source has round some spots
class Neighbourhood
{
    std::array<int, 2> size_;
    bool periodic_;
    Tile part_{};
    std::vector<double> values_;

    int column(int i) const
    {
        return periodic_ ? (i + size_[0]) % size_[0] : std::clamp(i, 0, size_[0] - 1);
    }
    int row(int j) const { return std::clamp(j, 0, size_[1] - 1); }

    double at(int i, int j) const
    {
        return values_[static_cast<std::size_t>(row(j) - part_.rows.first) * part_.columns.size()
                       + (column(i) - part_.columns.first)];
    }

public:
    Neighbourhood(const Reader& source, std::size_t record, const Spots& spots, bool inTurn)
        : size_(source.curved->size), periodic_(source.curved->periodic())
    {
        sphereNumerics::Interval columns;
        sphereNumerics::Interval rows;
        for (const auto& [i, j] : spots)
        {
            if (std::isnan(i)) continue;
            columns.include(i);
            rows.include(j);
        }
        if (rows.low > rows.high) return;
        const auto span = [](const sphereNumerics::Interval& range, int n)
        {
            return sphereNumerics::Span{std::clamp(int(std::floor(range.low)), 0, n - 1),
                                        std::clamp(int(range.high) + 2, 1, n)};
        };
        part_ = {span(columns, size_[0]), span(rows, size_[1])};
        if (periodic_ && (columns.low < 0 || columns.high >= size_[0] - 1))
            part_.columns = {0, size_[0]};
        values_ = source.read(record, part_, inTurn);
    }

    double value(const CurvedGrid::Spot& spot, bool linear) const
    {
        if (std::isnan(spot[0])) return NAN;
        const int i = static_cast<int>(spot[0] + 2.0) - 2;
        const int j = static_cast<int>(spot[1] + 2.0) - 2;
        const double s = spot[0] - double(i);
        const double t = spot[1] - double(j);
        const double nearest = at(s < 0.5 ? i : i + 1, t < 0.5 ? j : j + 1);
        if (!linear || std::isnan(nearest)) return nearest;

        // Differences keep a constant exact.
        double sum = 0;
        double weights = 0;
        for (int corner = 0; corner < 4; ++corner)
        {
            const double other = at(i + corner % 2, j + corner / 2);
            const double weight = (corner % 2 == 1 ? s : 1 - s) * (corner / 2 == 1 ? t : 1 - t);
            if (std::isnan(other)) continue;
            sum += weight * (other - nearest);
            weights += weight;
        }
        return nearest + sum / weights;
    }
};

//- What both kinds take from their source
class EvenReader : public Reader
{
protected:
    sphereNumerics::EvenGrid grid_;

    //- A small file can afford many boxes to a step. A wind is smoothed anyway, and has many records.
    static double finenessFor(const Reader& source, bool ofVector)
    {
        return std::clamp(std::sqrt(8e6 / source.size(0) / source.size(1)), 1.0,
                          ofVector ? 2.0 : 4.0);
    }

    EvenReader(const Reader& source, const Reader& covered, bool ofVector)
        : grid_(covered.curved->cover(finenessFor(covered, ofVector)))
    {
        path = source.path;
        description = source.description;
        records = source.records;
        attributes = source.attributes;
        tileSize = {2048, 1024};
        axes = {FileAxis{"grid", {}}, FileAxis{"grid", {}}};
        for (int column = 0; column < grid_.nColumns; ++column)
            axes[0].coordinates.push_back(grid_.lon(column) * 180 / sphereNumerics::pi);
        for (int row = 0; row < grid_.nRows; ++row)
            axes[1].coordinates.push_back(grid_.lat(row) * 180 / sphereNumerics::pi);
    }
};

class ResampledReader final : public EvenReader
{
    std::shared_ptr<const Reader> source_;
    bool linear_;

public:
    ResampledReader(std::shared_ptr<const Reader> source, bool linear, bool ofVector)
        : EvenReader(*source, *source, ofVector), source_(std::move(source)),
          linear_(linear || ofVector)
    {
    }

    std::vector<double> read(std::size_t record, const Tile& part, bool inTurn) const override
    {
        const Spots& spots = source_->curved->locate(grid_, part);
        const Neighbourhood round(*source_, record, spots, inTurn);
        std::vector<double> values(spots.size());
        std::transform(spots.begin(), spots.end(), values.begin(),
                       [&](const auto& spot) { return round.value(spot, linear_); });
        return values;
    }
};

class TurnedReader final : public EvenReader
{
    std::array<GridComponent, 2> parts_;
    int axis_;

    //- For the last tile that was read: the share of each part in each box
    mutable std::array<int, 4> tile_{};
    mutable std::array<std::vector<float>, 2> shares_;

    void findShares(int k, const Spots& spots, const Tile& part) const
    {
        const Reader& source = *parts_[k].source;
        shares_[k].assign(spots.size(), 0);
        for (std::size_t i = 0; i < spots.size(); ++i)
        {
            if (std::isnan(spots[i][0])) continue;
            const auto [row, column] =
                std::div(static_cast<long>(i), static_cast<long>(part.columns.size()));
            const sphereNumerics::Frame frame(
                sphereNumerics::fromAngles(grid_.lon(part.columns.first + int(column)),
                                           grid_.lat(part.rows.first + int(row))));
            const sphereNumerics::Vec3 along = source.curved->direction(spots[i], k);
            const std::array parts{dot(along, frame.east), dot(along, frame.north)};
            shares_[k][i] = static_cast<float>(source.senses[k] * parts[axis_]
                                               / std::hypot(parts[0], parts[1]));
        }
    }

public:
    TurnedReader(std::array<GridComponent, 2> parts, int axis)
        : EvenReader(*parts[axis].source, *parts[0].source, true), parts_(std::move(parts)),
          axis_(axis)
    {
    }

    std::vector<double> read(std::size_t record, const Tile& part, bool inTurn) const override
    {
        const std::array tile{part.columns.first, part.columns.end, part.rows.first, part.rows.end};
        const bool fresh = std::exchange(tile_, tile) != tile;
        std::vector<double> values(static_cast<std::size_t>(part.columns.size()) * part.rows.size(),
                                   0);
        for (const int k : {0, 1})
        {
            const GridComponent& own = parts_[k];
            const Spots& spots = own.source->curved->locate(grid_, part);
            if (fresh) findShares(k, spots, part);
            const Neighbourhood round(*own.source, record + own.shift, spots, inTurn);
            for (std::size_t i = 0; i < values.size(); ++i)
                values[i] += shares_[k][i] * (own.scale * round.value(spots[i], true) + own.offset);
        }
        return values;
    }
};

} // namespace

std::shared_ptr<const Reader> resampled(std::shared_ptr<const Reader> source, bool linear,
                                        bool ofVector)
{
    return std::make_shared<ResampledReader>(std::move(source), linear, ofVector);
}

std::shared_ptr<const Reader> turned(std::array<GridComponent, 2> parts, int axis)
{
    return std::make_shared<TurnedReader>(std::move(parts), axis);
}

} // namespace Foam::sphere
