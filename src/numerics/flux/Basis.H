// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/Expansion.H"
#include "numerics/flux/Survey.H"

namespace sphereNumerics
{

//- The fewest functions f_k for which every edge's flux is G(u) = sum of c_k f_k(u), up to a
//  constant that no update sees. Its form tells the kernels how to solve a Riemann problem.
struct Basis
{
    enum class Form
    {
        linear,    // u
        quadratic, // (u - sonic)^2
        single,    // Any one function, so that all edges share their sonic points
        chebyshev, // T_1 ... T_size on the range
        several    // Any functions
    };

    Form form = Form::linear;
    int size = 1;
    Interval range;
    double sonic = 0;

    //- From the sources to the functions of x and t that multiply each f_k. The sources are the
    //  terms' r, or an inseparable potential at the Chebyshev points.
    Matrix mixing;

    //- The f_k; and the f_k followed by their slopes. Not for the Chebyshev form.
    //  Beyond the range, u counts as its end.
    Program values;
    Program valuesAndSlopes;

    //- The minima and maxima of a single function, and the extrema of its slope
    std::vector<Landmark> minima;
    std::vector<Landmark> maxima;
    std::vector<Landmark> inflections;

    //- All its minima and maxima, and whether it rises before the first
    std::vector<double> turns;
    bool risesAtFirst = true;

    //- On |f_k'''|
    std::vector<double> thirdDerivativeBounds{0};

    //- G(u) = c u
    Basis();

    Basis(const Potential& potential, const Expansion& expansion);

    //- Intervals of u this narrow are taken to hold no inflection of G
    double resolution() const { return range.width() / Survey::nIntervals; }

private:
    void compile(const std::vector<Expression>& functions, bool clamped);
    void useOne(const Expression& f);
    void useChebyshev(int degree);
    void useSeveral(const std::vector<Expression>& functions);
};

} // namespace sphereNumerics
