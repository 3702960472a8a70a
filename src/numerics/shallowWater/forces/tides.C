// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/forces/tides.H"
#include "numerics/sweep/vectors3-inl.H"

namespace sphereNumerics::shallowWater
{
namespace
{

constexpr double degree = pi / 180;
constexpr double century = 36525 * 86400.0;

//- An angle in degrees at noon on 1 January 2000, and its change in a Julian century
struct MeanAngle
{
    double start;
    double rate;

    double at(double seconds) const
    {
        return std::fmod(start + rate * (seconds - 43200) / century, 360) * degree;
    }
};

//- Those of Constituent::multiples
constexpr std::array<MeanAngle, 5> meanAngles{{{180, 360 * 36525.0},
                                               {218.3164477, 481267.88123421},
                                               {280.46646, 36000.76983},
                                               {83.3532465, 4069.0137287},
                                               {90, 0}}};
constexpr MeanAngle lunarNode{125.04452, -1934.136261};

class EquilibriumTide final : public Load
{
    std::vector<Constituent> constituents_;
    std::optional<double> epoch_;

    //- The sums of K f exp(i (V + u)), for the diurnal and the semidiurnal constituents
    std::array<std::complex<double>, 2> species_;

public:
    EquilibriumTide(std::vector<Constituent> constituents, std::optional<double> epoch)
        : constituents_(std::move(constituents)), epoch_(epoch)
    {
        presses = true;
    }

    //- On a coarse mesh over shallow water, the waves would allow steps that miss the tide
    double longestStep(double /*t*/) const override { return 1800; }

    void moveTo(const Basin& /*basin*/, double from, double to) override
    {
        species_ = {};
        for (const Constituent& one : constituents_)
            species_[one.multiples[0] - 1] += one.amplitude * one.phasor((from + to) / 2, epoch_);
    }

    //- cos(lat) exp(i lon) is x + i y
    void add(const Basin& basin, LoadedCells& cells) const override
    {
        const auto [once, twice] = species_;
        for (int i = 0; i < cells.count; i += lanes)
        {
            const V3 p = RecordRows(basin.axes, {cells.first + i}).vector(CellAxes::up);
            const V diurnal = p.z * (all(2 * once.real()) * p.x - all(2 * once.imag()) * p.y);
            const V semidiurnal =
                all(twice.real()) * (p.x * p.x - p.y * p.y) - all(2 * twice.imag()) * p.x * p.y;
            store(load(&cells.tide[i]) + (diurnal + semidiurnal), &cells.tide[i]);
        }
    }
};

} // namespace

const std::vector<Constituent>& Constituent::all()
{
    using Series = std::array<double, 4>;
    constexpr Series one{1, 0, 0, 0};
    constexpr Series fM2{1.0004, -0.0373, 0.0002, 0};
    constexpr Series uM2{0, -2.14, 0, 0};
    constexpr Series fO1{1.0089, 0.1871, -0.0147, 0.0014};
    constexpr Series uO1{0, 10.80, -1.34, 0.19};
    static const std::vector<Constituent> list{
        {"M2", 0.693 * 0.242334, {2, -2, 2, 0, 0}, fM2, uM2},
        {"S2", 0.693 * 0.112841, {2, 0, 0, 0, 0}, one, {}},
        {"N2", 0.693 * 0.046398, {2, -3, 2, 1, 0}, fM2, uM2},
        {"K2",
         0.693 * 0.030704,
         {2, 0, 2, 0, 0},
         {1.0241, 0.2863, 0.0083, -0.0015},
         {0, -17.74, 0.68, -0.04}},
        {"K1",
         0.736 * 0.141565,
         {1, 0, 1, 0, 1},
         {1.0060, 0.1150, -0.0088, 0.0006},
         {0, -8.86, 0.68, -0.07}},
        {"O1", 0.695 * 0.100514, {1, -2, 1, 0, -1}, fO1, uO1},
        {"P1", 0.706 * 0.046843, {1, 0, -1, 0, -1}, one, {}},
        {"Q1", 0.695 * 0.019256, {1, -3, 1, 1, -1}, fO1, uO1}};
    return list;
}

double Constituent::speed() const
{
    double rate = 0;
    for (std::size_t i = 0; i < multiples.size(); ++i)
        rate += multiples[i] * meanAngles[i].rate;
    return rate * degree / century;
}

std::complex<double> Constituent::phasor(double t, const std::optional<double>& epoch) const
{
    if (!epoch) return std::polar(1.0, speed() * t);
    double argument = 0;
    for (std::size_t i = 0; i < multiples.size(); ++i)
        argument += multiples[i] * meanAngles[i].at(*epoch + t);
    double f = 0;
    const double node = lunarNode.at(*epoch + t);
    for (int k = 0; k < static_cast<int>(factor.size()); ++k)
    {
        f += factor[k] * std::cos(k * node);
        argument += angle[k] * degree * std::sin(k * node);
    }
    return std::polar(f, argument);
}

std::shared_ptr<Load> equilibriumTide(std::vector<Constituent> constituents,
                                      std::optional<double> epoch)
{
    return std::make_shared<EquilibriumTide>(std::move(constituents), epoch);
}

} // namespace sphereNumerics::shallowWater
