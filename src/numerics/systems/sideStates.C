// SPDX-License-Identifier: GPL-3.0-or-later
// The states at a cell's sides, in the middle of a step. As in GRP for a scalar (section 5 of the
// paper), each component is a limited plane, which is advanced by half a step:
//
//     side = q + dx . grad q + (dt/2) dq/dt,    dq/dt = -(sum over the probes of F)/(2 r).
//
// The four probes lie a distance r from the centroid and face outward, so their fluxes give div F
// for any law, with no derivative of it.
//
// If a side would have under a fifth of the cell's own value of anything that must stay positive,
// all sides are drawn towards the cell's state: Zhang and Shu, J. Comput. Phys. 229 (2010).
#include "numerics/reconstruction/Slope-inl.H"
#include "numerics/systems/plumbing/LawSweep.H"
#include "numerics/systems/plumbing/Pair-inl.H"

namespace sphereNumerics::systems
{

constexpr double leastPositiveShare = 0.2;

//- Where a positive field varies by more than this factor round a cell, all slopes fade, and are gone at twice
//  as much. Else a thin layer could lose its mass but keep its momentum, and so speed up without end.
constexpr double steepestRatio = 10;

//- How much of their room the slopes of the boldest limiter may use. A smooth peak needs all of it. At a jump,
//  that would double the overshoot; and a flux that is not convex could settle on a false shock.
HWY_INLINE V shareOfRoom(const Slope& slope, double spread, bool convex)
{
    constexpr double cautious = 0.7;
    if (!convex) return all(cautious);
    const V jump =
        hn::Min(positivePart((slope.highest - slope.lowest) * all(20 / (spread + 1e-300)) - all(1)),
                all(1));
    return all(1) - fused(1 - cautious) * jump;
}

//- Some sets of a block's rows, at a vector of its cells
struct SetsAt
{
    double* first;
    std::ptrdiff_t setStride;

    HWY_INLINE SetsAt(BlockRows& rows, std::ptrdiff_t setSize, std::ptrdiff_t column)
        : first(rows[0] + column), setStride(setSize * Program::block)
    {
    }

    HWY_INLINE double* at(std::ptrdiff_t set, std::ptrdiff_t row) const
    {
        return first + set * setStride + row * Program::block;
    }

    HWY_INLINE V operator()(int set, int row) const { return load(at(set, row)); }
    HWY_INLINE void put(int set, int row, V value) const { store(value, at(set, row)); }
};

//- The slopes, and the states at the probes, each in its own axes
HWY_NOINLINE HWY_FLATTEN void findProbes(const LawSweep& sweep, const Run run)
{
    const Law& law = sweep.on.law;
    const int n = law.size();
    const Table start = sweep.start.table();
    const Limiter limiter = sweep.method.limiter;
    const bool bold = std::holds_alternative<limiters::BarthJespersen>(limiter);
    const bool convex = law.seemsConvex();
    const std::vector<int>& positiveRows = sweep.on.positiveRows;
    const V sloped = all(sweep.method.kind == Method::godunov ? 0 : 1);

    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        const FrameRows frames(sweep.on.frames, cells);
        const SetsAt slopes(sweep.windows.slopes, n, self.first - run.first);
        const SetsAt probes(sweep.windows.states, n, self.first - run.first);
        V kept = sloped - sloped * self.read(sweep.flat);
        for (const int row : positiveRows)
        {
            const Slope round = slopeOfField(cells, start[row]);
            kept = kept
                   * fraction(positivePart(all(2 * steepestRatio) * round.lowest - round.highest),
                              round.highest);
        }
        const V reach = frames.reach();
        cells.prefetchRecords();

        // Returns the values east, north, west and south
        const auto limit = [&](int row, Slope slope)
        {
            prefetchAhead(start[row] + self.first, sizeof(double) * 2 * run.ahead);
            prefetchAhead(sweep.result[row] + self.first, 0);
            const V share = bold ? shareOfRoom(slope, sweep.spreads[row], convex) : all(1);
            slope.scale(kept * slope.factor(cells, limiter, share));
            slopes.put(0, row, slope.x);
            slopes.put(1, row, slope.y);
            const V x = reach * slope.x;
            const V y = reach * slope.y;
            return std::array{slope.centre + x, slope.centre + y, slope.centre - x,
                              slope.centre - y};
        };
        for (const Law::Field& field : law.fields)
        {
            const int row = field.first;
            if (!field.isVector)
            {
                const std::array q = limit(row, slopeOfField(cells, start[row]));
#pragma GCC unroll 4
                for (int probe = 0; probe < 4; ++probe)
                    probes.put(probe, row, q[probe]);
                continue;
            }
            const auto beside = [&](int k)
            {
                const auto other = cells.neighbour(k).whole;
                return Pair{other.read(start[row]), other.read(start[row + 1])}.outOf(
                    frames(k, SideFrames::turn));
            };
            const std::array east =
                limit(row, {cells, self.read(start[row]), [&](int k) { return beside(k).x; }});
            const std::array north = limit(
                row + 1, {cells, self.read(start[row + 1]), [&](int k) { return beside(k).y; }});
            const Pair turned[] = {{east[0], north[0]},
                                   {north[1], hn::Neg(east[1])},
                                   {hn::Neg(east[2]), hn::Neg(north[2])},
                                   {hn::Neg(north[3]), east[3]}};
#pragma GCC unroll 4
            for (int probe = 0; probe < 4; ++probe)
            {
                probes.put(probe, row, turned[probe].x);
                probes.put(probe, row + 1, turned[probe].y);
            }
        }
    };
    forEachCell(sweep.on.mesh, run, body);
}

//- From the probes' fluxes to the sides' states, in the cells' axes
HWY_NOINLINE HWY_FLATTEN void advanceSides(const LawSweep& sweep, const Run run)
{
    const Law& law = sweep.on.law;
    const int n = law.size();
    const Table start = sweep.start.table();
    const V quarterStep = all(sweep.dt / 4 / sweep.on.radius);
    const V sloped = all(sweep.method.kind == Method::godunov ? 0 : 1);

    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self();
        const std::ptrdiff_t column = self.whole.first - run.first;
        const SetsAt slopes(sweep.windows.slopes, n, column);
        const SetsAt F(sweep.windows.results, n, column);
        const SetsAt sides(sweep.windows.states, n, column);
        const Fused scale = fused((sloped - sloped * self.whole.read(sweep.flat)) * quarterStep
                                  / FrameRows(sweep.on.frames, cells).reach());

        const auto advance = [&](int row, V outflow)
        {
            const V ahead = self.whole.read(start[row]) - scale * outflow;
            const Fused x = fused(slopes(0, row));
            const Fused y = fused(slopes(1, row));
            SPHERE_FOR_SIDES(k, cells)
            sides.put(k, row,
                      x * cells(k, PackedMesh::dx) + (y * cells(k, PackedMesh::dy) + ahead));
        };
        const auto sum = [&](int row) { return (F(0, row) + F(2, row)) + (F(1, row) + F(3, row)); };
        for (const Law::Field& field : law.fields)
        {
            const int row = field.first;
            if (!field.isVector)
            {
                advance(row, sum(row));
                continue;
            }
            advance(row, (F(0, row) - F(2, row)) - (F(1, row + 1) - F(3, row + 1)));
            advance(row + 1, (F(0, row + 1) - F(2, row + 1)) + (F(1, row) - F(3, row)));
            for (const int each : {row, row + 1})
                self.window.write(all(0.25) * sum(each), sweep.windows.pressures(each));
        }
    };
    forEachCell(sweep.on.mesh, run, body);
}

//- Hand the sides to the edges. The results have what must stay positive: at each side, then the cell's.
HWY_NOINLINE HWY_FLATTEN void putSides(const LawSweep& sweep, const Run run)
{
    const Law& law = sweep.on.law;
    const int n = law.size();
    const int nPositive = static_cast<int>(law.positiveNames.size());
    const Table start = sweep.start.table();

    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        const FrameRows frames(sweep.on.frames, cells);
        const SetsAt sides(sweep.windows.states, n, self.first - run.first);
        const SetsAt positives(sweep.windows.results, nPositive, self.first - run.first);

        V kept = all(1);
        for (int i = 0; i < nPositive; ++i)
        {
            const V own = positives(cells.nSides, i);
            V fall = all(0);
            SPHERE_FOR_SIDES(k, cells)
            {
                const V lower = own - positives(k, i);
                fall = hn::Max(fall, hn::IfThenElse(lower == lower, lower, all(HUGE_VAL)));
            }
            kept = hn::Min(kept, fraction(all(1 - leastPositiveShare) * own, fall));
        }
        const Mask drawn = kept < all(1);
        for (int row = 0; any(drawn) && row < n; ++row)
        {
            const V own = self.read(start[row]);
            SPHERE_FOR_SIDES(k, cells)
            {
                const V rise = hn::IfThenElseZero(kept > all(0), kept * (sides(k, row) - own));
                sides.put(k, row, hn::IfThenElse(drawn, own + rise, sides(k, row)));
            }
        }

        for (const Law::Field& field : law.fields)
        {
            const int row = field.first;
            double* const edges = sweep.windows.sides(row);
            if (!field.isVector)
            {
                SPHERE_FOR_SIDES(k, cells) cells.state(k).write(sides(k, row), edges);
                continue;
            }
            double* const along = sweep.windows.sides(row + 1);
            SPHERE_FOR_SIDES(k, cells)
            {
                const Pair v =
                    Pair{sides(k, row), sides(k, row + 1)}.into(frames(k, SideFrames::normal));
                cells.state(k).write(cells.outward(k) * v.x, edges);
                cells.state(k).write(cells.outward(k) * v.y, along);
            }
        }
    };
    forEachCell(sweep.on.mesh, run, body);
}

void findSideStates(const LawSweep& sweep, const Run& cells)
{
    const Law& law = sweep.on.law;
    LawWindows& w = sweep.windows;
    const std::size_t n = law.size();

    findProbes(sweep, cells);
    for (std::size_t probe = 0; probe < 4; ++probe)
        law.evaluate(Law::flux, {cells.count,
                                 sweep.from,
                                 {w.states[probe * n]},
                                 sweep.on.atProbes[probe].from(cells.first),
                                 w.results[probe * n]});
    advanceSides(sweep, cells);

    const std::size_t nPositive = law.positiveNames.size();
    for (int k = 0; nPositive > 0 && k <= cells.nSides; ++k)
    {
        const Table state =
            k < cells.nSides ? Table{w.states[k * n]} : sweep.start.table().from(cells.first);
        law.evaluate(Law::positives,
                     {cells.count, sweep.from, state, sweep.on.atCells.from(cells.first),
                      w.results[k * nPositive]});
    }
    putSides(sweep, cells);
}

} // namespace sphereNumerics::systems
