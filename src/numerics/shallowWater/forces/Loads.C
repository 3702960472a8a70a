// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/Loads.H"
#include "numerics/core/vectors-inl.H"

#include <utility>

namespace sphereNumerics::shallowWater
{
namespace
{

bool anyWeather(const std::vector<Weather>& list, bool Weather::*property, bool wanted = true)
{
    return std::any_of(list.begin(), list.end(),
                       [&](const Weather& weather) { return weather.*property == wanted; });
}

//- Garratt, Mon. Weather Rev. 105 (1977), held at the value that hurricanes are found to reach
HWY_INLINE V garrattDrag(V speed)
{
    return hn::Min(fused(0.067e-3) * speed + all(0.75e-3), all(3.5e-3));
}

} // namespace

bool Loads::ofTime() const
{
    return tide || anyWeather(weather, &Weather::steady, false);
}

bool Loads::steady() const
{
    return !exist() || (rampTime == 0 && !ofTime());
}

bool Loads::blow() const
{
    return anyWeather(weather, &Weather::blows);
}

double Loads::longestStep(double t) const
{
    double longest = HUGE_VAL;
    for (const Weather& part : weather)
        longest = std::min(longest, part.longestStep(t));
    return longest;
}

void Loads::applyAir(double t, Basin& basin)
{
    const int nCells = basin.mesh.nCells();
    for (Array* values : {&air_.pressure, &air_.east, &air_.north})
        values->assign(nCells, 0);
    for (const Weather& part : weather)
        part.add(t, basin, air_);

    if (anyWeather(weather, &Weather::presses))
    {
        const double perPascal = share_ / (waterDensity * basin.planet.gravity);
        basin.head.resize(nCells);
        for (int cell = 0; cell < nCells; ++cell)
            basin.head[cell] = perPascal * air_.pressure[cell];
        const OrderedMesh& mesh = basin.mesh.ordered();
        for (std::size_t i = 0; i < basin.rim.size(); ++i)
            basin.rim[i].airHead = basin.head[mesh.edge(mesh.rim()[i]).left];
    }
    if (!blow()) return;
    auto& [eastward, northward] = basin.windStress;
    eastward.resize(nCells);
    northward.resize(nCells);
    const V densities = all(share_ * airDensity / waterDensity);
    for (Contiguous cells{0}; cells.first < nCells; cells.first += lanes)
    {
        const V east = cells.read(air_.east.data());
        const V north = cells.read(air_.north.data());
        const V squared = fused(east) * east + north * north;
        const V speed = any(squared > all(0)) ? hn::Sqrt(squared) : squared;
        const V scale = densities * (drag ? all(*drag) : garrattDrag(speed)) * speed;
        cells.write(scale * east, eastward.data());
        cells.write(scale * north, northward.data());
    }
}

void Loads::apply(double t, Basin& basin)
{
    const double progress = t < from + rampTime ? std::max(t - from, 0.0) / rampTime : 1;
    const double share = rampTime > 0 ? (1 - std::cos(pi * progress)) / 2 : 1;
    if (!exist() || (std::exchange(share_, share) == share && !ofTime())) return;
    if (!weather.empty()) applyAir(t, basin);
    if (tide)
    {
        const int nCells = basin.mesh.nCells();
        const bool pressed = anyWeather(weather, &Weather::presses);
        const double pull = share / (1 - basin.planet.loading);
        tideHeight_.resize(nCells);
        basin.head.resize(nCells);
        tide(t, basin, tideHeight_);
        for (int cell = 0; cell < nCells; ++cell)
            basin.head[cell] = (pressed ? basin.head[cell] : 0) - pull * tideHeight_[cell];
    }
    if (!basin.head.empty()) basin.updateEffectiveBottom();
}

} // namespace sphereNumerics::shallowWater
