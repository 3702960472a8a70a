// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/tracers/WaterWithTracers.H"
#include "numerics/core/FloatingPoint.H"

#include <utility>

namespace sphereNumerics
{

WaterWithTracers::WaterWithTracers(shallowWater::WaterSystem& water, std::vector<Tracer> tracers)
    : water_(water), mesh_(water.basin().mesh), transport_(water), tracers_(std::move(tracers)),
      outflows_(tracers_.size(), 0)
{
    const QuietFloatingPoint quiet;
    water.recordCrossings();
    measure(water.water().depth, false);
}

void WaterWithTracers::exchange()
{
    std::vector<double*> fields;
    for (Tracer& tracer : tracers_)
        fields.push_back(tracer.q.data());
    mesh_.ranks().exchange(fields);
}

void WaterWithTracers::measure(const Array& depth, bool fed)
{
    std::vector<double> sums;
    std::vector<double> ends;
    for (std::size_t i = 0; i < tracers_.size(); ++i)
    {
        const FieldTotals own = totalsOf(mesh_, tracers_[i].q.data(), depth.data());
        sums.insert(sums.end(), {own.mass, std::exchange(outflows_[i], 0)});
        ends.insert(ends.end(), {-own.range.low, own.range.high});
    }
    mesh_.ranks().sum(sums);
    mesh_.ranks().maximise(ends);
    for (std::size_t i = 0; i < tracers_.size(); ++i)
    {
        Tracer& tracer = tracers_[i];
        if (fed) tracer.budget.added += (sums[2 * i] - tracer.totals.mass) + sums[2 * i + 1];
        tracer.budget.outflow += sums[2 * i + 1];
        tracer.totals = {sums[2 * i], {-ends[2 * i], ends[2 * i + 1]}};
    }
}

void WaterWithTracers::followTerms(bool firstHalf)
{
    if (terms.empty()) return;
    const shallowWater::Basin& basin = water_.basin();
    const shallowWater::Water& water = water_.water();
    wetDepth_.resize(mesh_.nCells());
    for (Array& values : ofWater_)
        values.resize(mesh_.nCells());
    for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
    {
        const double h = water.depth[cell];
        wetDepth_[cell] = h > basin.planet.dryDepth ? h : 0;
        ofWater_[0][cell] = std::max(h, basin.planet.dryDepth);
        ofWater_[1][cell] = h + basin.bottom[cell];
        const Vec3 U =
            1 / ofWater_[0][cell]
            * Vec3{water.momentum[0][cell], water.momentum[1][cell], water.momentum[2][cell]};
        ofWater_[2][cell] = dot(U, basin.axes.get(cell, CellAxes::east));
        ofWater_[3][cell] = dot(U, basin.axes.get(cell, CellAxes::north));
    }

    std::vector<SplitField> fields;
    for (Tracer& tracer : tracers_)
        fields.push_back({tracer.q.data(),
                          tracer.totals.range,
                          tracer.totals.range.magnitude(),
                          wetDepth_.data(),
                          &tracer.rim,
                          0,
                          {}});
    for (Array& values : ofWater_)
        fields.emplace_back().u = values.data();
    terms.follow(fields, from_, to_, firstHalf);
    for (std::size_t i = 0; i < tracers_.size(); ++i)
        outflows_[i] = fields[i].outflow;
    exchange();
}

System::Trial WaterWithTracers::attempt(double from, double to)
{
    from_ = from;
    to_ = to;
    const Trial trial = water_.attempt(from, to);
    cellSteps = water_.cellSteps;
    return trial;
}

void WaterWithTracers::accept()
{
    const QuietFloatingPoint quiet;
    const bool fed = water_.fed() || !terms.empty();
    for (Tracer& tracer : tracers_)
        tracer.rim.prepare(from_, to_);
    followTerms(true);
    if (fed) measure(water_.movement().depthBefore, true);

    for (std::size_t i = 0; i < tracers_.size(); ++i)
        outflows_[i] = transport_.advance(tracers_[i].method, tracers_[i].rim, to_ - from_,
                                          tracers_[i].q.data());
    exchange();
    measure(water_.movement().depthAfter, false);
    water_.accept();

    followTerms(false);
    if (fed) measure(water_.water().depth, true);
}

} // namespace sphereNumerics
