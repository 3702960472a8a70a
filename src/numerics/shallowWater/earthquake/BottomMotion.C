// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/earthquake/BottomMotion.H"
#include "numerics/core/FloatingPoint.H"

#include <map>

namespace sphereNumerics::shallowWater
{

double BottomMotion::Shift::shareBy(double t) const
{
    if (t <= start) return 0;
    return t >= start + duration ? 1 : (t - start) / duration;
}

BottomMotion::BottomMotion(const OrderedMesh& mesh, double radius, const std::vector<Fault>& faults)
{
    const QuietFloatingPoint quiet;
    Vec3 middle;
    for (const Fault& fault : faults)
        middle = middle + (fault.length * fault.width) * fault.place;
    middle = length(middle) > 0 ? unit(middle) : faults.front().place;

    double size = 0;
    double finest = pi;
    std::map<std::pair<double, double>, std::vector<Uplift>> together;
    for (const Fault& fault : faults)
    {
        const double reach = std::hypot(fault.length / 2, fault.width) + fault.depthOfTop
                             + fault.width * std::sin(fault.dip);
        size = std::max(size, angleBetween(middle, fault.place) + reach / radius);
        finest = std::min(
            finest, std::max(fault.depthOfTop, std::min(fault.length, fault.width) / 8) / radius);
        together[{fault.time, fault.riseTime}].emplace_back(fault, radius);
    }
    for (const auto& [when, uplifts] : together)
    {
        const auto at = [middle, size, &parts = uplifts](const Vec3& point)
        {
            const double fade = std::clamp((5 - angleBetween(middle, point) / size) / 2, 0.0, 1.0);
            double sum = 0;
            for (const Uplift& uplift : parts)
                sum += uplift(point);
            return fade * fade * (3 - 2 * fade) * sum;
        };
        shifts_.push_back({when.first, when.second, at, {}});
    }
    average(mesh,
            [&](const Vec3& point)
            {
                const double distance = angleBetween(middle, point);
                return distance > 5 * size ? 0 : std::max(finest, (distance - size) / 2);
            });
}

BottomMotion::BottomMotion(const OrderedMesh& mesh, const UpliftGrid& grid)
{
    const std::size_t nPoints = static_cast<std::size_t>(grid.nColumns) * grid.nRows;
    const LonLatBox box{grid.west, (grid.nColumns - 1) * grid.dLon, grid.south,
                        grid.south + (grid.nRows - 1) * grid.dLat};
    for (std::size_t frame = 0; frame * nPoints < grid.values.size(); ++frame)
    {
        const auto at = [&, frame](const Vec3& point)
        {
            if (!box.contains(point)) return 0.0;
            const double x = box.eastOfWest(longitude(point)) / grid.dLon;
            const double y = (box.north - latitude(point)) / grid.dLat;
            const int i = std::clamp(static_cast<int>(x), 0, grid.nColumns - 2);
            const int j = std::clamp(static_cast<int>(y), 0, grid.nRows - 2);
            const auto gain = [&](int column, int row)
            {
                const std::size_t k =
                    frame * nPoints + static_cast<std::size_t>(row) * grid.nColumns + column;
                return grid.values[k] - (frame > 0 ? grid.values[k - nPoints] : 0);
            };
            const auto along = [&](int row)
            { return gain(i, row) + (x - i) * (gain(i + 1, row) - gain(i, row)); };
            return along(j) + (y - j) * (along(j + 1) - along(j));
        };
        shifts_.push_back({grid.start + (frame > 0 ? double(frame - 1) * grid.dt : 0),
                           frame > 0 ? grid.dt : 0,
                           at,
                           {}});
    }
    average(mesh, [&](const Vec3& point)
            { return box.contains(point) ? 4 * std::min(grid.dLon, grid.dLat) : 0; });
}

void BottomMotion::average(const OrderedMesh& mesh,
                           const std::function<double(const Vec3&)>& detail)
{
    const Polygons& polygons = mesh.polygons();
    std::vector<WeightedPoint> points;
    std::vector<double> sums;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        double finest = HUGE_VAL;
        for (int k = 0; k <= polygons.nSides(cell); ++k)
        {
            const double here =
                detail(k == 0 ? mesh.centroid(cell) : polygons.vertices[polygons.corner(cell, k)]);
            if (here > 0) finest = std::min(finest, here);
        }
        if (finest == HUGE_VAL) continue;

        points.clear();
        const double n = std::min(std::ceil(4 * std::sqrt(mesh.area(cell)) / finest), 16.0);
        mesh.shapes().quadrature(cell, static_cast<int>(n), {}, 0, points);
        double area = 0;
        for (const WeightedPoint& point : points)
            area += point.weight;
        sums.assign(points.size(), 0);
        for (Shift& shift : shifts_)
        {
            double& mean = shift.heights.emplace_back(0);
            for (std::size_t i = 0; i < points.size(); ++i)
            {
                const double height = shift.at(points[i].point);
                mean += points[i].weight / area * height;
                sums[i] += height;
            }
        }
        cells_.push_back(cell);
        for (const double sum : sums)
            range_.include(sum);
    }
    for (Shift& shift : shifts_)
        shift.at = nullptr;
}

Interval BottomMotion::times() const
{
    Interval span;
    for (const Shift& shift : shifts_)
        span.include({shift.start, shift.start + shift.duration});
    return span;
}

bool BottomMotion::movesBetween(double from, double to) const
{
    return std::any_of(shifts_.begin(), shifts_.end(),
                       [&](const Shift& shift)
                       { return shift.shareBy(to) != shift.shareBy(from); });
}

Array BottomMotion::moved(Array bottom, double from, double to) const
{
    for (const Shift& shift : shifts_)
    {
        const double share = shift.shareBy(to) - shift.shareBy(from);
        for (std::size_t i = 0; share != 0 && i < cells_.size(); ++i)
            bottom[cells_[i]] += share * shift.heights[i];
    }
    return bottom;
}

} // namespace sphereNumerics::shallowWater
