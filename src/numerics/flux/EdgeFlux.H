// SPDX-License-Identifier: GPL-3.0-or-later
// The geometry-compatible flux of an edge, equation (4.3) of the paper. For F = n x grad h and a
// state u that is constant along an edge from e1 to e2, the flux out of the cell on its left is
//
//     G(u) = -(h(e2, u) - h(e1, u)).
//
// Round a cell these cancel for every u, so a constant stays constant on any mesh (section 4.2).
#pragma once

#include "numerics/flux/riemann.H"
#include "numerics/mesh/OrderedMesh.H"

#include <list>

namespace sphereNumerics
{

//- The c_k of every edge at one time. Part 0 is the whole edge; part q is its q-th Gauss point.
struct Coefficients
{
    int size = 0;
    std::ptrdiff_t stride = 0;
    Array values;

    Coefficients() = default;

    Coefficients(int basisSize, int nEdges, int nGaussPoints)
        : size(basisSize), stride(padded(nEdges)),
          values(static_cast<std::size_t>(stride) * size * (nGaussPoints + 1), 0)
    {
    }

    const double* row(int part, int k = 0) const { return &values[(part * size + k) * stride]; }
    double* row(int part, int k = 0) { return &values[(part * size + k) * stride]; }
};

//- The flux function of every edge of a mesh
class EdgeFlux
{
public:
    virtual ~EdgeFlux() = default;

    virtual const Basis& basis() const = 0;

    //- Collective. The last three times asked for are kept if there are Gauss points, else one.
    virtual const Coefficients& at(double t) = 0;

    //- The whole edges' means over a step, by the rule of the scheme that they are for: Simpson's
    //  if there are Gauss points, else the midpoint's. A constant then needs no correction.
    virtual const Coefficients& over(double from, double to) { return at((from + to) / 2); }
};

//- One that computes its coefficients when they are first asked for
class ComputedEdgeFlux : public EdgeFlux
{
    const Basis& basis_;
    int nEdges_;
    int nGaussPoints_;
    bool steady_;

    //- Most recently used first
    std::list<std::pair<double, Coefficients>> cache_;

    Coefficients mean_;
    std::pair<double, double> meanOver_{0, 0};

    //- Called just once for a steady flux
    virtual void compute(double t, Coefficients& c) = 0;

public:
    ComputedEdgeFlux(const Basis& basis, int nEdges, int nGaussPoints, bool steady)
        : basis_(basis), nEdges_(nEdges), nGaussPoints_(nGaussPoints), steady_(steady)
    {
    }

    bool steady() const { return steady_; }
    const Basis& basis() const final { return basis_; }
    const Coefficients& at(double t) final;
    const Coefficients& over(double from, double to) final;
};

//- G(u) = h(from, u) - h(to, u). Since h is evaluated once a vertex, the sum round a cell is zero
//  for every u; and the Gauss points of an edge, if asked for, add up to the whole edge.
//  `at` throws Unresolved if the basis is too small. The arguments must outlive the result.
std::unique_ptr<EdgeFlux> potentialFlux(const Potential& potential, const Basis& basis,
                                        const OrderedMesh& mesh, int nGaussPoints,
                                        const Ranks& ranks);

//- G(u) = phi u, with phi spread evenly along each edge
std::unique_ptr<EdgeFlux> linearFlux(const std::vector<double>& phi, int nGaussPoints);

} // namespace sphereNumerics
