// SPDX-License-Identifier: GPL-3.0-or-later

#include "numerics/generators/generators.H"
#include "numerics/shallowWater/WaterSystem.H"
#include "numerics/shallowWater/steppers.H"
#include "numerics/shallowWater/plumbing/totals.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::shallowWater;

namespace
{

//- GRP, but each step multiplies the momentum
class FaultyStepper final : public WaterStepper
{
    const Basin& basin_;
    std::unique_ptr<WaterStepper> sound_;
    double factor_;

public:
    FaultyStepper(const Basin& basin, double factor)
        : basin_(basin), sound_(makeStepper(basin, {Method::grp})), factor_(factor)
    {
    }

    WaterReport advance(const WaterStep& step) override
    {
        WaterReport report = sound_->advance(step);
        for (Array& component : step.result.momentum)
        {
            for (double& value : component)
                value *= factor_;
        }
        report.totals = {};
        for (const Run& run : basin_.mesh.cellRuns())
            measure(basin_, step.result, run, report.totals);
        return report;
    }
};

//- The wave energy when the watch is alarmed, over that at the start; 0 if it never is
double energyAtAlarm(double factor, double height)
{
    const OrderedMesh ordered(cubedSphere(8, {}));
    std::vector<double> areas(ordered.nCells());
    for (int cell = 0; cell < ordered.nCells(); ++cell)
        areas[cell] = ordered.area(cell);
    const Ranks ranks;
    const PackedMesh mesh(ordered, areas, ranks);

    Water water(mesh.nCells());
    for (int cell = 0; cell < ordered.nCells(); ++cell)
        water.depth[cell] = 1 + height * ordered.centroid(cell).x;
    WaterSystem sea(
        mesh, [&](const Basin& basin) { return std::make_unique<FaultyStepper>(basin, factor); },
        Planet{1, 1, {0, 0, 0}, 1e-6}, Array(mesh.nCells(), -1), {}, water);

    const long double start = sea.totals().waveEnergy;
    for (int step = 0; step < 1000; ++step)
    {
        sea.attempt(0.05 * step, 0.05 * (step + 1));
        sea.accept();
        if (sea.watch.alarmed(sea.totals(), 1))
            return static_cast<double>(sea.totals().waveEnergy / start);
    }
    return 0;
}

} // namespace

TEST_CASE("The watch finds a scheme that makes energy, however small the wave")
{
    for (const double height : {1e-2, 1e-7})
    {
        CHECK(energyAtAlarm(1, height) == 0);
        CHECK(energyAtAlarm(1.005, height) > 1.3);
        CHECK(energyAtAlarm(1.005, height) < 1.6);
    }
}
