// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/gaussRule.H"
#include "numerics/shallowWater/PolynomialWater.H"
#include "numerics/sweep/traversal.H"
#include "numerics/shallowWater/polynomialStates-inl.H"

#include <utility>

namespace sphereNumerics::shallowWater
{

class BottomPass final : public Pass, public Boundary
{
    PolynomialWater& water_;
    const Basin& basin_;
    EdgeStates& states_;

    //- In the cell window
    Vectors gradients_;

public:
    explicit BottomPass(PolynomialWater& water)
        : water_(water), basin_(water.basin), states_(water.states[0])
    {
        gradients_.fill(Array(basin_.mesh.cellWindow().size));
    }

    HWY_FLATTEN void reconstruct(const Run& run) override
    {
        water_.reconstruction.evaluate(run, basin_.effectiveBottom().data(), states_);
        const auto body = [&](const auto& cells)
        {
            const Slope b = slopeOfField(cells, basin_.effectiveBottom().data());
            const RecordRows axes(basin_.axes, cells.self().whole);
            write(cells.self().window,
                  fused(b.x) * axes.vector(CellAxes::east) + b.y * axes.vector(CellAxes::north),
                  rowsOf(gradients_));
        };
        forEachCell(basin_.mesh, run, body);
    }

    void putOuterState(const OnRim& at) override
    {
        const bool wall = basin_.rim[at.place].wall;
        const int e = at.edgeSlot;
        states_.right(EdgeStates::mean)[e] =
            wall ? states_.left(EdgeStates::mean)[e] : basin_.effectiveBottom()[at.cell];
        states_.right(EdgeStates::slope)[e] = wall ? states_.left(EdgeStates::slope)[e] : 0;
    }

    HWY_FLATTEN void solve(const Run& run) override
    {
        const Window window = basin_.mesh.edgeWindow();
        const auto body = [&](int i, const auto& left, const auto& right)
        {
            const GaussPoints points(water_, linkTo(run.first, window, i));
            for (int q = 0; q < points.count; ++q)
            {
                const RecordRows axes(water_.points[q], points.edges.whole);
                const V3 place =
                    cross(axes.vector(EdgeAxes::normal), axes.vector(EdgeAxes::tangent));
                const auto put = [&](int hand, const auto& cell)
                {
                    double* const rows =
                        &water_.bottoms[q].values[BottomAtGaussPoints::place(run.first + i, hand)];
                    store(points.value(states_, hand, q), rows);
                    store(dot(read(cell.window, rowsOf(gradients_)), place),
                          rows + std::ptrdiff_t{packet} * BottomAtGaussPoints::leftTilt);
                };
                put(0, left);
                put(1, right);
            }
        };
        forEachEdge(basin_.mesh, run, body);
    }

    void collect(const Run& /*cells*/) override {}
};

namespace
{

//- From 0 to 1: how far each cell is too shallow for a polynomial, against a rise of the bottom
//  that the surface shares, as at a shore. Returns whether any is.
HWY_FLATTEN bool findShallows(const Basin& basin, const Water& water, Array& shallow)
{
    V greatest = all(0);
    const double* const bottoms = basin.effectiveBottom().data();
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        const Slope bottom = slopeOfField(cells, bottoms);
        const Slope surface =
            slopeOf(cells, [&](const auto& at)
                    { return at.whole.read(water.depth.data()) + at.whole.read(bottoms); });
        const V rough = hn::Min(bottom.highest - bottom.lowest, surface.highest - surface.lowest)
                        + all(100 * basin.planet.dryDepth);
        const V value = ramp(rough + rough - self.read(water.depth.data()), rough);
        self.write(value, shallow.data());
        greatest = hn::Max(greatest, hn::IfThenElseZero(cells.inverseArea() > all(0), value));
    };
    forAllCells(basin.mesh, body);
    return greatestOf(greatest) > 0;
}

//- A parallel whose curvature is over three times the sphere's, unless it is too short to show that
bool isTight(const OrderedMesh& mesh, int edge)
{
    const Vec3& a = mesh.polygons().vertices[mesh.edge(edge).from];
    const Vec3& b = mesh.polygons().vertices[mesh.edge(edge).to];
    const Vec3 chord = b - a;
    return mesh.graticule() && !mesh.edge(edge).onRim() && std::abs(a.z) > 0.95
           && std::abs(chord.z) < 1e-9 * length(chord)
           && length(chord) > 0.01 * std::hypot(a.x, a.y);
}

//- With one-sided parabolas, waves that run along a wall would grow
constexpr int rimDegree = 1;

//- At the edges of cells that have fitted weights. Grid lines need none.
constexpr double fittedShearDamping = 0.2;

} // namespace

PolynomialWater::PolynomialWater(const Basin& where, const Method& method)
    : basin(where), reconstruction(basin.mesh, method.degree(), isTight, rimDegree),
      moments(basin.mesh.ordered()), limiter(method.limiter),
      bent(basin.mesh.nEdges() / packet, false), states{EdgeStates(basin.mesh),
                                                        EdgeStates(basin.mesh),
                                                        EdgeStates(basin.mesh),
                                                        EdgeStates(basin.mesh)},
      shearDamping(basin.mesh.nEdges(), 0), smoothness_(basin.mesh), limits_(basin.mesh),
      shallow_(basin.mesh.nCells())
{
    const OrderedMesh& mesh = basin.mesh.ordered();
    std::vector<bool> tight(mesh.nEdges());
    for (int e = 0; e < mesh.nEdges(); ++e)
    {
        tight[e] = isTight(mesh, e);
        if (tight[e]) bent[e / packet] = true;
        const auto fitted = [&](int cell)
        { return cell >= 0 && !reconstruction.lines.serves[cell]; };
        shearDamping[e] =
            (fitted(mesh.edge(e).left) || fitted(mesh.edge(e).right)) ? fittedShearDamping : 0;
    }
    const int nPoints = std::count(bent.begin(), bent.end(), true) > 0 ? 3 : 2;
    const std::array rules{gaussRule(2), gaussRule(3)};
    for (int q = 0; q < nPoints; ++q)
    {
        const auto pointOf = [&](int e) -> EdgeAxes::Point
        {
            if (q == 2) return {0, tight[e] ? rules[1].weights[1] : 0};
            const GaussRule& rule = rules[tight[e] ? 1 : 0];
            return {q == 0 ? rule.nodes.front() : rule.nodes.back(), rule.weights[0]};
        };
        points.emplace_back(mesh, basin.planet.radius, pointOf);
        bottoms.emplace_back(mesh.nEdges());
    }
}

void PolynomialWater::survey(const Water& water, const Totals& totals, Array& surface)
{
    if (std::exchange(nMoves_, basin.nMoves) != basin.nMoves)
    {
        BottomPass pass(*this);
        traverse(basin.mesh, pass, pass);
        smoothness_.measure(reconstruction, basin.effectiveBottom().data(), states[0]);
        bottomMismatch_ = smoothness_.mismatch;
    }
    std::transform(water.depth.begin(), water.depth.end(), basin.effectiveBottom().begin(),
                   surface.begin(), std::plus<>());

    const PackedMesh& mesh = basin.mesh;
    const int nCells = mesh.ordered().nCells();
    Array& trouble = limits_.trouble;
    smoothness_.measure(reconstruction, surface.data(), states[0]);
    // A jump of under a thousandth of the depth is no bore, but a barely resolved wave.
    for (int cell = 0; cell < nCells; ++cell)
        smoothness_.mismatch[cell] -= 1e-3 * water.depth[cell];
    limits_.find(mesh, smoothness_, totals.surface, keepsBounds(limiter));

    // The terms of order 4 mean nothing where the bottom's polynomials miss by the whole depth.
    for (int cell = 0; cell < nCells; ++cell)
    {
        const double miss = bottomMismatch_[cell];
        const double depth = water.depth[cell];
        if (miss > depth)
            trouble[cell] = miss < 2 * depth ? std::max(trouble[cell], miss / depth - 1) : 1;
    }

    // The least influence of dry land on a polynomial would stir a lake at rest.
    if (findShallows(basin, water, shallow_))
    {
        smoothness_.measure(reconstruction, shallow_.data(), states[0]);
        for (int cell = 0; cell < nCells; ++cell)
            trouble[cell] =
                std::min(1.0, trouble[cell] + shallow_[cell] + 1e6 * smoothness_.mismatch[cell]);
    }
    mesh.ranks().exchange({trouble.data()});
    troubled_ = std::any_of(trouble.begin(), trouble.begin() + nCells,
                            [](double share) { return share > 0; });
}

} // namespace sphereNumerics::shallowWater
