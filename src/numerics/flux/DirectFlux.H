// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/Potential.H"
#include "numerics/mesh/OrderedMesh.H"

namespace sphereNumerics
{

//- G(u) = h(from, u) - h(to, u), straight from the potential rather than through a Basis
class DirectFlux
{
    const Potential& potential_;
    const OrderedMesh& mesh_;
    std::vector<StreamFunction::Sampler> samplers_;

    Velocity::Sampler velocity_;

    void addVelocity(double t, const std::vector<double>& states, std::vector<double>& flux) const;
    void addTerms(double t, const std::vector<double>& states, std::vector<double>& flux) const;
    void addInseparable(double t, const std::vector<double>& states,
                        std::vector<double>& flux) const;

public:
    DirectFlux(const Potential& potential, const OrderedMesh& mesh);

    //- With a state on each edge of an owned cell; zero on the others
    std::vector<double> evaluate(double t, const std::vector<double>& states) const;
};

} // namespace sphereNumerics
