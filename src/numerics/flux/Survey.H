// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Interval.H"
#include "numerics/expressions/Program.H"

namespace sphereNumerics
{

//- A point of a function's graph
struct Landmark
{
    double u;
    double value;
};

//- What a fine sampling shows of a function f(u) on a range
class Survey
{
public:
    static constexpr int nIntervals = 4096;

    Survey(const Expression& f, const Interval& range);

    //- Why f cannot serve as a flux there; empty if it can
    std::string fault() const;

    const std::vector<double>& values() const { return values_; }

    //- The interior minima (sign = 1) or maxima (sign = -1) of f
    std::vector<Landmark> extrema(int sign) const;

    //- The interior extrema of f'
    std::vector<Landmark> inflections() const;

    //- A bound on |f'''|; large at a kink
    double thirdDerivativeBound() const;

private:
    struct Sample
    {
        double u;
        double value;
        double slope;
    };

    Program program_;
    std::vector<double> u_;
    std::vector<double> values_;
    std::vector<double> slopes_;

    Sample at(double u) const;
    std::string faultBetween(const Sample& a, const Sample& b, double noise, int& budget) const;
};

} // namespace sphereNumerics
