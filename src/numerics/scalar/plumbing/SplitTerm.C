// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/SplitTerm.H"

namespace sphereNumerics
{

double SplitTerms::longestStep(double t) const
{
    double longest = HUGE_VAL;
    for (const auto& term : *this)
        longest = std::min(longest, term->longestStep(t));
    return longest;
}

std::vector<CellTerm*> SplitTerms::cellTerms() const
{
    std::vector<CellTerm*> found;
    for (const auto& term : *this)
    {
        if (auto* const one = dynamic_cast<CellTerm*>(term.get())) found.push_back(one);
    }
    return found;
}

void SplitTerms::follow(std::vector<SplitField>& fields, double from, double to, bool firstHalf,
                        bool withCellTerms) const
{
    const auto hold = [&]
    {
        for (const SplitField& field : fields)
        {
            for (const auto& [cell, value] : field.held)
                field.u[cell] = value;
        }
    };
    const double middle = (from + to) / 2;
    hold();
    for (std::size_t i = 0; i < size(); ++i)
    {
        SplitTerm* const term = at(firstHalf ? i : size() - 1 - i).get();
        if (!withCellTerms && dynamic_cast<CellTerm*>(term)) continue;
        term->advance(fields, firstHalf ? from : middle, firstHalf ? middle : to);
        hold();
    }
    for (std::size_t i = 0; !firstHalf && i < size(); ++i)
        at(i)->endStep(fields, from, to);
}

} // namespace sphereNumerics
