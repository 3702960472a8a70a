// SPDX-License-Identifier: GPL-3.0-or-later
// A scalar problem on the unit sphere, run without OpenFOAM.
#pragma once

#include "numerics/reconstruction/limiters.H"
#include "numerics/scalar/ScalarSystem.H"
#include "numerics/time/StepControl.H"

#include <random>

namespace sphereNumerics::testing
{

using Scheme = Method;

inline Scheme godunov()
{
    return {Method::godunov};
}

inline Scheme grp(Limiter limiter = {})
{
    return {Method::grp, limiter};
}

inline Scheme highOrder(int order = 7, bool bounded = true)
{
    return {Method::highOrder, bounded ? Limiter() : limiters::None(), order};
}

Expression formula(const std::string& source);

//- "web", "cubed" or "icosahedral", with about n cells round the equator
Polygons mesh(const std::string& type, int n);

//- The same cells, in a random order and each from a random corner
Polygons shuffled(const Polygons& polygons, unsigned seed, std::vector<int>* order = nullptr);

//- An axis that no mesh favours, and s = axis . x
inline const Vec3 tiltedAxis{0.48, 0.6, 0.64};
inline const std::string tilted = "(0.48*x + 0.6*y + 0.64*z)";

//- Potentials of every form of Basis, with random coefficients
std::vector<std::string> randomPotentials(std::mt19937& random);

struct Simulation
{
    OrderedMesh ordered;
    Ranks ranks;
    PackedMesh packed;
    PreparedFlux flux;
    ScalarSystem system;
    StepControl control;
    double t = 0;
    std::vector<double> initial;
    Expression initialFormula;

    Simulation(const Polygons& polygons, const std::string& h);
    Simulation(const Polygons& polygons, const std::string& h, const std::string& u0,
               const Scheme& scheme);

    void start(const std::vector<double>& values, const Scheme& scheme);
    Simulation& runTo(double end);

    std::vector<double> u() const;
    std::vector<double> averages(const std::string& source) const;

    //- Of the flow round an axis, now
    std::vector<double> exact(const Vec3& axis = tiltedAxis) const;

    double integral(const std::vector<double>& values) const;

    //- The area integral of |u - reference|
    double distance(const std::vector<double>& reference) const;

    double relativeL2(const std::vector<double>& reference) const;
};

double greatestDifference(const std::vector<double>& a, const std::vector<double>& b);

} // namespace sphereNumerics::testing
