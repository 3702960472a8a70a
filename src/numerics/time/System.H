// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <cmath>
#include <optional>

namespace sphereNumerics
{

//- For maxCo: its default, and the greatest at which a scheme is stable
struct CourantLimits
{
    double usual = 0.9;
    double greatest = 1;
};

//- Why a field's integral has changed since the start of the run, over all ranks
struct Budget
{
    //- What has left through the rim, less what has entered
    double outflow = 0;

    //- By sources and other terms
    double added = 0;
};

//- Equations that can try a step, and then keep it or not. Calls are collective.
class System
{
public:
    struct Trial
    {
        //- The greatest Courant number, divided by the step
        double rate;

        //- False if the first-order step under it broke its bounds
        bool monotone;

        //- How much the rate may well have grown by the end of the next step
        double growth = 1;
    };

    //- The updates of this rank's own cells that all attempts have made
    double cellSteps = 0;

    virtual ~System() = default;

    //- Whether the equations themselves change with time
    virtual bool forced() const = 0;

    //- From t, whatever the Courant number
    virtual double longestStep(double /*t*/) const { return HUGE_VAL; }

    virtual CourantLimits courantLimits() const { return {}; }

    //- Before an attempt from t, which would be sized for `rate`; `again` if the last was too long.
    //  Returns another rate if the cells have been given other shares of a step.
    virtual std::optional<double> review(double /*t*/, double /*rate*/, bool /*again*/)
    {
        return std::nullopt;
    }

    virtual Trial attempt(double from, double to) = 0;

    //- Keep the last attempt; an Error if it is not finite
    virtual void accept() = 0;
};

} // namespace sphereNumerics
