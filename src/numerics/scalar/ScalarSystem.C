// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/ScalarSystem.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"

namespace sphereNumerics
{

void ScalarSystem::add(std::unique_ptr<Stepper> stepper, ScalarRim rim,
                       const std::vector<double>& values, const Interval& bounds)
{
    Scalar scalar{
        std::move(stepper), std::move(rim), Array(values.begin(), values.end()), {}, bounds, {}};
    scalar.u.resize(mesh_.nCells(), 0);
    scalar.next = scalar.u;
    for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
    {
        if (mesh_.ordered().owned(cell)) scalar.range.include(values[cell]);
    }
    scalar.range = mesh_.ranks().unite(scalar.range);
    if (bounds.low > bounds.high) scalar.bounds = scalar.range;
    mesh_.ranks().exchange({scalar.u.data()});
    scalars_.push_back(std::move(scalar));
}

bool ScalarSystem::forced() const
{
    const auto steady = [](const Scalar& scalar) { return scalar.rim.steady(); };
    return !flux_.potential().steady() || !std::all_of(scalars_.begin(), scalars_.end(), steady);
}

System::Trial ScalarSystem::attempt(double from, double to)
{
    const QuietFloatingPoint quiet;
    Interval data;
    for (Scalar& scalar : scalars_)
    {
        data.include(scalar.bounds);
        data.include(scalar.rim.prepare(from, to));
    }
    flux_.cover(data, from);

    std::vector<double> greatest{0, 0};
    sums_.clear();
    bounds_.clear();
    for (Scalar& scalar : scalars_)
    {
        StepReport report;
        Step step{scalar.u.data(), scalar.next.data(), from, to, scalar.bounds, scalar.rim};
        const auto advance = [&](EdgeFlux& flux)
        {
            step.bounds.include(scalar.rim.meet(flux, step.u));
            report = scalar.stepper->advance(flux, step);
        };
        flux_.use(mesh_.ordered(), scalar.stepper->nGaussPoints(), advance);
        bounds_.push_back(step.bounds);
        greatest[0] = std::max(greatest[0], report.rate);
        greatest[1] = std::max(greatest[1], report.overshoot - 1e-13 * step.bounds.magnitude());
        greatest.insert(greatest.end(), {-report.range.low, report.range.high});
        sums_.insert(sums_.end(), {report.mass, report.outflow});
    }
    mesh_.ranks().maximise(greatest);

    ranges_.clear();
    for (std::size_t i = 2; i < greatest.size(); i += 2)
        ranges_.push_back({-greatest[i], greatest[i + 1]});
    end_ = to;
    return {greatest[0], greatest[1] <= 0};
}

void ScalarSystem::accept()
{
    mesh_.ranks().sum(sums_);
    std::vector<double*> fields;
    for (std::size_t i = 0; i < scalars_.size(); ++i)
    {
        if (!std::isfinite(sums_[2 * i]) || ranges_[i].magnitude() > 1e150)
        {
            throw Error(text("The solution is not finite at t = ", end_,
                             ". Use a bounded scheme, or lower maxCo."));
        }
        Scalar& scalar = scalars_[i];
        scalar.u.swap(scalar.next);
        scalar.mass = sums_[2 * i];
        scalar.outflow += sums_[2 * i + 1];
        scalar.bounds = bounds_[i];
        scalar.range = ranges_[i];
        if (!scalar.stepper->bounded()) scalar.bounds.include(scalar.range);
        fields.push_back(scalar.u.data());
    }
    mesh_.ranks().exchange(fields);
}

} // namespace sphereNumerics
