// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/flux/velocities.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/core/gaussRule.H"
#include "numerics/expressions/sampling.H"

namespace sphereNumerics
{
namespace
{

struct Component
{
    Expression expression;
    std::string name;
};

class TypedVelocity
{
    std::array<Component, 2> components_;
    Crossings crossings_;
    std::array<SampledExpression, 2> sampled_;
    std::vector<double> values_;

public:
    TypedVelocity(const std::array<Component, 2>& components, Crossings crossings)
        : components_(components),
          crossings_(std::move(crossings)), sampled_{SampledExpression(components[0].expression,
                                                                       crossings_.points),
                                                     SampledExpression(components[1].expression,
                                                                       crossings_.points)},
          values_(crossings_.points.size())
    {
    }

    void operator()(double t, double* fluxes)
    {
        for (const int c : {0, 1})
        {
            sampled_[c].evaluate(t, 0, values_.data());
            const std::vector<double>& weights = c == 0 ? crossings_.ofEast : crossings_.ofNorth;
            for (std::size_t i = 0; i < values_.size(); ++i)
            {
                fluxes[i] = (c == 0 ? 0 : fluxes[i]) + weights[i] * values_[i];
                if (std::abs(values_[i]) < 1e100) continue;
                throw Error(text(components_[c].name, " is not finite at t = ", t, ", ",
                                 describe(crossings_.points[i]),
                                 ". Guard that place with c ? a : b."));
            }
        }
    }
};

class VelocityEdgeFlux final : public ComputedEdgeFlux
{
    std::size_t nEdges_;
    int nParts_;
    int nSampled_;
    Velocity::Sampler sample_;
    std::vector<double> fluxes_;

    void compute(double t, Coefficients& c) override
    {
        const QuietFloatingPoint quiet;
        fluxes_.resize(nEdges_ * nSampled_);
        sample_(t, fluxes_.data());
        const auto copy = [&, factor = basis().mixing(0, 0)](const double* from, int part)
        {
            double* const to = c.row(part);
            for (std::size_t e = 0; e < nEdges_; ++e)
                to[e] = factor * from[e];
        };
        copy(wholeEdges(fluxes_.data(), nEdges_, nSampled_).data(), 0);
        for (int q = 0; q < nParts_; ++q)
            copy(&fluxes_[q * nEdges_], q + 1);
        if (!steady()) return;
        sample_ = nullptr;
        fluxes_ = {};
    }

public:
    VelocityEdgeFlux(const Potential& potential, const Basis& basis, const OrderedMesh& mesh,
                     int nGaussPoints)
        : ComputedEdgeFlux(basis, mesh.nEdges(), nGaussPoints, potential.steady()),
          nEdges_(mesh.nEdges()), nParts_(nGaussPoints), nSampled_(std::max(2, nGaussPoints)),
          sample_(potential.velocity->across(mesh, nSampled_))
    {
    }
};

} // namespace

Crossings::Crossings(const OrderedMesh& mesh, int nGaussPoints, double radius)
{
    const Shapes& shapes = mesh.shapes();
    const GaussRule& rule = gaussRule(nGaussPoints);
    for (int q = 0; q < nGaussPoints; ++q)
    {
        for (int e = 0; e < mesh.nEdges(); ++e)
        {
            const OrderedMesh::Edge& edge = mesh.edge(e);
            const Vec3 point = shapes.edgePoint(edge.from, edge.to, rule.nodes[q], 0);
            const Vec3 tangent = shapes.edgeTangent(edge.from, edge.to, rule.nodes[q], 0);
            const Frame frame(point);
            const auto weight = [&](double cosine)
            {
                const double length = radius * shapes.edgeLength(edge.from, edge.to);
                return std::abs(cosine) < 1e-14 ? 0 : rule.weights[q] * length * cosine;
            };
            points.push_back(point);
            ofEast.push_back(weight(dot(tangent, frame.north)));
            ofNorth.push_back(weight(-dot(tangent, frame.east)));
        }
    }
}

std::vector<double> wholeEdges(const double* fluxes, std::size_t nEdges, int nGaussPoints)
{
    std::vector<double> sums(nEdges, 0);
    for (int q = 0; 2 * q < nGaussPoints; ++q)
    {
        const double* const near = fluxes + q * nEdges;
        const double* const far = fluxes + (nGaussPoints - 1 - q) * nEdges;
        const double share = near == far ? 0.5 : 1;
        for (std::size_t e = 0; e < nEdges; ++e)
            sums[e] += share * (near[e] + far[e]);
    }
    return sums;
}

void makeUp(double* fluxes, const std::vector<double>& wholes, int nGaussPoints)
{
    const std::vector<double> sums = wholeEdges(fluxes, wholes.size(), nGaussPoints);
    for (const double weight : gaussRule(nGaussPoints).weights)
    {
        for (std::size_t e = 0; e < wholes.size(); ++e)
            *fluxes++ += weight * (wholes[e] - sums[e]);
    }
}

Potential velocityPotential(const Expression& east, const Expression& north, double radius,
                            const std::string& eastName, const std::string& northName)
{
    const std::array<Component, 2> components{{{east, eastName}, {north, northName}}};
    const bool steady = !east.uses(uses::time) && !north.uses(uses::time);
    const auto across = [=](const OrderedMesh& mesh, int nGaussPoints) -> Velocity::Sampler
    {
        if (!steady) return TypedVelocity(components, {mesh, nGaussPoints, radius});

        // A steady flow can afford a finer rule, which leaves only rounding in a zero divergence.
        return [=, &mesh](double t, double* fluxes)
        {
            constexpr int nFine = 5;
            std::vector<double> fine(std::size_t{nFine} * mesh.nEdges());
            TypedVelocity(components, {mesh, nFine, radius})(t, fine.data());
            TypedVelocity(components, {mesh, nGaussPoints, radius})(t, fluxes);
            makeUp(fluxes, wholeEdges(fine.data(), mesh.nEdges(), nFine), nGaussPoints);
        };
    };
    Potential potential;
    potential.velocity = Velocity{across};
    potential.terms.push_back({{nullptr, steady}, Expression::variable(variable::u), "", "u"});
    return potential;
}

std::unique_ptr<EdgeFlux> velocityFlux(const Potential& potential, const Basis& basis,
                                       const OrderedMesh& mesh, int nGaussPoints)
{
    return std::make_unique<VelocityEdgeFlux>(potential, basis, mesh, nGaussPoints);
}

} // namespace sphereNumerics
