// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/rasters/GlobalAxis.H"
#include "numerics/core/Error.H"
#include "numerics/mesh/Vec3.H"
#include "sphereFoam/rasters/formats.H"

#include <algorithm>
#include <numeric>

namespace Foam::sphere
{

using sphereNumerics::Error;
using sphereNumerics::pi;
using sphereNumerics::text;

namespace
{

//- The rounding of an angle near a whole turn that was stored as a float
constexpr double floatRounding = 6e-7;

double medianStep(std::vector<double> angles)
{
    std::sort(angles.begin(), angles.end());
    std::adjacent_difference(angles.begin(), angles.end(), angles.begin());
    const auto middle = angles.begin() + 1 + static_cast<std::ptrdiff_t>(angles.size() - 2) / 2;
    std::nth_element(angles.begin() + 1, middle, angles.end());
    return *middle;
}

//- Coordinates stored as floats are even only to 7 digits
void evenOut(std::vector<double>& angles, double step)
{
    double offset = 0;
    for (std::size_t i = 0; i < angles.size(); ++i)
        offset += (angles[i] - double(i) * step) / double(angles.size());
    for (std::size_t i = 0; i < angles.size(); ++i)
    {
        if (std::abs(angles[i] - offset - double(i) * step) > 2e-3 * step) return;
    }
    for (std::size_t i = 0; i < angles.size(); ++i)
        angles[i] = offset + double(i) * step;
}

} // namespace

GlobalAxis::GlobalAxis(const FileAxis& axis, bool ofLongitudes, const std::string& path)
    : faultOfBounds(axis.faultOfBounds), periodic_(ofLongitudes)
{
    std::vector<double> angles;
    angles.reserve(axis.coordinates.size());
    for (const double coordinate : axis.coordinates)
        angles.push_back(axis.origin + axis.radiansPerUnit * coordinate);

    const auto [low, high] = std::minmax_element(axis.coordinates.begin(), axis.coordinates.end());
    const std::string extent = text("Coordinate ", axis.name, " of ", path, " has ", angles.size(),
                                    " values from ", *low, " to ", *high);
    if (std::abs(axis.radiansPerUnit) * std::max(-*low, *high)
        > (periodic_ ? 5 * pi : pi / 2 + 1e-5))
    {
        throw Error(extent + ", which are no " + (periodic_ ? "longitudes" : "latitudes")
                    + ". If they are a projection's, say which: in netCDF by a grid_mapping, or "
                      "for any file by a copy as "
                      "GeoTIFF, with the projection's code for 32633: "
                    + commandFor("gdal_translate -a_srs EPSG:32633", " FILE OUT.tif", path));
    }

    sortPoints(angles);

    const std::vector<Box> bounded = boxesFromBounds(axis);
    if (!bounded.empty() && join(bounded))
    {
        faultOfBounds.clear();
    }
    else
    {
        if (points.angles.size() < 2)
            throw Error(extent + ", and no bounds that say what it covers. Give it some.");
        join(boxesRoundPoints());
    }
    continuePoints();
}

bool GlobalAxis::coversAll() const
{
    return std::count(boxes.positions.begin(), boxes.positions.end(), beyond) == 0;
}

bool GlobalAxis::pointsRound(const sphereNumerics::Interval& span, std::vector<double>& angles,
                             std::vector<std::ptrdiff_t>& positions) const
{
    if (periodic_ && span.width() > 2 * pi - 1e-9)
    {
        angles = points.angles;
        positions = points.positions;
        return coversAll();
    }
    std::vector<std::pair<double, std::ptrdiff_t>> all;
    for (std::size_t i = 0; i < points.angles.size(); ++i)
    {
        const double away = points.angles[i] - span.middle();
        all.emplace_back(span.middle() + (periodic_ ? std::remainder(away, 2 * pi) : away),
                         points.positions[i]);
    }
    std::sort(all.begin(), all.end());

    // Outward from the middle, as far as the file goes on
    const auto middle =
        std::lower_bound(all.begin(), all.end() - 1, std::pair(span.middle(), beyond));
    auto first = middle;
    auto end = middle;
    for (int extra = 0; first != all.begin() && (first - 1)->second != beyond && extra < 3;)
        extra += (--first)->first <= span.low ? 1 : 0;
    for (int extra = 0; end != all.end() && end->second != beyond && extra < 3;)
        extra += (end++)->first >= span.high ? 1 : 0;
    for (auto point = first; point != end; ++point)
    {
        angles.push_back(point->first);
        positions.push_back(point->second);
    }
    const double reach = 2 * step_;
    return angles.size() >= 2 && angles.front() - reach <= span.low
           && angles.back() + reach >= span.high;
}

void GlobalAxis::sortPoints(const std::vector<double>& angles)
{
    step_ = angles.size() > 1 ? std::min(medianStep(angles), pi) : pi;
    const double tolerance = 0.02 * step_ + 1e-12;
    const auto angleAt = [&](std::ptrdiff_t i)
    {
        const double turns = std::floor((angles[i] - angles.front() + tolerance) / (2 * pi));
        return periodic_ ? angles[i] - 2 * pi * turns : std::clamp(angles[i], -pi / 2, pi / 2);
    };
    std::vector<std::ptrdiff_t>& order = points.positions;
    order.resize(angles.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(),
                     [&](auto a, auto b) { return angleAt(a) < angleAt(b); });

    // A repeated column is taken from its first place in the file.
    std::vector<std::ptrdiff_t> kept;
    for (const std::ptrdiff_t i : order)
    {
        const bool repeat = !kept.empty() && angleAt(i) - angleAt(kept.back()) < tolerance
                            && (periodic_ ? std::abs(angles[i] - angles[kept.back()]) > pi
                                                || angles[i] == angles[kept.back()]
                                          : angleAt(i) == angleAt(kept.back()));
        if (repeat)
            kept.back() = std::min(kept.back(), i);
        else
            kept.push_back(i);
    }
    order = kept;
    for (const std::ptrdiff_t i : order)
        points.angles.push_back(angleAt(i));
    if (periodic_) evenOut(points.angles, 2 * pi / double(order.size()));
}

std::vector<double> GlobalAxis::gaps() const
{
    const std::vector<double>& angles = points.angles;
    std::vector<double> result(angles.size());
    std::adjacent_difference(angles.begin(), angles.end(), result.begin());
    result[0] = periodic_ ? angles.front() + 2 * pi - angles.back() : angles.front() + pi / 2;
    result.push_back(periodic_ ? result[0] : pi / 2 - angles.back());
    return result;
}

//- The boxes reach halfway to their neighbours, but not across a hole
std::vector<GlobalAxis::Box> GlobalAxis::boxesRoundPoints() const
{
    const std::vector<double> gap = gaps();
    const std::size_t n = points.angles.size();
    const auto atPole = [&](std::size_t i) { return !periodic_ && (i == 0 || i == n); };
    const auto hole = [&](std::size_t i)
    {
        if (atPole(i)) return gap[i] > 1.6 * gap[i == 0 ? 1 : n - 1];
        const std::size_t before = (i + n - 1) % n;
        const std::size_t after = i % n + 1;
        const auto [least, most] =
            std::minmax({atPole(before) ? step_ : gap[before], atPole(after) ? step_ : gap[after]});

        // Some grids are several times finer in the tropics, but a hole is far wider still.
        return gap[i] > (periodic_ ? 1.9 : 3.5) * most
               || (gap[i] > 8 * step_ && gap[i] > 1.9 * least);
    };
    const auto reach = [&](std::size_t i, std::size_t otherSide)
    {
        if (!hole(i)) return atPole(i) ? gap[i] : gap[i] / 2;
        return (hole(otherSide) || atPole(otherSide) ? step_ : gap[otherSide]) / 2;
    };
    std::vector<Box> result;
    for (std::size_t i = 0; i < n; ++i)
    {
        result.push_back({points.angles[i] - reach(i, i + 1), points.angles[i] + reach(i + 1, i),
                          points.positions[i]});
    }
    return result;
}

std::vector<GlobalAxis::Box> GlobalAxis::boxesFromBounds(const FileAxis& axis) const
{
    const std::size_t n = axis.bounds.size();
    const double scale = axis.radiansPerUnit;
    std::vector<Box> result;
    for (std::size_t i = 0; i < n; ++i)
    {
        const double a = scale * axis.bounds[i][0];
        double width = scale * axis.bounds[i][1] - a;
        if (!std::isfinite(width)) return {};

        // Such as 357.5 to 2.5
        if (periodic_ && n > 2) width = std::remainder(width, 2 * pi);
        const double away = std::remainder(scale * axis.coordinates[i] - (a + width / 2), 2 * pi);
        if (std::abs(away) > 0.55 * std::abs(width) + floatRounding) return {};
        const double low = axis.origin + std::min(a, a + width);
        result.push_back({low, low + std::abs(width), static_cast<std::ptrdiff_t>(i)});
    }
    return result;
}

//- Into `boxes`, with others in the gaps between them. False if they overlap.
bool GlobalAxis::join(std::vector<Box> given)
{
    const double start = periodic_ ? given.front().low : -pi / 2;
    const double end = periodic_ ? start + 2 * pi : pi / 2;
    const auto slack = [](const Box& box)
    { return std::min(0.3 * (box.high - box.low), floatRounding + 0.01 * (box.high - box.low)); };
    for (Box& box : given)
    {
        const double turns =
            periodic_ ? 2 * pi * std::floor((box.low - start + slack(box)) / (2 * pi)) : 0;
        box = {std::max(box.low - turns, start), std::min(box.high - turns, end + slack(box)),
               box.position};
    }
    std::stable_sort(given.begin(), given.end(),
                     [](const Box& a, const Box& b) { return a.low < b.low; });

    Places joined{{start}, {}};
    const auto add = [&](double high, std::ptrdiff_t position)
    {
        joined.angles.push_back(std::min(high, end));
        joined.positions.push_back(position);
    };
    const Box* previous = nullptr;
    for (const Box& box : given)
    {
        const double reached = joined.angles.back();
        if (box.high <= reached + slack(box) || reached >= end) continue; // A repeat, or no width
        if (box.low < reached - slack(box)) return false;
        if (box.low > reached + slack(box)) add(box.low, beyond);
        add(box.high, box.position);
        previous = &box;
    }
    if (!previous) return false;
    if (joined.angles.back() < end - slack(*previous)) add(end, beyond);
    joined.angles.back() = end;
    boxes = std::move(joined);
    return true;
}

//- Into each box that is beyond the file, from both of its sides, at steps that grow gently
void GlobalAxis::continuePoints()
{
    std::vector<std::pair<double, std::ptrdiff_t>> all;
    for (std::size_t i = 0; i < points.angles.size(); ++i)
        all.emplace_back(points.angles[i], points.positions[i]);
    const auto insert = [&](double angle)
    {
        const double from = points.angles.front();
        if (periodic_) angle -= 2 * pi * std::floor((angle - from) / (2 * pi));
        const auto next = std::lower_bound(points.angles.begin(), points.angles.end(), angle);
        const double after = next == points.angles.end() ? (periodic_ ? from + 2 * pi : pi) : *next;
        const double before = next == points.angles.begin() ? -4 * pi : *(next - 1);
        if (std::min(after - angle, angle - before) > 0.4 * step_) all.emplace_back(angle, beyond);
    };
    for (std::size_t k = 0; k < boxes.positions.size(); ++k)
    {
        if (boxes.positions[k] != beyond) continue;
        const double half = (boxes.angles[k + 1] - boxes.angles[k]) / 2;
        double step = std::min(step_, pi / 8);
        for (double depth = step / 2; depth < half - step / 2; depth += step)
        {
            insert(boxes.angles[k] + depth);
            insert(boxes.angles[k + 1] - depth);
            step = std::max(step, std::min(1.2 * step, pi / 90));
        }
        insert(boxes.angles[k] + half);
    }
    std::sort(all.begin(), all.end());
    points = {};
    for (const auto& [angle, position] : all)
    {
        points.angles.push_back(angle);
        points.positions.push_back(position);
    }
}

} // namespace Foam::sphere
