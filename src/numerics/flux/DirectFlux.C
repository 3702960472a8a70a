// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/DirectFlux.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/Program.H"

namespace sphereNumerics
{

DirectFlux::DirectFlux(const Potential& potential, const OrderedMesh& mesh)
    : potential_(potential), mesh_(mesh)
{
    if (potential.velocity)
    {
        velocity_ = potential.velocity->across(mesh, 2);
        return;
    }
    for (const Term& term : potential.terms)
        samplers_.push_back(term.r.at(mesh.polygons().vertices));
}

void DirectFlux::addVelocity(double t, const std::vector<double>& states,
                             std::vector<double>& flux) const
{
    const std::size_t n = mesh_.nEdges();
    std::vector<double> parts(2 * n);
    std::vector<double> f(states.size());
    velocity_(t, parts.data());
    Program({potential_.terms[0].f}).run(states.data(), states.size(), f.data(), 0);
    for (std::size_t e = 0; e < n; ++e)
        flux[e] += (parts[e] + parts[n + e]) * f[e];
}

void DirectFlux::addTerms(double t, const std::vector<double>& states,
                          std::vector<double>& flux) const
{
    std::vector<double> r(mesh_.polygons().vertices.size());
    std::vector<double> f(states.size());
    for (std::size_t j = 0; j < samplers_.size(); ++j)
    {
        samplers_[j](t, r.data());
        Program({potential_.terms[j].f}).run(states.data(), states.size(), f.data(), 0);
        for (int e = 0; e < mesh_.nEdges(); ++e)
        {
            flux[e] += (r[mesh_.edge(e).from] - r[mesh_.edge(e).to]) * f[e];
        }
    }
}

void DirectFlux::addInseparable(double t, const std::vector<double>& states,
                                std::vector<double>& flux) const
{
    const Program program({*potential_.inseparable});
    const auto h = [&](int vertex, double u)
    {
        const Vec3& p = mesh_.polygons().vertices[vertex];
        double value = 0;
        program.run({p.x, p.y, p.z, longitude(p), latitude(p), t, u}, &value);
        return value;
    };
    for (int e = 0; e < mesh_.nEdges(); ++e)
    {
        flux[e] += h(mesh_.edge(e).from, states[e]) - h(mesh_.edge(e).to, states[e]);
    }
}

std::vector<double> DirectFlux::evaluate(double t, const std::vector<double>& states) const
{
    const QuietFloatingPoint quiet;
    std::vector<double> flux(states.size(), 0);
    addTerms(t, states, flux);
    if (velocity_) addVelocity(t, states, flux);
    if (potential_.inseparable) addInseparable(t, states, flux);
    for (int e = 0; e < mesh_.nEdges(); ++e)
    {
        const OrderedMesh::Edge& edge = mesh_.edge(e);
        if (!mesh_.owned(edge.left) && (edge.right < 0 || !mesh_.owned(edge.right))) flux[e] = 0;
        if (std::isfinite(flux[e])) continue;
        throw Error(text("The flux is not finite at u = ", states[e], ", t = ", t,
                         ". Change it, or the state."));
    }
    return flux;
}

} // namespace sphereNumerics
