// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "numerics/core/leastSquares.H"
#include "numerics/flux/Potential.H"

namespace sphereNumerics
{

//- The states for which a potential is prepared. With these, a restart gets the same flux.
struct Expansion
{
    //- The data's range, widened where the flux allows: reconstructed states may stray from it
    Interval range;

    //- The degree of the interpolant in u, for an inseparable potential
    int degree = 0;

    bool covers(const Interval& data) const;
};

//- Throws an Error that names the entry, if the potential is no flux on the range of the data
Expansion chooseExpansion(const Potential& potential, const Interval& data, double t);

//- A stored expansion, if it suits this potential; else an empty one, which covers nothing
Expansion restoreExpansion(const Potential& potential, const Expansion& stored, double t);

//- Thrown by all ranks when an inseparable potential needs a higher degree
struct Unresolved
{
    double error;
};

//- The expansion at the next higher degree; an Error if there is none
Expansion refined(const Expansion& expansion, const Potential& potential, const Unresolved& cause);

//- Chebyshev's degree + 1 points, the ends among them
std::vector<double> chebyshevPoints(const Interval& range, int degree);

//- From values at those points to the coefficients of T_1 ... T_degree
Matrix chebyshevTransform(int degree);

//- The size of the last two coefficients relative to the largest, given the greatest magnitude
//  of each and of the values
double chebyshevTail(const std::vector<double>& magnitudes, double greatestValue);

} // namespace sphereNumerics
