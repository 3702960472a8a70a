// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/localSteps/LocalSteps.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/localSteps/planning.H"

#include <utility>

namespace sphereNumerics
{
namespace
{

//- The classes are chosen again once the longest step has shrunk by this factor
constexpr double worstDecline = 1.15;

//- A longest step is dear to take again, so it leaves the rates this much room to grow
constexpr double expectedGrowth = 1.03;

//- The steps between choices, with classes. Without, they start at twice that, and double each time.
constexpr int usualInterval = 256;

//- How many times the longest step may exceed that of the largest cell under the fastest waves.
//  Forces and sources are found once in a longest step, so it must stay near that.
constexpr double mostLeeway = 8;
constexpr double mostLeewayIfForced = 2;

} // namespace

double LocalSteps::rateOfLargestCell(const Array& rates) const
{
    // The squares of the speed and of the size
    std::vector<double> greatest{0, 0};
    for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
    {
        const double area = mesh_.ordered().area(cell);
        greatest[0] = std::max(greatest[0], rates[cell] * rates[cell] * area);
        greatest[1] = std::max(greatest[1], mesh_.ordered().owned(cell) ? area : 0);
    }
    mesh_.ranks().maximise(greatest);
    return std::sqrt(greatest[0] / greatest[1]);
}

double LocalSteps::rateOfLongestStep(const Array& rates, const Array& substeps) const
{
    // The halo's rates are 0.
    double greatest = 0;
    for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
    {
        if (rates[cell] > greatest * substeps[cell]) greatest = rates[cell] / substeps[cell];
    }
    return mesh_.ranks().maximum(greatest);
}

void LocalSteps::adopt(Array substeps)
{
    const bool same = classes_ ? classes_->substeps == substeps : substeps.empty();
    if (mesh_.ranks().maximum(same ? 0 : 1) == 0) return;
    ++nPlans;
    classes_.reset();
    if (!substeps.empty()) classes_.emplace(mesh_, std::move(substeps), watched_);
}

void LocalSteps::resume(Array substeps, double t)
{
    const QuietFloatingPoint quiet;
    if (mode == never || !obstacle().empty()) return;
    adopt(std::move(substeps));
    Array expected;
    equations_.findRates(t, rates_, expected);
}

void LocalSteps::watch(const std::vector<int>& cells)
{
    watched_.insert(watched_.end(), cells.begin(), cells.end());
    std::sort(watched_.begin(), watched_.end());
    watched_.erase(std::unique(watched_.begin(), watched_.end()), watched_.end());
}

std::optional<double> LocalSteps::review(const System& system, double t, double rate, bool again)
{
    const QuietFloatingPoint quiet;
    const bool wasActive = active();
    const bool allowed = mode != never && obstacle().empty();
    const bool outgrown =
        wasActive
        && (rate > worstDecline * memory.plannedRate || equations_.interrupts(t, t + maxCo / rate));
    if (allowed ? memory.countdown > 0 && !outgrown : !wasActive) return std::nullopt;

    if (!wasActive && !foreseeing_ && equations_.interrupts(t, t + maxCo / rate))
        return std::nullopt;

    const double leastRate = equations_.leastRate(t);
    StepDemands demands{{}, {}, 0, rate, 0, mode == always};
    equations_.findRates(t, demands.present, demands.rates);
    demands.leastRate = std::max(
        {leastRate, maxCo / std::min(longestStep, system.longestStep(t)),
         rateOfLargestCell(demands.present) / (system.forced() ? mostLeewayIfForced : mostLeeway)});
    Array known = demands.present;
    if (wasActive)
    {
        // What a step that was too long has found may be wild.
        const Array& substeps = classes_->substeps;
        for (int cell = 0; again && cell < mesh_.ordered().nCells(); ++cell)
        {
            known[cell] =
                std::max(known[cell], std::min(rates_[cell], 3 * substeps[cell] / lastStep_));
            demands.rates[cell] = std::max(demands.rates[cell], known[cell]);
        }
        demands.singleRate =
            std::min(rate, memory.plannedRate) * classes_->classes().back().nSubsteps;
    }
    demands.greatestRate = mesh_.ranks().maximum(*std::max_element(known.begin(), known.end()));
    demands.singleRate = std::min(demands.singleRate, demands.greatestRate);
    rates_ = demands.present;

    Array substeps = allowed ? planSubsteps(mesh_, demands) : Array();
    memory.plannedRate =
        substeps.empty() ? 0
                         : std::max(expectedGrowth * rateOfLongestStep(known, substeps), leastRate);
    memory.interval =
        substeps.empty() ? 2 * std::clamp(memory.interval, usualInterval, 1 << 24) : usualInterval;
    memory.countdown = memory.interval;
    if (!substeps.empty() && !foreseeing_
        && equations_.interrupts(t, t + maxCo / memory.plannedRate))
    {
        memory.countdown =
            std::max(32, static_cast<int>(demands.greatestRate / memory.plannedRate / 2));
        substeps.clear();
    }
    adopt(std::move(substeps));
    if (active()) return memory.plannedRate;
    return wasActive ? std::optional(std::max(demands.greatestRate, std::min(leastRate, rate)))
                     : std::nullopt;
}

void LocalSteps::foresee(System& system, double t)
{
    foreseeing_ = true;
    if (!active()) memory = {};
    system.review(t, active() ? memory.plannedRate : system.attempt(t, t).rate, false);
}

std::vector<double> LocalSteps::pick(const std::vector<double*>& fields) const
{
    std::vector<double> values;
    for (const int cell : watched_)
    {
        for (const double* field : fields)
            values.push_back(field[cell]);
    }
    return values;
}

System::Trial LocalSteps::attempt(double from, double to, const std::vector<double*>& start)
{
    from_ = from;
    lastStep_ = to - from;
    fedFirst_ = pick(equations_.classFields());
    const std::vector<double> unfed = pick(start);
    std::transform(fedFirst_.begin(), fedFirst_.end(), unfed.begin(), fedFirst_.begin(),
                   std::minus<>());
    const bool bounded = classes_->advance(equations_, from, to, rates_);
    return {std::min(rateOfLongestStep(rates_, classes_->substeps), 3 / lastStep_), bounded,
            expectedGrowth};
}

double LocalSteps::replaceRates(Array rates)
{
    rates_ = std::move(rates);
    return rateOfLongestStep(rates_, classes_->substeps);
}

void LocalSteps::accept(const std::vector<double*>& fields)
{
    memory.countdown = std::max(memory.countdown - 1, 0);
    fields_ = fields;
    if (!active() || classes_->samples().empty()) return;

    // Terms such as diffusion act before and after the step. To a gauge, they act evenly through it.
    const std::vector<double> last = pick(fields);
    const std::vector<double>& unfed = classes_->samples().back().values;
    for (StepClasses::Sample sample : classes_->samples())
    {
        const double share = (sample.time - from_) / lastStep_;
        for (std::size_t i = 0; i < last.size(); ++i)
            sample.values[i] += share * (last[i] - unfed[i]) - (1 - share) * fedFirst_[i];
        samples_.push_back(std::move(sample));
    }
}

void LocalSteps::replay(double end, const std::function<void(double t)>& visit)
{
    if (samples_.empty()) return;
    const auto put = [&](const std::vector<double>& values)
    {
        const double* value = values.data();
        for (const int cell : watched_)
        {
            for (double* field : fields_)
                field[cell] = *value++;
        }
    };
    const std::vector<double> present = pick(fields_);
    for (const StepClasses::Sample& sample : std::exchange(samples_, {}))
    {
        if (sample.time >= end) break;
        put(sample.values);
        visit(sample.time);
    }
    put(present);
}

} // namespace sphereNumerics
