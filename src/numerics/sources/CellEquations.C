// SPDX-License-Identifier: GPL-3.0-or-later
// Most cells need only one explicit step. Those in which its error is too large go to the stiff solver.
#include "numerics/sources/CellEquations.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics
{

void reportRate(const Rate& rate, const std::string& does, double t, const Vec3& place)
{
    throw Error(text(rate.name, ' ', does, " at t = ", t, ", ", describe(place),
                     ". Change it, or guard it with c ? a : b."));
}

CellEquations::CellEquations(const OrderedMesh& mesh, std::vector<Rate> rates, int nFields)
    : mesh_(mesh), nFields_(nFields), rates_(hoisted(std::move(rates))),
      nArrays_(nFields + static_cast<int>(fixed_.size() / std::max(mesh.nCells(), 1))),
      explicit_(rates_, nArrays_), stiff_(rates_, nArrays_)
{
}

std::vector<Rate> CellEquations::hoisted(std::vector<Rate> rates)
{
    std::vector<Expression> parts;
    for (Rate& rate : rates)
        rate.expression =
            hoist(rate.expression, uses::time | uses::further, parts, variable::nNamed + nFields_);
    fixed_ = valuesAt(parts, mesh_.centroids());
    return rates;
}

void CellEquations::advance(const Stretches& cells, const std::vector<double*>& fields,
                            const std::vector<double>& scales, double from, double to)
{
    const QuietFloatingPoint quiet;
    std::vector<double*> arrays = fields;
    for (std::size_t at = 0; at < fixed_.size(); at += mesh_.nCells())
        arrays.push_back(&fixed_[at]);

    std::vector<int> left;
    explicit_.startStep(from, to);
    for (const auto& [start, end] : cells)
    {
        for (int first = start; first < end; first += Program::block)
            explicit_.advance(arrays, scales, first, std::min(Program::block, end - first), left);
    }
    left.erase(
        std::remove_if(left.begin(), left.end(), [&](int cell) { return !mesh_.owned(cell); }),
        left.end());
    if (const auto failure = stiff_.advance(left, arrays, scales, from, to))
        reportRate(rates_[failure->rate], failure->what, failure->time,
                   mesh_.centroid(failure->cell));
}

} // namespace sphereNumerics
