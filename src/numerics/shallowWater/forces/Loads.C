// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/Loads.H"
#include "numerics/core/vectors-inl.H"

#include <utility>

namespace sphereNumerics::shallowWater
{
namespace
{

class GivenLoad final : public Load
{
    Quantity quantity_;
    LoadedCells::Values LoadedCells::*array_;
    double ambient_;
    const double* values_ = nullptr;

public:
    GivenLoad(Quantity quantity, LoadedCells::Values LoadedCells::*array, double ambient)
        : quantity_(std::move(quantity)), array_(array), ambient_(ambient)
    {
        presses = array == &LoadedCells::pressure;
        blows = !presses;
        steady = quantity_.steady();
    }

    double longestStep(double t) const override { return quantity_.longestStep(t); }

    void moveTo(const Basin& /*basin*/, double from, double to) override
    {
        values_ = quantity_.over(from, to).data();
    }

    void add(const Basin& /*basin*/, LoadedCells& cells) const override
    {
        double* const sum = (cells.*array_).data();
        for (int i = 0; i < cells.count; i += lanes)
            store(load(sum + i) + (load(values_ + cells.first + i) - all(ambient_)), sum + i);
    }
};

//- Garratt, Mon. Weather Rev. 105 (1977), held at the value that hurricanes are found to reach
HWY_INLINE V garrattDrag(V speed)
{
    return hn::Min(fused(0.067e-3) * speed + all(0.75e-3), all(3.5e-3));
}

} // namespace

std::shared_ptr<Load> givenLoad(Quantity quantity, LoadedCells::Values LoadedCells::*array,
                                double ambient)
{
    return std::make_shared<GivenLoad>(std::move(quantity), array, ambient);
}

bool Loads::any(bool Load::*property, bool wanted) const
{
    return std::any_of(list.begin(), list.end(),
                       [&](const auto& one) { return *one.*property == wanted; });
}

double Loads::longestStep(double t) const
{
    double longest = HUGE_VAL;
    for (const auto& one : list)
        longest = std::min(longest, one->longestStep(t));
    return longest;
}

//- The basin's gravity is less by the loading, but these forces are not
void Loads::writeHead(const LoadedCells& cells, Basin& basin) const
{
    const V perPascal = all(share_ / (waterDensity * basin.planet.gravity));
    const Fused pull = fused(share_ / (1 - basin.planet.loading));
    for (int i = 0; i < cells.count; i += lanes)
    {
        const Contiguous at{cells.first + i};
        const V head = perPascal * load(&cells.pressure[i]) - pull * load(&cells.tide[i]);
        at.write(head, basin.head.data());
        at.write(head + at.read(basin.bottom.data()), basin.bottomWithHead.data());
    }
}

void Loads::writeStress(const LoadedCells& cells, Basin& basin) const
{
    const V densities = all(share_ * airDensity / waterDensity);
    for (int i = 0; i < cells.count; i += lanes)
    {
        const V east = load(&cells.east[i]);
        const V north = load(&cells.north[i]);
        const V speed = hn::Sqrt(fused(east) * east + north * north);
        const V scale = densities * (drag ? all(*drag) : garrattDrag(speed)) * speed;
        store(scale * east, &basin.windStress[0][cells.first + i]);
        store(scale * north, &basin.windStress[1][cells.first + i]);
    }
}

void Loads::apply(double from, double to, Basin& basin)
{
    const double since = std::max((from + to) / 2 - start, 0.0);
    const double share = since < rampTime ? (1 - std::cos(pi * since / rampTime)) / 2 : 1;
    if (!exist() || (std::exchange(share_, share) == share && !any(&Load::steady, false))) return;

    const int nCells = basin.mesh.nCells();
    const bool pressing = any(&Load::presses);
    const bool blowing = blow();
    if (reached_.empty())
    {
        reached_.resize(nCells / LoadedCells::most + 1, false);
        basin.head.resize(pressing ? nCells : 0, 0);
        basin.windStress.fill(Array(blowing ? nCells : 0, 0));
        basin.updateEffectiveBottom();
    }
    for (const auto& one : list)
        one->moveTo(basin, from, to);

    alignas(64) LoadedCells cells{};
    for (; cells.first < nCells; cells.first += LoadedCells::most)
    {
        const auto reaches = [&](const auto& one) { return one->reaches(cells.first); };
        const bool reached = std::any_of(list.begin(), list.end(), reaches);
        if (!reached && !reached_[cells.first / LoadedCells::most]) continue;
        reached_[cells.first / LoadedCells::most] = reached;
        cells.count = std::min(LoadedCells::most, nCells - cells.first);
        if (pressing) cells.pressure.fill(0), cells.tide.fill(0);
        if (blowing) cells.east.fill(0), cells.north.fill(0);
        for (const auto& one : list)
        {
            if (reaches(one)) one->add(basin, cells);
        }
        if (blowing) writeStress(cells, basin);
        if (!pressing) continue;
        writeHead(cells, basin);
        for (const OnRim& at : basin.mesh.rimOfCells(cells.first, cells.count))
            basin.rim[at.place].airHead = share_ / (waterDensity * basin.planet.gravity)
                                          * cells.pressure[at.cell - cells.first];
    }
    if (pressing) ++basin.nMoves;
}

} // namespace sphereNumerics::shallowWater
