// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/scalar/MeanFlux.H"

#include <memory>

namespace sphereNumerics
{

std::unique_ptr<Stepper> godunovStepper(const PackedMesh& mesh);
std::unique_ptr<Stepper> grpStepper(const PackedMesh& mesh, Limiter limiter);
std::unique_ptr<Stepper> highOrderStepper(const PackedMesh& mesh, std::shared_ptr<MeanFlux> stages);

//- Makes a mesh's steppers. Those of one method take turns with its polynomials.
class StepperFactory
{
    const PackedMesh& mesh_;
    std::map<std::pair<int, bool>, std::shared_ptr<MeanFlux>> stages_;

public:
    explicit StepperFactory(const PackedMesh& mesh) : mesh_(mesh) {}

    std::unique_ptr<Stepper> make(const Method& method)
    {
        if (method.kind == Method::godunov) return godunovStepper(mesh_);
        if (method.kind == Method::grp) return grpStepper(mesh_, method.limiter);
        std::shared_ptr<MeanFlux>& stages = stages_[{method.order, method.bounded()}];
        if (!stages) stages = std::make_shared<MeanFlux>(mesh_, method);
        return highOrderStepper(mesh_, stages);
    }
};

} // namespace sphereNumerics
