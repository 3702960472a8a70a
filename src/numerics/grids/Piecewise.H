// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/Vec3.H"

#include <Eigen/Core>

#include <algorithm>
#include <vector>

namespace sphereNumerics
{

//- Functions of an angle that are polynomials between some breaks. On each piece, all are 0 but
//  `width` consecutive ones. Beyond the ends, the last pieces go on.
template<int width>
class Piecewise
{
public:
    using Values = Eigen::Array<double, width, 1>;

    //- The functions from `first` on. Periodic ones wrap round.
    struct At
    {
        int first;
        Values values;
    };

    //- Ascending. Periodic ones span a turn.
    std::vector<double> breaks;

    int size = 0;
    bool periodic = false;

    //- Lagrange's functions: each is 1 at its own node, and 0 at the others. Where `width` nodes
    //  cannot be centred on a piece, it has 6 at most.
    static Piecewise interpolating(const std::vector<double>& nodes, bool periodic);

    //- B-splines on equal pieces. At an end, all are 0 but one.
    static Piecewise splines(double from, double to, int nPieces, bool periodic);

    //- The same direction, in the turn that is centred on the breaks
    double wrapped(double x) const
    {
        const double start = (breaks.front() + breaks.back()) / 2 - pi;
        return x >= start && x < start + 2 * pi ? x
                                                : x - 2 * pi * std::floor((x - start) / (2 * pi));
    }

    At at(double x) const
    {
        const auto [piece, s] = locate(x);
        Values sum = piece->powers.col(width - 1);
        for (int power = width - 2; power >= 0; --power)
            sum = s * sum + piece->powers.col(power);
        return {piece->first, sum};
    }

    At slopeAt(double x) const;

private:
    //- A function in each row, by the powers of the share of the piece
    using Polynomials = Eigen::Array<double, width, width>;

    struct Piece
    {
        int first;
        double perLength;
        Polynomials powers;
    };

    std::vector<Piece> pieces_;

    //- The mean number of pieces in a radian
    double density_ = 0;

    //- Breaks are nearly even, so a guess is nearly right
    std::pair<const Piece*, double> locate(double x) const
    {
        x = wrapped(x);
        const int last = static_cast<int>(pieces_.size()) - 1;
        int i = static_cast<int>(std::clamp((x - breaks.front()) * density_, 0.0, double(last)));
        while (i > 0 && x < breaks[i])
            --i;
        while (i < last && x >= breaks[i + 1])
            ++i;
        return {&pieces_[i], (x - breaks[i]) * pieces_[i].perLength};
    }
};

} // namespace sphereNumerics
