// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/PolynomialWater.H"
#include "numerics/shallowWater/measure.H"
#include "numerics/shallowWater/rim.H"

namespace sphereNumerics::shallowWater
{

PolynomialWater::PolynomialWater(const Basin& basin, const HighOrderOptions& options)
    : surface(basin.mesh.ordered().nEdges(), nGaussPoints),
      bottom(surface), momentum{surface, surface, surface}, basin_(basin),
      bounded_(options.bounded),
      reconstruction_(basin.mesh.ordered(), options.degree(), nGaussPoints, Limits::reach),
      surfaces_(basin.mesh.nCells()), smoothness_(basin.mesh), limits_(basin.mesh),
      shallow_(surfaces_)
{
}

void PolynomialWater::evaluate(const Water& water)
{
    if (nMoves_ != basin_.nMoves) reconstruction_.evaluate({basin_.bottom.data()}, {&bottom});
    nMoves_ = basin_.nMoves;
    std::transform(water.depth.begin(), water.depth.end(), basin_.bottom.begin(), surfaces_.begin(),
                   std::plus<>());
    const ConstRows3 m = rowsOf(water.momentum);
    reconstruction_.evaluate({surfaces_.data(), m[0], m[1], m[2]},
                             {&surface, &momentum[0], &momentum[1], &momentum[2]});
    putOuterStates(basin_, surface, bottom, momentum);
}

void PolynomialWater::findTrouble(const WaterStep& step, double* edgeScratch)
{
    const PackedMesh& mesh = basin_.mesh;
    const int nCells = mesh.ordered().nCells();
    Array& trouble = limits_.trouble;
    smoothness_.measure(mesh, surfaces_.data(), surface, edgeScratch);
    // A jump of under a thousandth of the depth is no bore, but a wave that the mesh hardly resolves.
    for (int cell = 0; cell < nCells; ++cell)
        smoothness_.mismatch[cell] -= 1e-3 * step.start.depth[cell];
    limits_.find(mesh, smoothness_, step.totals.surface, bounded_);

    // The least influence of dry land on a polynomial would stir a lake at rest.
    if (findShallows(basin_, step.start, shallow_))
    {
        if (shallowStates_.values.empty()) shallowStates_ = bottom;
        reconstruction_.evaluate({shallow_.data()}, {&shallowStates_});
        smoothness_.measure(mesh, shallow_.data(), shallowStates_, edgeScratch);
        for (int cell = 0; cell < nCells; ++cell)
        {
            trouble[cell] =
                std::min(1.0, trouble[cell] + shallow_[cell] + 1e6 * smoothness_.mismatch[cell]);
        }
    }
    mesh.ranks().exchange({trouble.data()});
    troubled_ = *std::max_element(trouble.begin(), trouble.begin() + nCells) > 0;
}

} // namespace sphereNumerics::shallowWater
