// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/PreparedFlux.H"

namespace sphereNumerics
{

PreparedFlux::PreparedFlux(Potential potential, const Ranks& ranks)
    : potential_(std::move(potential)), ranks_(ranks)
{
}

void PreparedFlux::adopt(const Expansion& expansion)
{
    Basis basis(potential_, expansion);

    // Sources widen the range again and again, and a wind's records are dear to read anew.
    const bool same = basis.form == Basis::Form::linear && basis_.form == Basis::Form::linear
                      && basis.mixing.values == basis_.mixing.values;
    if (!same) edges_.clear();
    expansion_ = expansion;
    basis_ = std::move(basis);
}

void PreparedFlux::restore(const Expansion& stored, double t)
{
    const Expansion expansion = restoreExpansion(potential_, stored, t);
    if (expansion.range.low <= expansion.range.high) adopt(expansion);
}

void PreparedFlux::cover(const Interval& data, double t)
{
    if (!expansion_.covers(data)) adopt(chooseExpansion(potential_, data, t));
}

void PreparedFlux::use(const OrderedMesh& mesh, int nGaussPoints,
                       const std::function<void(EdgeFlux&)>& work)
{
    while (true)
    {
        auto& edges = edges_[{&mesh, nGaussPoints}];
        if (!edges) edges = potentialFlux(potential_, basis_, mesh, nGaussPoints, ranks_);
        try
        {
            return work(*edges);
        }
        catch (const Unresolved& cause)
        {
            adopt(refined(expansion_, potential_, cause));
        }
    }
}

} // namespace sphereNumerics
