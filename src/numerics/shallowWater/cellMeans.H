// SPDX-License-Identifier: GPL-3.0-or-later
// highOrder stores cell means, and beyond order 2 those are not related as values at a point are.
#pragma once

#include "numerics/shallowWater/PolynomialWater.H"

namespace sphereNumerics::shallowWater
{

//- Add to the stored, tangent momentum the normal part of its true mean, where there is no trouble
void addNormalParts(const PolynomialWater& polynomials, const Vectors& momentum, Vectors& result);

//- Find the flow's covariance, and replace its vorticity by the circulation over the area, except
//  where there is trouble. Collective.
void findHighOrderOutput(PolynomialWater& polynomials, const Water& water, const Totals& totals,
                         Flow& flow);

} // namespace sphereNumerics::shallowWater
