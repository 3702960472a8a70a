// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/Probe.H"

namespace sphereNumerics
{

Probe::Probe(const CellFinder& finder, const Vec3& place) : place_(place)
{
    const Ranks& ranks = finder.ranks;
    const std::optional<int> holder = finder.locate(place);
    const double nearest =
        holder ? 0 : length(*finder.nearest(place, [](int /*cell*/) { return true; }) - place);
    if (!holder) beyondMesh_ = 2 * std::asin(std::min(nearest / 2, 1.0));
    const double reach =
        holder ? 1.2 * ranks.maximum(*holder < 0 ? 0 : finder.diameterOf(*holder)) : nearest;

    // A candidate sorts by its distance, or -1 if it is the holder, and then by its centroid.
    using Candidate = std::array<double, 4>;
    std::vector<std::pair<Candidate, int>> own;
    std::vector<double> all;
    for (const int cell : finder.near(place, reach))
    {
        const Vec3 c = finder.mesh.centroid(cell);
        const double distance = length(c - place);
        if (distance > reach) continue;
        own.emplace_back(Candidate{holder == cell ? -1 : distance, c.x, c.y, c.z}, cell);
        all.insert(all.end(), own.back().first.begin(), own.back().first.end());
    }
    ranks.join(all);
    std::vector<Candidate> sorted;
    for (std::size_t i = 0; i < all.size(); i += 4)
        sorted.push_back({all[i], all[i + 1], all[i + 2], all[i + 3]});
    std::sort(sorted.begin(), sorted.end());
    if (!holder) sorted.resize(1);

    const Frame frame(place);
    for (const Candidate& candidate : sorted)
    {
        const auto found = std::find_if(own.begin(), own.end(),
                                        [&](const auto& each) { return each.first == candidate; });
        cells_.push_back(found == own.end() ? -1 : found->second);
        const Vec3 way = (1 / reach) * (Vec3{candidate[1], candidate[2], candidate[3]} - place);
        const double square = holder ? dot(way, way) : 0;
        offsets_.push_back({dot(way, frame.east), dot(way, frame.north),
                            (1 - square) * (1 - square) / (square + 1e-9)});
    }
}

double Probe::interpolate(const std::vector<double>& values, const std::vector<bool>& usable) const
{
    const auto mean = [&](const auto& of)
    {
        double sum = 0;
        double weights = 0;
        for (std::size_t i = 0; i < values.size(); ++i)
        {
            sum += usable[i] ? offsets_[i].weight * of(offsets_[i].x, offsets_[i].y, values[i]) : 0;
            weights += usable[i] ? offsets_[i].weight : 0;
        }
        return weights > 0 ? sum / weights : 0;
    };
    Interval range;
    for (std::size_t i = 0; i < values.size(); ++i)
    {
        if (usable[i] && offsets_[i].weight > 0) range.include(values[i]);
    }
    if (range.low > range.high) return values[0];

    const double x0 = mean([](double x, double /*y*/, double /*v*/) { return x; });
    const double y0 = mean([](double /*x*/, double y, double /*v*/) { return y; });
    const double v0 = mean([](double /*x*/, double /*y*/, double v) { return v; });
    const double xy = mean([&](double x, double y, double /*v*/) { return (x - x0) * (y - y0); });
    const double xv = mean([&](double x, double /*y*/, double v) { return (x - x0) * (v - v0); });
    const double yv = mean([&](double /*x*/, double y, double v) { return (y - y0) * (v - v0); });
    double xx = mean([&](double x, double /*y*/, double /*v*/) { return (x - x0) * (x - x0); });
    double yy = mean([&](double /*x*/, double y, double /*v*/) { return (y - y0) * (y - y0); });

    // Cells in a line show no slope across it.
    const double damping = 1e-3 * (xx + yy) + 1e-30;
    xx += damping;
    yy += damping;
    const double rise = (x0 * (yy * xv - xy * yv) + y0 * (xx * yv - xy * xv)) / (xx * yy - xy * xy);
    return std::clamp(v0 - rise, range.low, range.high);
}

} // namespace sphereNumerics
