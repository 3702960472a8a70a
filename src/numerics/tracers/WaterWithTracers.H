// SPDX-License-Identifier: GPL-3.0-or-later
// Shallow water, and the tracers that it carries. They do not act on it, so they follow only the
// steps that are kept. Their terms are split from that transport, as a scalar's are.
#pragma once

#include "numerics/scalar/plumbing/SplitTerm.H"
#include "numerics/tracers/TracerTransport.H"

namespace sphereNumerics
{

class WaterWithTracers final : public System
{
public:
    struct Tracer
    {
        Method method;
        ScalarBoundary rim;

        //- For each volume of water, in the mesh's order
        Array q;

        //- Over all ranks. The mass is the integral of h q.
        FieldTotals totals{};
        Budget budget{};
    };

    //- The terms' fields are the tracers, and then these, which they may only read
    static constexpr std::array<const char*, 4> waterFields{"h", "hTotal", "Ueast", "Unorth"};
    SplitTerms terms;

    //- The water must outlive this. Collective.
    WaterWithTracers(shallowWater::WaterSystem& water, std::vector<Tracer> tracers);

    const Tracer& operator[](std::size_t i) const { return tracers_[i]; }

    bool forced() const override { return water_.forced() || !terms.empty(); }
    double longestStep(double t) const override
    {
        return std::min(water_.longestStep(t), terms.longestStep(t));
    }
    CourantLimits courantLimits() const override { return water_.courantLimits(); }
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    shallowWater::WaterSystem& water_;
    const PackedMesh& mesh_;
    TracerTransport transport_;
    std::vector<Tracer> tracers_;
    double from_ = 0;
    double to_ = 0;

    // For the terms: the depth, but 0 where that is dry; and the waterFields
    Array wetDepth_;
    std::array<Array, waterFields.size()> ofWater_;

    //- This rank's part of what has left since the tracers were last measured
    std::vector<double> outflows_;

    void exchange();
    void followTerms(bool firstHalf);

    //- If they have been `fed`, the change that no outflow explains counts as added
    void measure(const Array& depth, bool fed);
};

} // namespace sphereNumerics
