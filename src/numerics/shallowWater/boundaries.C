// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/boundaries.H"
#include "numerics/core/gaussRule.H"

namespace sphereNumerics::shallowWater
{
namespace
{

Vec3 mirrored(const Vec3& v, const Vec3& normal)
{
    return v - (2 * dot(v, normal)) * normal;
}

//- The most wave energy that can enter by an open edge in unit time, while `outflow` leaves by it.
//  Still water at the level of rest gives none, since the Riemann solver lets waves out only.
double greatestEnergyInflow(const Basin& basin, const BoundaryEdge& edge, double bottom,
                            double outflow)
{
    const double g = basin.planet.gravity;
    const double depth = std::max(edge.surface - bottom, basin.planet.dryDepth);
    const double speed = length(edge.momentum) / depth;
    const double head = g * std::abs(edge.surface - basin.restLevel) + speed * speed / 2;
    const double excess = outflow - edge.length * dot(edge.momentum, edge.normals[0]);
    return std::abs(outflow) * head + std::abs(excess) * speed * (std::sqrt(g * depth) + speed);
}

//- The like for an edge that has given values, from the cell's water: its discharge times a generous head
double greatestGivenInflow(const Basin& basin, const BoundaryEdge& edge, double surface,
                           double depth, double speed, double outflow)
{
    const double g = basin.planet.gravity;
    const double h = std::max(depth, std::cbrt(std::pow(outflow / edge.length, 2) / g));
    const double fastest = speed + (h > 0 ? std::abs(outflow) / (edge.length * h) : 0);
    return 2 * std::abs(outflow)
           * (g * std::abs(surface - basin.restLevel) + fastest * (std::sqrt(g * h) + fastest));
}

struct WaterColumn
{
    double surface;
    Vec3 momentum;
};

//- Against the water outside alone, a wave that meets an open edge at an angle a would be reflected by
//  R = (1 - cos a)/(1 + cos a). So R times what leaves is sent back in, which cancels that. The angle
//  is that of the flow, up to 60 degrees; energy can only leave.
WaterColumn absorbing(const Planet& planet, const Vec3& normal, double bottom,
                      const WaterColumn& inner, const WaterColumn& outside)
{
    const double depth = outside.surface - bottom;
    const double rise = inner.surface - outside.surface;
    const Vec3 flow = inner.momentum - outside.momentum;
    if (!planet.obliqueOutflow || depth <= 10 * std::abs(rise) || dot(flow, flow) == 0)
        return outside;
    const double celerity = std::sqrt(planet.gravity * depth);
    const double across = dot(flow, normal);
    const double cosine = std::max(std::abs(across) / length(flow), 0.5);

    // A flow with too little rise to be a wave is a current, and says nothing of the waves' angle.
    const double wavelike = std::min(1.0, celerity * std::abs(rise) / length(flow));
    const double height = wavelike * (1 - cosine) / (1 + cosine) * (rise + across / celerity) / 2;
    return {outside.surface + height, outside.momentum - celerity * height * normal};
}

//- The still water outside, with a wave that runs inward alone: its speed is 2 (c - the still c)
WaterColumn withIncomingWave(const Basin& basin, const BoundaryEdge& edge, double bottom)
{
    const bool land = edge.surface == bottom && bottom >= basin.restLevel;
    const double level = land ? basin.restLevel : edge.stillLevel(bottom);
    const double still = std::max(level - bottom, 0.0);
    const double depth = std::max(level + edge.given.value - bottom, 0.0);
    const double c = std::sqrt(basin.planet.gravity * depth);
    const double speed = std::clamp(2 * (c - std::sqrt(basin.planet.gravity * still)), -c, c);
    return {bottom + depth,
            (still > 0 ? depth / still : 0) * edge.momentum - depth * speed * edge.normals[0]};
}

//- The state at that level which has the inner one's invariant u + 2 c. No inflow is supercritical.
WaterColumn atHeldLevel(const Planet& planet, const BoundaryEdge& edge, double bottom,
                        const WaterColumn& inner)
{
    const double depth = std::max(edge.given.value - bottom, 0.0);
    const double innerDepth = std::max(inner.surface - bottom, 0.0);
    const Vec3 U = (innerDepth > planet.dryDepth ? 1 / innerDepth : 0) * inner.momentum;
    const double c = std::sqrt(planet.gravity * depth);
    const double change =
        std::max(2 * (std::sqrt(planet.gravity * innerDepth) - c), -c - dot(U, edge.normals[0]));
    return {std::max(edge.given.value, bottom), depth * (U + change * edge.normals[0])};
}

//- The inner state, mirrored about the river's discharge. Onto shallower water it falls at its critical depth.
WaterColumn ofRiver(const Planet& planet, const BoundaryEdge& edge, double bottom,
                    const WaterColumn& inner)
{
    const double q = edge.given.value;
    const double critical = std::cbrt(q * q / planet.gravity);
    const Vec3& normal = edge.normals[0];
    if (inner.surface - bottom >= critical)
        return {inner.surface, -(dot(inner.momentum, normal) + 2 * q) * normal};
    return q > 0 ? WaterColumn{bottom + critical, -q * normal} : inner;
}

//- Of an edge that is not closed, in true heights
WaterColumn outerState(const Basin& basin, const BoundaryEdge& edge, double bottom,
                       const WaterColumn& inner)
{
    const GivenAtEdge& given = edge.given;
    WaterColumn outside{edge.stillLevel(bottom), edge.momentum};
    switch (edge.driven() || given.kind == GivenAtEdge::level ? given.kind : GivenAtEdge::nothing)
    {
    case GivenAtEdge::river: return ofRiver(basin.planet, edge, bottom, inner);
    case GivenAtEdge::level: return atHeldLevel(basin.planet, edge, bottom, inner);
    case GivenAtEdge::wave: outside = withIncomingWave(basin, edge, bottom); break;
    case GivenAtEdge::outerFlow:
        outside = {std::max(given.value, bottom),
                   std::max(given.value - bottom, 0.0) * given.velocity};
        break;
    case GivenAtEdge::nothing: break;
    }
    return absorbing(basin.planet, edge.normals[0], bottom, inner, outside);
}

//- Both states have the heights that a step sees, which include the head
WaterColumn effectiveOuterState(const Basin& basin, int place, int cell, WaterColumn inner)
{
    inner.surface -= basin.headAt(cell);
    WaterColumn outer = outerState(basin, basin.rim[place], basin.bottom[cell], inner);
    outer.surface += basin.headAt(cell);
    return outer;
}

} // namespace

void measureBoundary(Basin& basin)
{
    const OrderedMesh& ordered = basin.mesh.ordered();
    const std::array<double, 3> points{0, gaussRule(2).nodes[0], gaussRule(2).nodes[1]};
    for (std::size_t i = 0; i < basin.rim.size(); ++i)
    {
        const OrderedMesh::Edge& edge = ordered.edge(ordered.rim()[i]);
        basin.rim[i].length = basin.planet.radius * ordered.shapes().edgeLength(edge.from, edge.to);
        for (std::size_t q = 0; q < points.size(); ++q)
        {
            basin.rim[i].normals[q] =
                cross(ordered.shapes().edgeTangent(edge.from, edge.to, points[q], 0),
                      ordered.shapes().edgePoint(edge.from, edge.to, points[q], 0));
        }
    }
}

void moveOutside(Basin& basin, const Array& newBottom, bool seaOutside)
{
    const OrderedMesh& ordered = basin.mesh.ordered();
    for (std::size_t i = 0; i < basin.rim.size(); ++i)
    {
        const int cell = ordered.edge(ordered.rim()[i]).left;
        double& surface = basin.rim[i].surface;
        if (surface != basin.bottom[cell]) continue;
        const bool floods = seaOutside && surface >= basin.restLevel;
        surface = floods ? std::max(newBottom[cell], basin.restLevel) : newBottom[cell];
    }
}

void WaterBoundary::putOuterState(const OnRim& at)
{
    const WaterWindows& w = sweep_.windows;
    const BoundaryEdge& edge = sweep_.basin.rim[at.place];
    const std::ptrdiff_t left = at.edgeSlot;
    const std::ptrdiff_t right = left + sweep_.basin.mesh.edgeWindow().stride();
    const auto& [x, y, z] = w.sideVelocity;
    const double bottom = sweep_.basin.effectiveBottom()[at.cell];
    const Vec3 inner{x[left], y[left], z[left]};
    const WaterColumn outer = effectiveOuterState(
        sweep_.basin, at.place, at.cell,
        {w.sideSurface[left], (w.sideSurface[left] - w.sideBottom[left]) * inner});
    w.sideSurface[right] = edge.closed() ? w.sideSurface[left] : outer.surface;
    w.sideBottom[right] = edge.closed() ? w.sideBottom[left] : bottom;
    const double depth = std::max(w.sideSurface[right] - w.sideBottom[right], 0.0);
    const double floor = std::max(depth, sweep_.basin.planet.dryDepth);
    const Vec3 velocity =
        edge.closed() ? mirrored(inner, edge.normals[0]) : depth / (floor * floor) * outer.momentum;
    x[right] = velocity.x;
    y[right] = velocity.y;
    z[right] = velocity.z;
}

//- A mirror image leaves rounding, and would give only about a river's discharge
void WaterBoundary::constrainFlux(const OnRim& at)
{
    const BoundaryEdge& edge = sweep_.basin.rim[at.place];
    if (edge.wall) sweep_.windows.mass[at.edgeSlot] = 0 - edge.given.value * edge.length;
}

void WaterBoundary::countOutflow(const OnRim& at)
{
    const Basin& basin = sweep_.basin;
    const BoundaryEdge& edge = basin.rim[at.place];
    if (edge.closed()) return;
    const WaterWindows& w = sweep_.windows;
    const double mass = w.mass[at.edgeSlot] * (w.mass[at.edgeSlot] > 0 ? w.supply[at.cellSlot] : 1);
    outflow_ += mass;
    const double bottom = basin.bottom[at.cell];
    const double depth = sweep_.start.depth[at.cell];
    const auto& [x, y, z] = w.velocity;
    energyInflow_ +=
        edge.driven()
            ? greatestGivenInflow(basin, edge, bottom + depth, depth,
                                  length({x[at.cellSlot], y[at.cellSlot], z[at.cellSlot]}), mass)
            : greatestEnergyInflow(basin, edge, bottom, mass);
}

void PolynomialBoundary::putOuterState(const OnRim& at)
{
    WaterBoundary::putOuterState(at);
    const BoundaryEdge& edge = sweep_.basin.rim[at.place];
    const int e = at.edgeSlot;
    const auto inner = [&](int term) {
        return Vec3{states_[1].left(term)[e], states_[2].left(term)[e], states_[3].left(term)[e]};
    };
    const auto putOuter = [&](int term, double surface, const Vec3& m)
    {
        const std::array values{surface, m.x, m.y, m.z};
        for (std::size_t i = 0; i < values.size(); ++i)
            states_[i].right(term)[e] = values[i];
    };
    if (!edge.closed())
    {
        const WaterColumn outer =
            effectiveOuterState(sweep_.basin, at.place, at.cell,
                                {states_[0].left(EdgeStates::mean)[e], inner(EdgeStates::mean)});
        putOuter(EdgeStates::mean, outer.surface, outer.momentum);
        putOuter(EdgeStates::slope, 0, {});
        return;
    }
    const double node = 1 / std::sqrt(3.0);
    const Vec3 first =
        mirrored(inner(EdgeStates::mean) - node * inner(EdgeStates::slope), edge.normals[1]);
    const Vec3 second =
        mirrored(inner(EdgeStates::mean) + node * inner(EdgeStates::slope), edge.normals[2]);
    putOuter(EdgeStates::mean, states_[0].left(EdgeStates::mean)[e], 0.5 * (first + second));
    putOuter(EdgeStates::slope, states_[0].left(EdgeStates::slope)[e],
             0.5 / node * (second - first));
}

} // namespace sphereNumerics::shallowWater
