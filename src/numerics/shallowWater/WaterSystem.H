// SPDX-License-Identifier: GPL-3.0-or-later
// The rotating shallow-water equations, for the depth h and the momentum m = h U over a bottom b:
//   dh/dt + div m = sources
//   dm/dt + div(m U) + g h grad(h + b) = the forces of forces/sum-inl.H
// The sources and the bottom's motion are followed for half a step before the rest and half after.
#pragma once

#include "numerics/localSteps/LocalSteps.H"
#include "numerics/shallowWater/GivenPatch.H"
#include "numerics/shallowWater/earthquake/BottomMotion.H"
#include "numerics/shallowWater/diagnostics/EnergyWatch.H"
#include "numerics/shallowWater/diagnostics/Maxima.H"
#include "numerics/shallowWater/plumbing/StillWater.H"
#include "numerics/shallowWater/forces/Loads.H"
#include "numerics/shallowWater/forces/Viscosity.H"
#include "numerics/shallowWater/forces/WaterSources.H"

namespace sphereNumerics::shallowWater
{

//- What acts on the water besides gravity and rotation
struct Forcing
{
    //- In the order of Coefficient::all()
    std::vector<std::optional<Quantity>> coefficients;

    BottomMotion motion;
    std::vector<Rate> sources;
    Loads loads{};
    std::optional<Quantity> viscosity{};
    std::vector<GivenPatch> patches{};
};

class WaterSystem final : public System, private ClassEquations
{
public:
    //- Arrays are in the mesh's order, padded, and valid in the halo. Finds the rim's normals.
    WaterSystem(const PackedMesh& mesh, const StepperMaker& newStepper, const Planet& planet,
                Array bottom, std::vector<BoundaryEdge> rim, Water water, Forcing forcing = {});

    //- Whether a scheme that can do so skips the water at rest
    bool skipsRest = true;

    EnergyWatch watch;
    LocalSteps localSteps;

    //- Before any step: measure the wave energy from this level, as an earlier run did. Collective.
    void setRestLevel(double level);

    const Basin& basin() const { return basin_; }
    const Water& water() const { return water_; }

    //- Over all ranks
    const Totals& totals() const { return totals_; }

    const Budget& budget() const { return budget_; }

    //- Keep maxima up to date from now on, which is at t
    void track(Maxima start, double t);
    const Maxima& maxima() const { return maxima_.value(); }

    //- Collective
    Flow flow() const;

    //- Before any step: `share` is 1 where the momentum was given as the mean depth times the mean
    //  velocity, and else 0. Collective.
    void addCovariance(const Array& share);

    //- Before any step: find the forces at the start. If it is the first start with loads, the water
    //  outside is taken to have yielded to the air's pressure already. Collective.
    void startForces(double t, bool first);

    //- Whether sources can add water
    bool fed() const { return sources_.has_value(); }

    //- Before any step: let each attempt leave a record of the water that it moves
    void recordCrossings();

    //- The last attempt, without its sources
    struct Movement
    {
        const Array& depthBefore;
        const Array& depthAfter;
        const Crossing& crossing;
    };
    Movement movement() const
    {
        return {(fed() && to_ > from_ ? fed_ : water_).depth, next_.depth, crossing_};
    }

    //- The cells that steps do not skip
    const PacketSet& active() const { return stillWater_ ? stillWater_->active() : allPackets; }

    bool forced() const override;
    double longestStep(double t) const override;
    CourantLimits courantLimits() const override { return stepper_->courantLimits(); }
    std::optional<double> review(double t, double rate, bool again) override;
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    Basin basin_;
    std::unique_ptr<WaterStepper> stepper_;
    BottomMotion motion_;
    std::optional<WaterSources> sources_;
    std::vector<std::optional<Quantity>> coefficients_;
    Loads loads_;
    std::vector<GivenPatch> patches_;
    std::optional<Viscosity> viscosity_;
    std::optional<StillWater> stillWater_;
    std::optional<Maxima> maxima_;

    //- Whether a Coefficient can set still water moving
    bool driven_ = false;

    Water water_;
    Totals totals_;
    Budget budget_;

    // What the last attempt found
    double from_ = 0;
    double to_ = 0;
    Water fed_;
    Water next_;
    Crossing crossing_;
    Totals totalsFed_;
    WaterReport attempted_;

    //- Unless it is empty: the bottom before the attempt moved it, with the boundary
    Array unmoved_;
    std::vector<BoundaryEdge> unmovedRim_;

    void replaceBottom(Array bottom);

    void findForces(double from, double to, const Water& water);
    bool splitsSources() const { return sources_ && !localSteps.active(); }
    bool maySkip() const { return skipsRest && !sources_ && !driven_ && stepper_->keepsRest(); }

    // Local steps, which are in classSteps.C
    Water swept_;
    std::optional<Maxima> nextMaxima_;
    std::optional<UnforcedCells> unforced_;
    int unforcedPlan_ = 0;

    Trial attemptClasses(const Water& start);
    const PacketSet& activeIn(ClassCells& cells);
    std::string obstacle() const override;
    bool interrupts(double from, double to) const override
    {
        return motion_.movesBetween(from, to);
    }
    double leastRate(double /*t*/) override { return 2 * length(basin_.planet.rotation); }
    void findRates(double t, Array& present, Array& expected) override;
    std::vector<double*> classFields() override { return next_.fields(); }
    Interval boundsOf(std::size_t field) const override
    {
        return {field == 0 ? 0 : -HUGE_VAL, HUGE_VAL};
    }
    void stepClass(const ClassStep& step) override;
    bool hasCellTerms() const override { return sources_.has_value(); }
    void followCellTerms(const Stretches& cells, double from, double to, bool /*before*/) override
    {
        sources_->advance(cells, basin_, totals_, next_, from, to);
    }
    void settle(int cell, const double* before) override;
    void endClassStep(ClassCells& cells, double t) override;
};

} // namespace sphereNumerics::shallowWater
