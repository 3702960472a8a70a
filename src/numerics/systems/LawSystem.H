// SPDX-License-Identifier: GPL-3.0-or-later
// A system of conservation laws with sources, dq/dt + div F(x, t, q) = S(x, t, q). The sources are
// followed for half a step before the fluxes, and half after.
//
// A step is first made as if all were well. Where it leaves a state that is not finite or not positive,
// that cell and its neighbours fall back to order 1, and the step is made again.
#pragma once

#include "numerics/localSteps/LocalSteps.H"
#include "numerics/sources/CellEquations.H"
#include "numerics/systems/lawStep.H"
#include "numerics/systems/plumbing/Inspection.H"

namespace sphereNumerics::systems
{

//- Rates for the components, whose further variables are the components and then the maps
struct LawSources
{
    std::vector<Rate> rates;
    std::vector<std::vector<double>> maps;
};

class LawSystem final : public System, private ClassEquations
{
public:
    LocalSteps localSteps;

    //- How many sweeps were made again
    long nRepeats = 0;

    //- The state is valid in the halo. An Error if it is unsound. `on` must outlive this. Collective.
    LawSystem(const LawMesh& on, const Method& method, State state, double t, RimConditions rim,
              LawSources sources = {});

    const State& state() const { return state_; }
    const LawRim& rim() const { return rim_; }
    bool fed() const { return sources_.has_value(); }

    //- For each field, over all ranks
    const std::vector<FieldTotals>& totals() const { return totals_; }
    const std::vector<Budget>& budgets() const { return budgets_; }

    bool forced() const override { return fed() || !on_.law.steady || !rim_.steady(); }
    double longestStep(double t) const override { return rim_.longestStep(t); }
    std::optional<double> review(double t, double rate, bool again) override;
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    const LawMesh& on_;
    Method method_;
    LawRim rim_;
    LawWindows windows_;
    std::optional<CellEquations> sources_;
    std::vector<std::vector<double>> maps_;
    State state_;
    std::vector<FieldTotals> totals_;
    std::vector<Budget> budgets_;

    //- 1 where cells always have order 1; and also where they have it in the sweep in hand
    Array alwaysFlat_;
    Array flat_;

    // What the last attempt found
    double from_ = 0;
    double to_ = 0;
    State fed_;
    State next_;
    std::vector<FieldTotals> totalsFed_;
    std::vector<FieldTotals> totalsNext_;
    std::vector<double> outflow_;

    //- Whether it failed on any rank; and how, if on this one
    bool failed_ = false;
    std::string failure_;

    //- An Error, which ends with the advice, if the state is unsound
    std::vector<FieldTotals> requireSound(const State& state, double t,
                                          const std::string& advice) const;

    LawSweep sweepOf(const State& start, State& result, double from, double to);
    void followSources(const Stretches& cells, State& state, double from, double to);
    bool flattenRound(const std::vector<int>& cells);

    //- inspect(inspection) adds the cells that count. Returns the rate.
    double sweepSoundly(const LawSweep& sweep, const Scope& scope,
                        const std::function<void(Inspection&)>& inspect);

    // Local steps, which are in classSteps.C

    Trial attemptClasses();
    std::string obstacle() const override { return ""; }

    //- Corrections at the classes' borders keep nothing positive. One step for all does.
    bool interrupts(double /*from*/, double /*to*/) const override { return failed_; }
    double leastRate(double /*t*/) override { return 0; }
    void findRates(double t, Array& present, Array& expected) override;
    std::vector<double*> classFields() override { return next_.rows(); }
    Interval boundsOf(std::size_t /*field*/) const override { return {-HUGE_VAL, HUGE_VAL}; }
    void stepClass(const ClassStep& step) override;
    bool hasCellTerms() const override { return fed(); }
    void followCellTerms(const Stretches& cells, double from, double to, bool /*before*/) override
    {
        if (!failed_) followSources(cells, next_, from, to);
    }
};

} // namespace sphereNumerics::systems
