// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/PreparedFlux.H"
#include "numerics/localSteps/LocalSteps.H"
#include "numerics/scalar/Compression.H"
#include "numerics/scalar/plumbing/EmptyCells.H"
#include "numerics/scalar/plumbing/FluxOfClasses.H"
#include "numerics/scalar/plumbing/SplitTerm.H"
#include "numerics/scalar/steppers.H"
#include "numerics/time/System.H"

namespace sphereNumerics
{

//- Scalars that one flux carries, each by its own scheme, and the terms beside that transport
class ScalarSystem final : public System, private ClassEquations
{
public:
    //- What is known of a scalar, over all ranks
    struct Account
    {
        //- The range that transport must keep, and the range that it has
        Interval bounds;
        Interval range;

        //- The scalar's integral, or that of its product with the density
        double mass = 0;

        Budget budget;
    };

    struct Scalar : Account
    {
        std::unique_ptr<Stepper> stepper;
        ScalarBoundary rim;

        //- In the mesh's order
        Array u;
        Array next;

        //- After the first half step of the terms, if there are any
        Array start;

        std::optional<EmptyCells> emptyCells;

        //- Whether it is limited together with others
        bool inFamily = false;
    };

    //- Whether steps leave out the cells that a tracer has not reached
    bool skipsRest = true;

    LocalSteps localSteps;

    //- With `density`, the first scalar is one, and the others are its mixing ratios
    ScalarSystem(const PackedMesh& mesh, PreparedFlux& flux, bool density = false);

    //- `bounds` are an earlier run's, which the values may pass by rounding; else their own range
    void add(const Method& method, ScalarBoundary rim, const std::vector<double>& values,
             const Interval& bounds = {});

    void add(std::unique_ptr<SplitTerm> term);

    const Scalar& operator[](std::size_t i) const { return scalars_[i]; }

    bool forced() const override;
    double longestStep(double t) const override
    {
        return std::min(flux_.potential().longestStep(t), terms_.longestStep(t));
    }
    std::optional<double> review(double t, double rate, bool again) override;
    Trial attempt(double from, double to) override;
    void accept() override;

private:
    using Values = Array Scalar::*;

    const PackedMesh& mesh_;
    StepperFactory steppers_;
    PreparedFlux& flux_;
    bool density_;
    std::optional<Compression> compression_;
    std::vector<Scalar> scalars_;
    SplitTerms terms_;
    std::vector<CellTerm*> cellTerms_;

    //- Scalars that are limited together
    std::vector<std::vector<int>> families_;

    // What the last attempt found
    std::vector<Account> accounts_;
    std::vector<SplitField> split_;
    std::vector<std::optional<PendingCorrection>> pending_;
    double from_ = 0;
    double to_ = 0;

    //- This rank's part of each scalar's new mass, and then of its outflow
    std::vector<double> sums_;

    bool isRatio(std::size_t i) const { return density_ && i > 0; }
    StepReport carry(std::size_t i, EdgeFlux& flux, std::vector<Step>& steps);
    std::vector<StepReport> carryAll(Values values);
    void exchange(Values values);
    void followTerms(Values values, bool before);
    void countWhatTermsDid();
    std::vector<double*> arraysOf(Values values);
    bool skips(std::size_t i) const;

    //- Whether any term is followed round the whole step
    bool splits() const { return terms_.size() > (localSteps.active() ? cellTerms_.size() : 0); }

    // Local steps, which are in classSteps.C
    Array swept_;
    EdgeFlux* classFlux_ = nullptr;
    std::optional<FluxOfClasses> changingFlux_;
    std::vector<StepReport> classReports_;

    //- For each scalar: what may enter by the rim in the step
    std::vector<Interval> entering_;

    std::vector<StepReport> carryByClasses(Values values, Trial& trial);
    std::string obstacle() const override;
    double leastRate(double t) override;
    void findRates(double t, Array& present, Array& expected) override;
    std::vector<double*> classFields() override { return arraysOf(&Scalar::next); }
    Interval boundsOf(std::size_t field) const override;
    bool hasCellTerms() const override { return !cellTerms_.empty(); }
    void followCellTerms(const Stretches& cells, double from, double to, bool before) override;
    void stepClass(const ClassStep& step) override;
};

} // namespace sphereNumerics
