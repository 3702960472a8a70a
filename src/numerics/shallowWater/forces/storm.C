// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/storm.H"
#include "numerics/sweep/vectors3-inl.H"
#include <hwy/contrib/math/math-inl.h>

namespace sphereNumerics::shallowWater
{
namespace
{

constexpr double ambientPressure = 101300;
constexpr double rimWidth = 1e5;

//- So many widths beyond ro, m is under 1e-5. It is taken as 0 from there on.
constexpr double lastWidth = 6;

class HollandStorm final : public Load
{
    //- All cells of one LoadedCells lie within an angle of a point
    struct Cap
    {
        Vec3 centre;
        double angle;
    };

    std::vector<StormFix> track_;
    double airDensity_;
    std::vector<Cap> caps_;

    // At the present time
    StormFix now_{};
    Vec3 eye_;
    std::array<double, 2> velocity_{};
    double strength_ = 0;
    double reach_ = 0;

    //- East and north, from the fixes either side
    std::array<double, 2> velocityAt(std::size_t i, double radius) const
    {
        const StormFix& a = track_[i > 0 ? i - 1 : i];
        const StormFix& b = track_[std::min(i + 1, track_.size() - 1)];
        const double scale = b.time > a.time ? radius / (b.time - a.time) : 0;
        return {scale * std::cos(track_[i].lat) * (b.lon - a.lon), scale * (b.lat - a.lat)};
    }

    void findCaps(const Basin& basin)
    {
        const int nCells = basin.mesh.ordered().nCells();
        for (int first = 0; first < basin.mesh.nCells(); first += LoadedCells::most)
        {
            const int end = std::min(first + LoadedCells::most, nCells);
            Cap cap{basin.axes.get(std::min((first + end) / 2, nCells - 1), CellAxes::up), 0};
            for (int cell = first; cell < end; ++cell)
                cap.angle =
                    std::max(cap.angle, length(basin.axes.get(cell, CellAxes::up) - cap.centre));
            caps_.push_back({cap.centre, 2 * std::asin(std::min(cap.angle / 2, 1.0)) + 1e-7});
        }
    }

public:
    HollandStorm(std::vector<StormFix> track, double airDensity)
        : track_(std::move(track)), airDensity_(airDensity)
    {
        presses = blows = true;
        for (std::size_t i = 1; i < track_.size(); ++i)
            track_[i].lon =
                track_[i - 1].lon + std::remainder(track_[i].lon - track_[i - 1].lon, 2 * pi);
    }

    //- Over dry land or shallow water, the waves would allow steps that miss the storm
    double longestStep(double /*t*/) const override { return 900; }

    void moveTo(const Basin& basin, double from, double to) override
    {
        if (caps_.empty()) findCaps(basin);
        const double t = std::clamp((from + to) / 2, track_.front().time, track_.back().time);
        const double beyond = std::min(std::abs((from + to) / 2 - t) / stormFadingTime, 1.0);
        strength_ = (1 + std::cos(pi * beyond)) / 2;

        const auto later = [](double time, const StormFix& fix) { return time < fix.time; };
        const std::size_t i =
            std::upper_bound(track_.begin(), track_.end(), t, later) - track_.begin() - 1;
        const std::size_t j = std::min(i + 1, track_.size() - 1);
        const double weight = j > i ? (t - track_[i].time) / (track_[j].time - track_[i].time) : 0;
        const auto between = [=](double a, double b) { return a + weight * (b - a); };
        for (const auto part : {&StormFix::lon, &StormFix::lat, &StormFix::wind,
                                &StormFix::pressure, &StormFix::windRadius, &StormFix::outerRadius})
            now_.*part = between(track_[i].*part, track_[j].*part);
        const double radius = basin.planet.radius;
        for (const int k : {0, 1})
            velocity_[k] = between(velocityAt(i, radius)[k], velocityAt(j, radius)[k]);
        eye_ = fromAngles(now_.lon, now_.lat);
        reach_ = std::min((now_.outerRadius + lastWidth * rimWidth) / radius, pi / 2);
    }

    bool reaches(int first) const override
    {
        const Cap& cap = caps_[first / LoadedCells::most];
        return strength_ > 0 && angleBetween(cap.centre, eye_) < reach_ + cap.angle;
    }

    HWY_FLATTEN void add(const Basin& basin, LoadedCells& cells) const override
    {
        const Tag d;
        const double dp = std::max(ambientPressure - now_.pressure, 100.0);
        const double Vg = std::max(now_.wind - std::hypot(velocity_[0], velocity_[1]), 0.0) / 0.9;
        const double B = std::clamp(airDensity_ * M_E * Vg * Vg / dp, 1.0, 2.5);
        const double perVg = Vg > 0 ? 1 / Vg : 0;
        const V turning = all(now_.lat < 0 ? -0.9 * 0.88 : 0.9 * 0.88);
        const V nearest = all(std::cos(reach_));
        const V3 eye = all(eye_);
        for (int i = 0; i < cells.count; i += lanes)
        {
            const RecordRows axes(basin.axes, {cells.first + i});
            const V3 up = axes.vector(CellAxes::up);
            const Mask within = dot(up, eye) > nearest;
            if (!any(within)) continue;

            // The way to the eye, whose length is the sine of the angle
            const V toEast = dot(eye, axes.vector(CellAxes::east));
            const V toNorth = dot(eye, axes.vector(CellAxes::north));
            const V sine = hn::Max(hn::Sqrt(fused(toEast) * toEast + toNorth * toNorth), all(1e-9));
            const V r = all(basin.planet.radius) * hn::Asin(d, hn::Min(sine, all(1)));

            const V s = hn::Exp(d, all(-B) * hn::Log(d, r * all(1 / now_.windRadius)));
            const V fall = hn::Exp(d, hn::Max(hn::Neg(s), all(-200)));
            const V rf = r * hn::Abs(dot(all(basin.planet.rotation), up));
            const V w = hn::Sqrt(fused(all(M_E * Vg * Vg) * s) * fall + rf * rf) - rf;
            const V rim =
                hn::Min(all(2 / rimWidth) * (r - all(now_.outerRadius)), all(4 * lastWidth));
            const V m = hn::IfThenElseZero(within, all(strength_) / (all(1) + hn::Exp(d, rim)));

            const V round = turning / sine;
            const auto addTo = [&](LoadedCells::Values& sum, V value)
            { store(load(&sum[i]) + m * value, &sum[i]); };
            addTo(cells.pressure, fused(dp) * fall + all(now_.pressure - ambientPressure));
            addTo(cells.east, w * (fused(round) * toNorth + all(perVg * velocity_[0])));
            addTo(cells.north, w * (all(perVg * velocity_[1]) - fused(round) * toEast));
        }
    }
};

} // namespace

std::shared_ptr<Load> hollandStorm(std::vector<StormFix> track, double airDensity)
{
    return std::make_shared<HollandStorm>(std::move(track), airDensity);
}

} // namespace sphereNumerics::shallowWater
