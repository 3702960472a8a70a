// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "Simulation.H"

namespace sphereNumerics::testing
{

//- The mean error on two meshes
struct Study
{
    double coarse;
    double fine;

    //- Against an expression if there is one, else against the flow round the tilted axis
    Study(const std::string& type, int n, const Scheme& scheme, const std::string& h,
          const std::string& u0, double end, const std::string& exact = "")
    {
        const auto error = [&](int size)
        {
            Simulation s(mesh(type, size), h, u0, scheme);
            s.runTo(end);
            return s.distance(exact.empty() ? s.exact() : s.averages(exact)) / (4 * pi);
        };
        coarse = error(n);
        fine = error(2 * n);
    }

    double order() const { return std::log2(coarse / fine); }
};

inline const std::string burgers = tilted + "*u^2/2";

} // namespace sphereNumerics::testing
