// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/sources/StiffCells.H"

#include <algorithm>
#include <cmath>

namespace sphereNumerics
{

StiffCells::StiffCells(const std::vector<Rate>& rates, int nArrays)
    : method_(rates, nArrays), atZero_(method_.size())
{
    for (const Rate& rate : rates)
        fields_.push_back(rate.field);
}

void StiffCells::admit(int place, int cell, const std::vector<double*>& arrays)
{
    progress_[place] = {cell, 0, 0, false};
    for (std::size_t r = 0; r < method_.size(); ++r)
        method_.state[r][place] = r < fields_.size() ? arrays[fields_[r]][cell] : 0;
    for (std::size_t k = 0; k < method_.others.size(); ++k)
        method_.given[k][place] = arrays[method_.others[k] - variable::nNamed][cell];
    method_.lengths()[place] = duration_;
}

//- The first that is too large or no number, or else the count of fields
std::size_t StiffCells::firstUnsound(const BlockRows& values, int place) const
{
    std::size_t r = 0;
    while (r < fields_.size() && std::abs(values[r][place]) < largestValue)
        ++r;
    return r;
}

bool StiffCells::turned(std::size_t rate, int place) const
{
    return method_.next[rate][place] < 0 && method_.state[rate][place] >= 0;
}

//- A field whose rate is not negative at 0 cannot pass it. Mends a step that took it there by
//  rounding, or by anything if `forced`; and returns false for any other.
bool StiffCells::keepsSigns(int place, bool forced)
{
    for (std::size_t r = 0; r < fields_.size(); ++r)
    {
        if (!turned(r, place) || atZero_[r][place] < 0) continue;
        const double scale =
            scales_[r] > 0 ? scales_[r] : *std::max_element(scales_, scales_ + fields_.size());
        if (!forced && -method_.next[r][place] > 1e-14 * std::max(scale, method_.state[r][place]))
            return false;
        method_.next[r][place] = 0;
    }
    return true;
}

//- Keep a cell's step or not, and choose its next
std::optional<StiffCells::Failure> StiffCells::judge(int place)
{
    constexpr int mostSteps = 100000;
    const std::size_t n = fields_.size();
    Progress& own = progress_[place];
    double& h = method_.lengths()[place];
    const auto failure = [&](std::size_t rate, const char* what) {
        return Failure{own.cell, rate, from_ + own.elapsed, what};
    };
    if (const std::size_t r = firstUnsound(method_.slopes, place); r < n)
        return failure(r, "is not finite");
    const double excess = method_.verdicts[Rosenbrock::excess][place];
    const auto worst = static_cast<std::size_t>(method_.verdicts[Rosenbrock::worstRate][place]);

    // No step is short enough for a rate that jumps.
    const bool jump = h < 1e-13 * duration_ && h * std::abs(method_.ownSlopes[worst][place]) < 1e-3
                      && firstUnsound(method_.next, place) == n;
    const bool accepted = (excess <= 1 || jump) && keepsSigns(place, jump);
    if (accepted)
    {
        for (std::size_t r = 0; r < method_.size(); ++r)
            method_.state[r][place] = method_.next[r][place];
        own.done = h >= duration_ - own.elapsed;
        own.elapsed += h;
        if (const std::size_t r = firstUnsound(method_.state, place); r < n)
            return failure(r, "makes its field infinite");
        if (own.done) return std::nullopt;
    }
    const double factor = method_.verdicts[Rosenbrock::stretch][place];
    h *= accepted ? std::clamp(factor, jump ? 2 : 0.9, 10.0) : std::clamp(factor, 0.1, 0.5);
    if (h < 1e-15 * own.elapsed || h < 1e-60 * duration_)
        return failure(worst, "makes its field infinite, or is not finite,");
    if (own.nSteps++ == mostSteps)
        return failure(worst, "switches or oscillates too fast to follow");
    h = std::min(h, duration_ - own.elapsed);
    own.done = h <= 0;
    return std::nullopt;
}

std::optional<StiffCells::Failure> StiffCells::advance(const std::vector<int>& cells,
                                                       const std::vector<double*>& arrays,
                                                       const std::vector<double>& scales,
                                                       double from, double to)
{
    scales_ = scales.data();
    from_ = from;
    duration_ = to - from;
    method_.setStart(from);
    auto waiting = cells.begin();
    for (int count = 0; count > 0 || waiting != cells.end();)
    {
        while (count < Program::block && waiting != cells.end())
            admit(count++, *waiting++, arrays);
        method_.step(scales_, count);
        bool anyTurned = false;
        for (std::size_t r = 0; r < fields_.size(); ++r)
        {
            for (int place = 0; place < count; ++place)
                anyTurned |= turned(r, place);
        }
        if (anyTurned) method_.findRates(method_.next, true, count, atZero_);
        for (int place = count - 1; place >= 0; --place)
        {
            if (const auto failure = judge(place)) return failure;
            if (!progress_[place].done) continue;
            for (std::size_t r = 0; r < fields_.size(); ++r)
                arrays[fields_[r]][progress_[place].cell] = method_.state[r][place];
            progress_[place] = progress_[--count];
            method_.state.copyCell(count, place);
            method_.given.copyCell(count, place);
        }
    }
    return std::nullopt;
}

} // namespace sphereNumerics
