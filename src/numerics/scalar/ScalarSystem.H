// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/PreparedFlux.H"
#include "numerics/time/System.H"
#include "numerics/scalar/Stepper.H"

namespace sphereNumerics
{

//- Scalars that one flux carries, each by its own scheme
class ScalarSystem final : public System
{
public:
    struct Scalar
    {
        std::unique_ptr<Stepper> stepper;

        ScalarRim rim;

        //- In the mesh's order
        Array u;
        Array next;

        //- Over all ranks: the range that u has had, the range that it has, and its integral
        Interval bounds;
        Interval range;
        double mass = 0;

        //- What has left through the rim since it was added, less what has entered
        double outflow = 0;
    };

    ScalarSystem(const PackedMesh& mesh, PreparedFlux& flux) : mesh_(mesh), flux_(flux) {}

    //- `bounds` are an earlier run's, which the values may pass by rounding; else their own range
    void add(std::unique_ptr<Stepper> stepper, ScalarRim rim, const std::vector<double>& values,
             const Interval& bounds = {});

    const Scalar& operator[](std::size_t i) const { return scalars_[i]; }

    bool forced() const override;
    double longestStep(double t) const override { return flux_.potential().longestStep(t); }
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    const PackedMesh& mesh_;
    PreparedFlux& flux_;
    std::vector<Scalar> scalars_;

    //- Of the last attempt
    std::vector<Interval> ranges_;
    std::vector<Interval> bounds_;

    //- Each scalar's mass, and then its outflow
    std::vector<double> sums_;
    double end_ = 0;
};

} // namespace sphereNumerics
