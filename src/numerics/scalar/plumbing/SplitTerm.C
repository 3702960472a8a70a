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

void SplitTerms::follow(std::vector<SplitField>& fields, double from, double to,
                        bool firstHalf) const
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
        firstHalf ? at(i)->advance(fields, from, middle)
                  : at(size() - 1 - i)->advance(fields, middle, to);
        hold();
    }
    for (std::size_t i = 0; !firstHalf && i < size(); ++i)
        at(i)->endStep(fields, from, to);
}

} // namespace sphereNumerics
