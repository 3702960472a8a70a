// SPDX-License-Identifier: GPL-3.0-or-later
// The viscous force, div(h nu (grad U + (grad U)^T - div U I)). In a plane of even depth that is
// h nu times the Laplacian of U. Walls, shores and open edges take no stress.
//
// Cells i and j, a distance d apart, are linked with a weight w: their conductance in the Laplacian,
// times the harmonic mean of h nu. Round each cell, least squares with those weights fit the
// differences of U by a rigid rotation and a dilation. What is left is the shear,
//
//     r_ij = U_j - U_i - spin_i x d - dilation_i d,    and the force on i is the sum of w (r_ij - r_ji).
//
// A rigid rotation leaves no shear, on any mesh and for any h and nu. The residuals are orthogonal
// to the fit, so the work of the force is minus the sum of w r^2: it can only take energy away.
#include "numerics/shallowWater/forces/Viscosity.H"

namespace sphereNumerics::shallowWater
{

Viscosity::Viscosity(const OrderedMesh& mesh, Quantity viscosity)
    : viscosity_(std::move(viscosity)), conductances_(mesh), sums_(mesh.nCells(), 0),
      velocities_(mesh.nCells()),
      fluidity_(padded(mesh.nCells()), 0), spins_{fluidity_, fluidity_, fluidity_},
      dilations_(fluidity_), rates_(fluidity_)
{
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        places_.push_back(mesh.shapes().cellMean(cell, 0));
        for (int k = conductances_.start[cell]; k < conductances_.start[cell + 1]; ++k)
            sums_[cell] += conductances_.links[k].weight / mesh.area(cell);
    }
}

//- Calls visit(other cell, weight, d, difference of U) for each link that has a weight
template<class Visit>
void Viscosity::forEachLink(int cell, const Visit& visit) const
{
    if (fluidity_[cell] == HUGE_VAL) return;
    for (int k = conductances_.start[cell]; k < conductances_.start[cell + 1]; ++k)
    {
        const auto [other, conductance] = conductances_.links[k];
        if (fluidity_[other] == HUGE_VAL) continue;
        visit(other, 2 * conductance / (fluidity_[cell] + fluidity_[other]),
              places_[other] - places_[cell], velocities_[other] - velocities_[cell]);
    }
}

void Viscosity::fitMotion(int cell)
{
    // The sums of w d x dU, w d . dU and w d d^T
    Vec3 moment;
    double stretch = 0;
    std::array<Vec3, 3> spread{};
    forEachLink(cell,
                [&](int /*other*/, double weight, const Vec3& d, const Vec3& difference)
                {
                    const Vec3 arm = weight * d;
                    moment = moment + cross(arm, difference);
                    stretch += dot(arm, difference);
                    spread = {spread[0] + arm.x * d, spread[1] + arm.y * d, spread[2] + arm.z * d};
                });
    const double size = spread[0].x + spread[1].y + spread[2].z;
    Vec3 spin;
    if (size > 1e-200)
    {
        // The tensor of inertia is singular if all links lie on a line, and nothing turns about that.
        const double scale = 1 / size;
        constexpr double one = 1 + 1e-7;
        const Vec3 a = Vec3{one, 0, 0} - scale * spread[0];
        const Vec3 b = Vec3{0, one, 0} - scale * spread[1];
        const Vec3 c = Vec3{0, 0, one} - scale * spread[2];
        spin = scale / dot(a, cross(b, c))
               * (moment.x * cross(b, c) + moment.y * cross(c, a) + moment.z * cross(a, b));
    }
    spins_[0][cell] = spin.x;
    spins_[1][cell] = spin.y;
    spins_[2][cell] = spin.z;
    dilations_[cell] = size > 1e-200 ? stretch / size : 0;
}

void Viscosity::takeWater(int cell, const Water& water, double dryDepth)
{
    const double h = water.depth[cell];
    const bool wet = h > dryDepth && nu_[cell] > 0;
    const auto& [x, y, z] = water.momentum;
    velocities_[cell] = (wet ? 1 / h : 0) * Vec3{x[cell], y[cell], z[cell]};
    fluidity_[cell] = wet ? 1 / (h * nu_[cell]) : HUGE_VAL;
}

void Viscosity::shareMotion(const Basin& basin)
{
    basin.mesh.ranks().exchange(
        {spins_[0].data(), spins_[1].data(), spins_[2].data(), dilations_.data()});
}

void Viscosity::findForce(int cell, Basin& basin) const
{
    const auto spinOf = [&](int at) { return Vec3{spins_[0][at], spins_[1][at], spins_[2][at]}; };
    Vec3 force;
    forEachLink(cell,
                [&](int other, double weight, const Vec3& d, const Vec3& difference)
                {
                    const Vec3 fitted = cross(spinOf(cell) + spinOf(other), d)
                                        + (dilations_[cell] + dilations_[other]) * d;
                    force = force + weight * (2 * difference - fitted);
                });
    force =
        1 / (basin.planet.radius * basin.planet.radius * basin.mesh.ordered().area(cell)) * force;
    basin.viscousForce[0][cell] = dot(force, basin.axes.get(cell, CellAxes::east));
    basin.viscousForce[1][cell] = dot(force, basin.axes.get(cell, CellAxes::north));
}

void Viscosity::apply(double t, const Water& water, Basin& basin)
{
    const int nCells = basin.mesh.ordered().nCells();
    nu_ = viscosity_.at(t).data();
    for (int cell = 0; cell < nCells; ++cell)
    {
        takeWater(cell, water, basin.planet.dryDepth);

        // A weight is at most twice that of a cell's own h nu, and the rate four times their sum.
        // Euler's step is stable up to twice the inverse of that.
        rates_[cell] =
            fluidity_[cell] == HUGE_VAL
                ? 0
                : 4 * nu_[cell] * sums_[cell] / (basin.planet.radius * basin.planet.radius);
    }
    for (int cell = 0; cell < nCells; ++cell)
        fitMotion(cell);
    shareMotion(basin);
    for (Array& component : basin.viscousForce)
        component.resize(basin.mesh.nCells());
    for (int cell = 0; cell < nCells; ++cell)
        findForce(cell, basin);
    basin.mesh.ranks().exchange({basin.viscousForce[0].data(), basin.viscousForce[1].data()});
}

//- A link may span two layers of cells
void Viscosity::apply(const ClassCells& part, const Water& water, Basin& basin)
{
    for (const int cell : part.cells)
        takeWater(cell, water, basin.planet.dryDepth);
    for (std::size_t i = 0; i < part.ends[2]; ++i)
        fitMotion(part.cells[i]);
    shareMotion(basin);
    for (std::size_t i = 0; i < part.ends[0]; ++i)
        findForce(part.cells[i], basin);
    part.ranks->exchange({basin.viscousForce[0].data(), basin.viscousForce[1].data()});
}

} // namespace sphereNumerics::shallowWater
