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

struct WaterColumn
{
    double surface;
    Vec3 momentum;
};

//- The outer state of an open edge, in true heights. Against the water outside alone, a wave that meets the edge at
//  an angle a would be reflected by R = (1 - cos a)/(1 + cos a). So R times what leaves is sent back
//  in, which cancels that. The angle is that of the flow, up to 60 degrees; energy can only leave.
WaterColumn outerState(const Basin& basin, const BoundaryEdge& edge, double bottom,
                       const WaterColumn& inner)
{
    const double level = edge.stillLevel(bottom);
    const double depth = level - bottom;
    const double rise = inner.surface - level;
    const Vec3 flow = inner.momentum - edge.momentum;
    if (!basin.planet.obliqueOutflow || depth <= 10 * std::abs(rise) || dot(flow, flow) == 0)
        return {level, edge.momentum};
    const double celerity = std::sqrt(basin.planet.gravity * depth);
    const double across = dot(flow, edge.normals[0]);
    const double cosine = std::max(std::abs(across) / length(flow), 0.5);

    // A flow with too little rise to be a wave is a current, and says nothing of the waves' angle.
    const double wavelike = std::min(1.0, celerity * std::abs(rise) / length(flow));
    const double height = wavelike * (1 - cosine) / (1 + cosine) * (rise + across / celerity) / 2;
    return {level + height, edge.momentum - celerity * height * edge.normals[0]};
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
    w.sideSurface[right] = edge.wall ? w.sideSurface[left] : outer.surface;
    w.sideBottom[right] = edge.wall ? w.sideBottom[left] : bottom;
    const double depth = std::max(w.sideSurface[right] - w.sideBottom[right], 0.0);
    const double floor = std::max(depth, sweep_.basin.planet.dryDepth);
    const Vec3 velocity =
        edge.wall ? mirrored(inner, edge.normals[0]) : depth / (floor * floor) * outer.momentum;
    x[right] = velocity.x;
    y[right] = velocity.y;
    z[right] = velocity.z;
}

//- A mirror image leaves rounding
void WaterBoundary::constrainFlux(const OnRim& at)
{
    if (sweep_.basin.rim[at.place].wall) sweep_.windows.mass[at.edgeSlot] = 0;
}

void WaterBoundary::countOutflow(const OnRim& at)
{
    const Basin& basin = sweep_.basin;
    const BoundaryEdge& edge = basin.rim[at.place];
    if (edge.wall) return;
    const double mass = sweep_.windows.mass[at.edgeSlot] * sweep_.windows.supply[at.cellSlot];
    outflow_ += mass;
    energyInflow_ += greatestEnergyInflow(basin, edge, basin.bottom[at.cell], mass);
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
    if (!edge.wall)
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
