// SPDX-License-Identifier: GPL-3.0-or-later
// The Riemann problem of one edge (section 4.4 of the paper), for any flux, in scalar code.
#pragma once

#include "numerics/flux/Basis.H"

namespace sphereNumerics
{

//- G(u): the flux through an edge, out of the cell on its left. Hold a QuietFloatingPoint.
class EdgeFunction
{
    const Basis& basis_;
    const double* c_;
    std::ptrdiff_t stride_;

public:
    struct Point
    {
        double u;
        double value;
        double slope;
    };

    //- Coefficient k is c[k*stride]
    EdgeFunction(const Basis& basis, const double* c, std::ptrdiff_t stride)
        : basis_(basis), c_(c), stride_(stride)
    {
    }

    const Basis& basis() const { return basis_; }
    Point at(double u) const;

    //- On |G'''| between two states
    double thirdDerivativeBound(double a, double b) const;
};

struct RiemannSolution
{
    double state;
    double flux;

    //- The greatest |G'| between the two states
    double speed;
};

//- Godunov's solution: where G is least between uL and uR if uL <= uR, else greatest.
//  Exact for non-convex G, since an extremum lies at an end or at a critical point.
RiemannSolution solveRiemann(const EdgeFunction& G, double uL, double uR);

//- A state whose flux is `flux`: between `near` and `far` if there is one, else elsewhere in the
//  basis's range. Failing that, the one whose flux comes closest.
double stateWithFlux(const EdgeFunction& G, double flux, double near, double far);

} // namespace sphereNumerics
