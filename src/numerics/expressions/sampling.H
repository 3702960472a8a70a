// SPDX-License-Identifier: GPL-3.0-or-later
// Expressions of position, evaluated at many points.
#pragma once

#include "numerics/expressions/Program.H"
#include "numerics/mesh/cellAverages.H"

namespace sphereNumerics
{

//- An expression of position alone. It throws an Error where its value is not finite.
PointFunction pointFunction(const Expression& e);

//- The integral of an expression in lat, from the south pole to a point's latitude
PointFunction integralFromSouthPole(const Expression& integrand);

//- integralFromSouthPole as an expression in lat, to 1e-8 of its size; an Error if too rough
Expression integralAsExpression(const Expression& integrand);

//- "longitude 30, latitude 45 (degrees)"
std::string describe(const Vec3& point);

//- Expressions of position alone, one after the other. The values may not be finite.
Array valuesAt(const std::vector<Expression>& expressions, const std::vector<Vec3>& points);

//- An expression at fixed points. What depends on position alone is evaluated once.
class SampledExpression
{
    std::size_t nPoints_;
    Expression rest_;
    Array fixed_;

public:
    //- The `fields` are further variables, which have a value for each point and do not change.
    //  Only those that it mentions are read.
    SampledExpression(const Expression& e, const std::vector<Vec3>& points,
                      const std::vector<const double*>& fields = {});

    //- The values may not be finite
    void evaluate(double t, double u, double* values) const;
};

} // namespace sphereNumerics
