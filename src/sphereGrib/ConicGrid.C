// SPDX-License-Identifier: GPL-3.0-or-later
// The conformal cone on an ellipsoid. A stereographic plane is the cone that is flat.
#include "sphereGrib/ConicGrid.H"

#include "numerics/core/Error.H"

#include <algorithm>

namespace sphereGrib
{

using sphereNumerics::pi;

double ConicGrid::flattening(double lat) const
{
    const double e = eccentricity_ * std::sin(lat);
    return std::pow((1 - e) / (1 + e), eccentricity_ / 2);
}

double ConicGrid::spread(double lat) const
{
    return std::tan(pi / 4 - lat / 2) / flattening(lat);
}

ConicGrid::ConicGrid(const GribField& field)
{
    const auto number = [&](const std::string& key)
    {
        if (const auto found = field.number(key)) return *found;
        throw sphereNumerics::Error("it lacks the key " + key);
    };
    const auto angle = [&](const std::string& key) { return number(key + "InDegrees") * pi / 180; };
    const bool oblate = field.number("earthIsOblate") == 1;
    const double radius = number(oblate ? "earthMajorAxisInMetres" : "radius");
    if (!(radius > 6e6 && radius < 7e6))
        throw sphereNumerics::Error("it gives the Earth no likely size");
    if (oblate)
        eccentricity_ = std::sqrt(1 - std::pow(number("earthMinorAxisInMetres") / radius, 2));

    const bool flat = field.text("gridType") != "lambert";
    side_ =
        (flat ? number("southPoleOnProjectionPlane") == 0 : angle("Latin1") + angle("Latin2") > 0)
            ? 1
            : -1;
    meridian_ = angle(flat ? "orientationOfTheGrid" : "LoV");

    // The latitudes at which the scale is true
    const double a =
        std::min(flat ? std::abs(angle("LaD")) : side_ * angle("Latin1"), pi / 2 - 1e-7);
    const double b = flat ? a : side_ * angle("Latin2");
    const auto parallel = [&](double lat)
    { return std::cos(lat) / std::sqrt(1 - std::pow(eccentricity_ * std::sin(lat), 2)); };
    if (!flat)
        cone_ = std::abs(a - b) < 1e-6
                    ? std::sin(a)
                    : std::log(parallel(a) / parallel(b)) / std::log(spread(a) / spread(b));
    scale_ = radius * parallel(a) / (cone_ * std::pow(spread(a), cone_));

    const double distance =
        scale_ * std::pow(spread(side_ * angle("latitudeOfFirstGridPoint")), cone_);
    const double turn =
        cone_ * std::remainder(angle("longitudeOfFirstGridPoint") - meridian_, 2 * pi);
    first_ = {distance * std::sin(turn), -side_ * distance * std::cos(turn)};
    steps_ = {(number("iScansNegatively") == 1 ? -1 : 1) * number("DxInMetres"),
              (number("jScansPositively") == 1 ? 1 : -1) * number("DyInMetres")};
}

sphereNumerics::Vec3 ConicGrid::point(int column, int row) const
{
    const double x = first_[0] + column * steps_[0];
    const double y = first_[1] + row * steps_[1];
    const double wanted = std::pow(std::hypot(x, y) / scale_, 1 / cone_);
    double lat = pi / 2 - 2 * std::atan(wanted);
    for (int i = 0; eccentricity_ > 0 && i < 5; ++i)
        lat = pi / 2 - 2 * std::atan(wanted * flattening(lat));
    return sphereNumerics::fromAngles(meridian_ + std::atan2(x, -side_ * y) / cone_, side_ * lat);
}

} // namespace sphereGrib
