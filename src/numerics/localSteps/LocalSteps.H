// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/localSteps/StepClasses.H"
#include "numerics/time/System.H"

namespace sphereNumerics
{

//- Decides when a set of equations takes local steps, and with which classes. Calls are collective.
class LocalSteps
{
public:
    enum Mode
    {
        never,
        wherePaying,
        always
    };

    //- All that a restart needs besides the classes
    struct Memory
    {
        //- The steps until the classes are chosen again, and those that the last choice was for
        int countdown = 0;
        int interval = 0;

        //- The rate of the longest step when they were chosen
        double plannedRate = 0;
    };

    Mode mode = never;
    Memory memory;

    //- What the run allows
    double longestStep = HUGE_VAL;
    double maxCo = CourantLimits().usual;

    //- How many times the classes have changed
    int nPlans = 0;

    //- Both must outlive this
    LocalSteps(const PackedMesh& mesh, ClassEquations& equations)
        : mesh_(mesh), equations_(equations)
    {
    }

    std::string obstacle() const { return equations_.obstacle(); }
    bool active() const { return classes_.has_value(); }

    //- While active
    StepClasses& classes() { return *classes_; }

    //- Each own cell's rate, when it was last found
    const Array& rates() const { return rates_; }

    //- Before any step: take the classes that an earlier run had at t
    void resume(Array substeps, double t);

    //- Before any step: sample these of the rank's own cells at their own steps
    void watch(const std::vector<int>& cells);

    //- As in System
    std::optional<double> review(const System& system, double t, double rate, bool again);

    //- In place of a run: take the classes that it would have from t, if nothing interrupted it
    void foresee(System& system, double t);

    //- While active: advance the class fields. `start` has them before any split term acted.
    System::Trial attempt(double from, double to, const std::vector<double*>& start);

    //- After that, for equations that know the rates better. Returns that of the longest step.
    double replaceRates(Array rates);

    //- After any step that is kept, local or not, with the fields that it ends with
    void accept(const std::vector<double*>& fields);

    //- Call visit(t) for each sample before `end`, with the watched cells' fields as they were then.
    //  The samples are then forgotten.
    void replay(double end, const std::function<void(double t)>& visit);

private:
    const PackedMesh& mesh_;
    ClassEquations& equations_;
    std::optional<StepClasses> classes_;

    //- Each cell's greatest rate in the last attempt. One that is skipped keeps what it had.
    Array rates_;
    double lastStep_ = 0;
    bool foreseeing_ = false;

    std::vector<int> watched_;
    std::vector<StepClasses::Sample> samples_;

    //- What the split terms did to the watched cells before the last attempt; and its start
    std::vector<double> fedFirst_;
    double from_ = 0;

    std::vector<double*> fields_;

    std::vector<double> pick(const std::vector<double*>& fields) const;
    double rateOfLongestStep(const Array& rates, const Array& substeps) const;
    double rateOfLargestCell(const Array& rates) const;
    void adopt(Array substeps);
};

} // namespace sphereNumerics
