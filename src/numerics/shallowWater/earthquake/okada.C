// SPDX-License-Identifier: GPL-3.0-or-later
// The surface's uplift, in the symbols of Okada, Bull. Seismol. Soc. Am. 75 (1985). x runs along
// the strike from the start of the lower edge, which is at the depth d, and y to its left:
//
//     p = y cos(dip) + d sin(dip),    q = y sin(dip) - d cos(dip),
//     uplift = f(x, p) - f(x, p - W) - f(x - L, p) + f(x - L, p - W).
//
// The sphere is laid flat so that distances and bearings from the fault's place are true.
#include "numerics/shallowWater/earthquake/okada.H"

#include <algorithm>

namespace sphereNumerics::shallowWater
{

Uplift::Uplift(const Fault& fault, double radius)
    : fault_(fault), radius_(radius), sinDip_(std::sin(fault.dip)), cosDip_(std::cos(fault.dip)),
      strikeSlip_(fault.slip * std::cos(fault.rake)), dipSlip_(fault.slip * std::sin(fault.rake))
{
    const Frame frame(fault.place);
    along_ = std::sin(fault.strike) * frame.east + std::cos(fault.strike) * frame.north;
    left_ = cross(frame.up, along_);
    if (cosDip_ < 1e-6) cosDip_ = 0;
}

double Uplift::ofCorner(double xi, double eta, double q) const
{
    constexpr double elasticity = 0.5; // mu/(lambda + mu)
    const double s = sinDip_;
    const double c = cosDip_;
    const double X = std::sqrt(xi * xi + q * q);
    const double R = std::sqrt(X * X + eta * eta);
    const double d = eta * s - q * c;
    if (R + d <= 0) return 0; // At a corner that is in the surface

    // R + eta and R + xi, without their cancellation. Terms that they would make infinite drop out.
    const double rEta = eta >= 0 ? R + eta : X * X / (R - eta);
    const double rXi = xi >= 0 ? R + xi : (eta * eta + q * q) / (R - xi);
    const auto over = [](double a, double b) { return b == 0 ? 0 : a / b; };
    const double logEta = rEta > 0 ? std::log(rEta) : -std::log(R - eta);

    const double I4 = elasticity * (c == 0 ? -q / (R + d) : (std::log(R + d) - s * logEta) / c);
    const double cI5 =
        2 * elasticity * std::atan(over(eta * (X + q * c) + X * (R + X) * s, xi * (R + X) * c));
    const double ofStrike = over(d * q / R + q * s, rEta) + I4 * s;
    const double ofDip = over(d * q, R * rXi) + s * (std::atan(over(xi * eta, q * R)) - cI5);
    return -(strikeSlip_ * ofStrike + dipSlip_ * ofDip) / (2 * pi);
}

Vec3 Uplift::coordinates(const Vec3& point) const
{
    const double sine = length(cross(fault_.place, point));
    const double stretch = radius_ * (sine > 1e-8 ? angleBetween(fault_.place, point) / sine : 1);
    const double W = fault_.width;
    const double x = stretch * dot(point - fault_.place, along_) + fault_.length / 2;
    const double y = stretch * dot(point - fault_.place, left_) + fault_.upDip * W * cosDip_;
    const double d = fault_.depthOfTop + W * sinDip_;

    // The antipode has no bearing, so any will do.
    const bool opposite = sine <= 1e-8 && dot(fault_.place, point) < 0;
    return {opposite ? pi * radius_ : x, y * cosDip_ + d * sinDip_, y * sinDip_ - d * cosDip_};
}

double Uplift::operator()(const Vec3& point) const
{
    const auto [x, p, q] = coordinates(point);
    const double L = fault_.length;
    const double W = fault_.width;
    return ofCorner(x, p, q) - ofCorner(x, p - W, q) - ofCorner(x - L, p, q)
           + ofCorner(x - L, p - W, q);
}

double Uplift::distance(const Vec3& point) const
{
    const auto [x, p, q] = coordinates(point);
    const double along = std::max(-x, x - fault_.length);
    const double down = std::max(-p, p - fault_.width);
    const bool offCorner = along > 0 && down > 0;
    return length(offCorner ? Vec3{along, down, q} : Vec3{std::max(along, down), 0, q}) / radius_;
}

} // namespace sphereNumerics::shallowWater
