// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/Potential.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics
{

StreamFunction streamFunction(const Expression& r)
{
    const auto at = [r](const std::vector<Vec3>& points) -> StreamFunction::Sampler
    {
        return [sampled = SampledExpression(r, points)](double t, double* values)
        { sampled.evaluate(t, 0, values); };
    };
    return {at, !r.uses(uses::time)};
}

bool Potential::linear() const
{
    const auto straight = [](const Term& term) { return polynomialDegree(term.f).value_or(2) < 2; };
    return !inseparable && std::all_of(terms.begin(), terms.end(), straight);
}

bool Potential::steady() const
{
    if (inseparable) return !inseparable->uses(uses::time);
    return std::all_of(terms.begin(), terms.end(), [](const Term& term) { return term.r.steady; });
}

double Potential::longestStep(double t) const
{
    double longest = HUGE_VAL;
    for (const Term& term : terms)
    {
        if (term.r.longestStep) longest = std::min(longest, term.r.longestStep(t));
    }
    return longest;
}

Potential Potential::of(const Expression& h, const std::string& name)
{
    Potential potential;
    potential.name = name;
    if (const auto products = separate(h))
    {
        for (const SeparableTerm& product : *products)
            potential.add(product.r, product.f, name, name);
    }
    else
    {
        potential.inseparable = h;
    }
    potential.formula = h;
    return potential;
}

void Potential::add(const Expression& r, const Expression& f, const std::string& rName,
                    const std::string& fName)
{
    if (terms.empty() || formula) formula = formula.value_or(0) + r * f;
    terms.push_back({streamFunction(r), f, rName, fName});
}

} // namespace sphereNumerics
