// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/GraticuleShapes.H"
#include "numerics/core/gaussRule.H"

namespace sphereNumerics
{
namespace
{

bool atPole(const GraticuleShapes::Angles& a)
{
    return std::abs(a.lat) >= pi / 2;
}

GraticuleShapes::Angles anglesOf(const Vec3& p)
{
    const bool pole = p.x * p.x + p.y * p.y < 1e-14;
    return pole ? GraticuleShapes::Angles{0, std::copysign(pi / 2, p.z)}
                : GraticuleShapes::Angles{longitude(p), latitude(p)};
}

//- The vertices' angles but for rounding, which is enough to find a lattice. Vertices mostly come
//  along one or two parallels, whose latitudes are found once.
std::vector<GraticuleShapes::Angles> roughAnglesOf(const std::vector<Vec3>& vertices)
{
    std::vector<GraticuleShapes::Angles> angles;
    angles.reserve(vertices.size());
    for (std::size_t i = 0; i < vertices.size(); ++i)
    {
        const Vec3& p = vertices[i];
        const auto level = [&](std::size_t back) {
            return i >= back && std::abs(p.z) < 0.9999
                   && std::abs(vertices[i - back].z - p.z) < 1e-15;
        };
        const std::size_t back = level(1) ? 1 : (level(2) ? 2 : 0);
        angles.push_back(back > 0 ? GraticuleShapes::Angles{longitude(p), angles[i - back].lat}
                                  : anglesOf(p));
    }
    return angles;
}

//- sin(x)/x
double sinc(double x)
{
    return x == 0 ? 1 : std::sin(x) / x;
}

//- Whether an edge is a parallel rather than a meridian, given that it is one of them
bool isParallel(const GraticuleShapes::Angles& a, const GraticuleShapes::Angles& b, double eastward)
{
    return !atPole(a) && !atPole(b) && std::abs(eastward) > std::abs(b.lat - a.lat);
}

} // namespace

EdgeShape classifyEdges(const Polygons& polygons, const Ranks& ranks, double rounding)
{
    const std::vector<GraticuleShapes::Angles> angles = roughAnglesOf(polygons.vertices);

    bool oblique = false;
    double lonStep = 2 * pi;
    double latStep = pi;
    for (int cell = 0; cell < polygons.size() && !oblique; ++cell)
    {
        for (int k = 0; k < polygons.nSides(cell); ++k)
        {
            const auto& a = angles[polygons.corner(cell, k)];
            const auto& b = angles[polygons.corner(cell, k + 1)];
            const double turn = atPole(a) || atPole(b) ? 0 : std::abs(b.lon - a.lon);
            const double across = std::min(turn, 2 * pi - turn);
            const double up = std::abs(b.lat - a.lat);
            oblique = oblique || std::min(across, up) > rounding * (5 + 50 * std::max(across, up));
            if (across > up) lonStep = std::min(lonStep, across);
            if (across < up) latStep = std::min(latStep, up);
        }
    }
    std::vector<double> found{oblique ? 1.0 : 0.0, -lonStep, -latStep};
    ranks.maximise(found);
    if (found[0] > 0) return {};

    // Among merged rings, no edge need be as short as the step.
    const auto countSteps = [&](double span, double shortest, const auto& angleOf)
    {
        for (const int parts : {1, 2, 3, 4, 5, 8, 9, 15, 16})
        {
            const double n = std::round(parts * span / shortest);
            const auto misses = [&](const GraticuleShapes::Angles& a)
            {
                const double i = angleOf(a) / span * n;
                return std::abs(i - std::rint(i)) * span / n > rounding;
            };
            if (n > 1e8 || (parts > 1 && span / n < 20 * rounding)) break;
            if (ranks.maximum(std::any_of(angles.begin(), angles.end(), misses) ? 1 : 0) == 0)
                return int(n);
        }
        return 0;
    };
    const int nLongitude = countSteps(2 * pi, -found[1], [](const auto& a) { return a.lon; });
    const int nLatitude = countSteps(pi, -found[2], [](const auto& a) { return a.lat + pi / 2; });
    if (nLongitude == 0 || nLatitude == 0) return {true, 0, 0};
    return {true, nLongitude, nLatitude};
}

GraticuleShapes::GraticuleShapes(Polygons& polygons, const EdgeShape& shape)
    : polygons_(polygons), period_(shape.nLongitude > 0 ? shape.nLongitude : 2 * pi),
      step_(2 * pi / period_)
{
    if (shape.nLongitude > 0)
    {
        angles_ = roughAnglesOf(polygons.vertices);
        const double n = shape.nLatitude;
        for (std::size_t i = 0; i < angles_.size(); ++i)
        {
            Angles& a = angles_[i];
            a.lon = std::rint(a.lon / step_);
            if (a.lon == period_) a.lon = 0;
            a.lat = (std::rint((a.lat / pi + 0.5) * n) - n / 2) / n * pi;
            polygons.vertices[i] = fromAngles(a.lon * step_, a.lat);
        }
    }
    else
    {
        std::transform(polygons.vertices.begin(), polygons.vertices.end(),
                       std::back_inserter(angles_), anglesOf);
    }
    boxes_.reserve(polygons.size());
    for (int cell = 0; cell < polygons.size(); ++cell)
        boxes_.push_back(enclose(cell));
}

//- Into [-period/2, period/2)
double GraticuleShapes::wrapped(double lon) const
{
    while (lon >= period_ / 2)
        lon -= period_;
    while (lon < -period_ / 2)
        lon += period_;
    return lon;
}

GraticuleShapes::Box GraticuleShapes::enclose(int cell) const
{
    Interval lat;
    Interval lon;
    double origin = -1;
    double winding = 0;
    bool touchesPole = false;
    for (int k = 0; k < polygons_.nSides(cell); ++k)
    {
        const Angles& a = angles_[polygons_.corner(cell, k)];
        lat.include(a.lat);
        touchesPole = touchesPole || atPole(a);
        if (atPole(a)) continue;
        if (origin < 0) origin = a.lon;
        lon.include(wrapped(a.lon - origin));
        winding += wrapped(angles_[polygons_.corner(cell, k + 1)].lon - a.lon);
    }
    if (!touchesPole && std::abs(winding) > period_ / 2)
    {
        return winding > 0 ? Box{-period_ / 2, period_, lat.low, pi / 2}
                           : Box{-period_ / 2, period_, -pi / 2, lat.high};
    }
    const double west = origin + lon.low;
    return {west < 0 ? west + period_ : west, lon.width(), lat.low, lat.high};
}

void GraticuleShapes::reorder(const std::vector<int>& order)
{
    std::vector<Box> boxes;
    boxes.reserve(order.size());
    for (const int cell : order)
        boxes.push_back(boxes_[cell]);
    boxes_.swap(boxes);
}

double GraticuleShapes::area(int cell) const
{
    const Box& b = boxes_[cell];
    return b.width * step_ * 2 * std::cos((b.north + b.south) / 2)
           * std::sin((b.north - b.south) / 2);
}

double GraticuleShapes::meridian(int cell) const
{
    return boxes_[cell].west + boxes_[cell].width / 2;
}

bool GraticuleShapes::sameShape(int a, int b) const
{
    const Box& p = boxes_[a];
    const Box& q = boxes_[b];
    return p.width == q.width && p.south == q.south && p.north == q.north
           && polygons_.nSides(a) == polygons_.nSides(b);
}

double GraticuleShapes::offset(int cell, double meridian) const
{
    return wrapped(this->meridian(cell) - meridian);
}

Vec3 GraticuleShapes::cellMean(int cell, double meridian) const
{
    const Box& b = boxes_[cell];
    const double lon = offset(cell, meridian) * step_;
    const double half = (b.north - b.south) / 2;
    const double middle = (b.north + b.south) / 2;
    const double meanCosine =
        (1 + std::cos(2 * middle) * sinc(2 * half)) / (2 * std::cos(middle) * sinc(half));
    const double ring = meanCosine * sinc(b.width * step_ / 2);
    return {ring * std::cos(lon), ring * std::sin(lon), std::sin(middle) * std::cos(half)};
}

GraticuleShapes::Arc GraticuleShapes::arc(int from, int to, double meridian) const
{
    const Angles& a = angles_[from];
    const Angles& b = angles_[to];
    const double eastward = wrapped(b.lon - a.lon);
    const double lat = (a.lat + b.lat) / 2;
    if (isParallel(a, b, eastward * step_))
    {
        return {{wrapped(a.lon + eastward / 2 - meridian) * step_, lat}, {eastward * step_ / 2, 0}};
    }
    const double lon = std::abs(a.lat) < std::abs(b.lat) ? a.lon : b.lon;
    return {{wrapped(lon - meridian) * step_, lat}, {0, (b.lat - a.lat) / 2}};
}

Vec3 GraticuleShapes::edgeMean(int from, int to, double meridian) const
{
    const Arc e = arc(from, to, meridian);
    const Vec3 p = sinc(e.half.lat) * fromAngles(e.middle.lon, e.middle.lat);
    const double shrink = sinc(e.half.lon);
    return {shrink * p.x, shrink * p.y, p.z};
}

double GraticuleShapes::edgeLength(int from, int to) const
{
    const Arc e = arc(from, to, 0);
    return 2 * (std::abs(e.half.lon) * std::cos(e.middle.lat) + std::abs(e.half.lat));
}

Vec3 GraticuleShapes::edgePoint(int from, int to, double s, double meridian) const
{
    const Arc e = arc(from, to, meridian);
    return fromAngles(e.middle.lon + s * e.half.lon, e.middle.lat + s * e.half.lat);
}

Vec3 GraticuleShapes::edgeTangent(int from, int to, double s, double meridian) const
{
    const Arc e = arc(from, to, meridian);
    const Frame frame(edgePoint(from, to, s, meridian));
    return unit(e.half.lon * frame.east + e.half.lat * frame.north);
}

void GraticuleShapes::quadrature(int cell, int n, const Square& part, double meridian,
                                 std::vector<WeightedPoint>& points) const
{
    const GaussRule& rule = gaussRule(n);
    const Box& b = boxes_[cell];
    const double width = b.width * step_;
    const double height = b.north - b.south;
    const double centre = offset(cell, meridian) * step_;

    // The first row is made on the equator; the others, and last itself, are scaled from it.
    const std::size_t first = points.size();
    points.resize(first + static_cast<std::size_t>(n) * n);
    WeightedPoint* const row = &points[first];
    for (int i = 0; i < n; ++i)
    {
        const double lon = centre + (part.a.at((1 + rule.nodes[i]) / 2) - 0.5) * width;
        row[i] = {{std::cos(lon), std::sin(lon), 0}, rule.weights[i] * width * part.a.width()};
    }
    for (int j = n - 1; j >= 0; --j)
    {
        const double lat = b.south + part.b.at((1 + rule.nodes[j]) / 2) * height;
        const double ring = std::cos(lat);
        const double z = std::sin(lat);
        const double weight = rule.weights[j] * height * part.b.width() * ring;
        for (int i = 0; i < n; ++i)
        {
            row[j * n + i] = {{ring * row[i].point.x, ring * row[i].point.y, z},
                              weight * row[i].weight};
        }
    }
}

int GraticuleShapes::firstCorner(int cell) const
{
    const Box& b = boxes_[cell];
    const auto distance = [&](int k)
    {
        const Angles& a = angles_[polygons_.corner(cell, k)];
        return (a.lat - b.south) + (atPole(a) ? 0 : std::abs(wrapped(a.lon - b.west)) * step_);
    };
    int first = 0;
    for (int k = 1; k < polygons_.nSides(cell) && distance(first) > 0; ++k)
    {
        if (distance(k) < distance(first)) first = k;
    }
    return first;
}

} // namespace sphereNumerics
