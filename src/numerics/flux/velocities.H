// SPDX-License-Identifier: GPL-3.0-or-later
// Fluxes from a velocity v, which may diverge. An edge's flux function is
//
//     G(u) = f(u) times the integral along the edge of v . normal.
#pragma once

#include "numerics/flux/EdgeFlux.H"

namespace sphereNumerics
{

//- Where the edges of a mesh are crossed: all edges' first Gauss point, then their second and so on
struct Crossings
{
    std::vector<Vec3> points;

    //- The flux there of a unit velocity to the east, and of one to the north
    std::vector<double> ofEast;
    std::vector<double> ofNorth;

    Crossings(const OrderedMesh& mesh, int nGaussPoints, double radius);
};

//- Each edge's sum over its Gauss points; the same bits whichever way the edge runs
std::vector<double> wholeEdges(const double* fluxes, std::size_t nEdges, int nGaussPoints);

//- Add to the Gauss points what they lack of these sums
void makeUp(double* fluxes, const std::vector<double>& wholes, int nGaussPoints);

//- h for a velocity in m/s, whose components are expressions of position and time
Potential velocityPotential(const Expression& east, const Expression& north, double radius,
                            const std::string& eastName, const std::string& northName);

//- The edges' flux functions, for a potential that has a velocity
std::unique_ptr<EdgeFlux> velocityFlux(const Potential& potential, const Basis& basis,
                                       const OrderedMesh& mesh, int nGaussPoints);

} // namespace sphereNumerics
