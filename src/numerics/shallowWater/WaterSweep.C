// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/kernels.H"

#include <utility>

namespace sphereNumerics::shallowWater
{
namespace
{

WaterWindows carveWindows(const Layout& layout, Array& scratch)
{
    const std::ptrdiff_t cells = Layout::stride(layout.cellWindow());
    const std::ptrdiff_t edges = Layout::stride(layout.edgeWindow());
    const std::ptrdiff_t sides = 2 * edges + packet;
    scratch.resize(11 * cells + 8 * edges + 5 * sides);

    double* next = scratch.data();
    const auto one = [&](std::ptrdiff_t size) { return std::exchange(next, next + size); };
    const auto three = [&](std::ptrdiff_t size) { return Rows3{one(size), one(size), one(size)}; };
    return {one(cells),   three(cells), one(cells),   one(cells), one(cells),
            one(sides),   one(sides),   three(sides), one(edges), three(edges),
            three(edges), one(edges),   three(cells), one(cells)};
}

} // namespace

WaterReport sweep(const WaterSweep& step, Array& scratch)
{
    const Layout& layout = step.basin.layout;
    const WaterWindows windows = carveWindows(layout, scratch);
    const bool linear = !step.stage || step.stage->troubled;
    const bool endsStep = !step.stage || step.stage->last;
    WaterReport report;
    int prepared = 0;
    for (const auto& [stage, run, endOfCells] : layout.schedule())
    {
        if (prepared < endOfCells)
        {
            prepareCells(step, windows, prepared, endOfCells);
            prepared = endOfCells;
        }
        switch (stage)
        {
        case Layout::Stage::reconstruct:
            if (linear) reconstructLinear(step, windows, run);
            break;
        case Layout::Stage::solve: solveEdges(step, windows, run); break;
        case Layout::Stage::limit:
            report.rate = std::max(report.rate, sumFluxes(step, windows, run));
            break;
        case Layout::Stage::update:
            if (!endsStep) break;
            updateCells(step, windows, run);
            measure(step.basin, step.result, run, report.totals);
        }
    }
    return report;
}

} // namespace sphereNumerics::shallowWater
