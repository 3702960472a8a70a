// SPDX-License-Identifier: GPL-3.0-or-later
// Flux correction: Zalesak, J. Comput. Phys. 31 (1979). The paper has no limiter, and in two
// dimensions a slope limiter alone does not keep the bounds.
//
// Godunov's step gives uG, within the bounds. Each edge then has a correction a: the accurate flux
// less Godunov's. A cell has room for these shares of the corrections that flow in and out:
//
//     in  = min(1, (highest - uG)/((dt/A) sum of those that flow in)),
//     out = min(1, (uG - lowest)/((dt/A) sum of those that flow out)),
//
// whatever the others do. An edge gets the lesser share of the giving cell and the taking one:
//
//     u(t + dt) = uG - (dt/A) sum over the edges of min(out of the giver, in of the taker) a.
#include "numerics/scalar/correction-inl.H"

namespace sphereNumerics
{

template<class Cells>
HWY_INLINE V wantedOut(const Correction& c, const Cells& cells, int k)
{
    return cells.outward(k) * cells.edge(k).window.read(c.wanted);
}

//- From the room that the cells have above and below their values
template<class Cells>
HWY_INLINE void findShares(const Correction& c, const Cells& cells, V above, V below)
{
    V losses = all(0);
    V gains = all(0);
    SPHERE_FOR_SIDES(k, cells)
    {
        losses = losses + positivePart(wantedOut(c, cells, k));
        gains = gains - negativePart(wantedOut(c, cells, k));
    }
    const V perArea = all(c.duration) * cells.inverseArea();
    const auto self = cells.self().window;
    self.write(fraction(hn::Max(above, all(c.leastRoom)), perArea * gains), c.inflowShare);
    self.write(fraction(hn::Max(below, all(c.leastRoom)), perArea * losses), c.outflowShare);
}

template<class Cells>
HWY_INLINE V allowedOut(const Correction& c, const Cells& cells, int k)
{
    const auto self = cells.self().window;
    const auto other = cells.neighbour(k).window;
    const V out = hn::Min(self.read(c.outflowShare), other.read(c.inflowShare));
    const V in = hn::Min(self.read(c.inflowShare), other.read(c.outflowShare));
    const V flux = wantedOut(c, cells, k);
    return flux * hn::IfThenElse(flux > all(0), out, in);
}

HWY_NOINLINE HWY_FLATTEN void applyCorrections(const PackedMesh& mesh, const Correction c,
                                               const Run run, Tally& tally)
{
    Tally copy = tally;
    const auto body = [&](const auto& cells)
    {
        V outflow = all(0);
        SPHERE_FOR_SIDES(k, cells) outflow = outflow + allowedOut(c, cells, k);
        const auto self = cells.self().whole;
        const V u = self.read(c.u) - fused(all(c.duration) * cells.inverseArea()) * outflow;
        self.write(u, c.u);
        copy.noteResult(cells, u);
    };
    forEachCell(mesh, run, c.cellWindow, c.edgeWindow, body);
    tally.keepResults(copy);
}

//- Write part(wanted, allowed) of each correction to a whole array. Returns whether any is not 0.
template<class Part>
HWY_NOINLINE HWY_FLATTEN bool recordCorrections(const PackedMesh& mesh, const Correction c,
                                                const Run run, double* edges, const Part& part)
{
    V bits = all(0);
    const auto body = [&](const auto& cells)
    {
    // Backwards, since padding sides point to the edge of side 0.
#pragma GCC unroll 4
        for (int k = cells.nSides - 1; k >= 0; --k)
        {
            const V out = part(wantedOut(c, cells, k), allowedOut(c, cells, k));
            cells.edge(k).whole.write(cells.outward(k) * out, edges);
            bits = hn::Or(bits, out);
        }
    };
    forEachCell(mesh, run, c.cellWindow, c.edgeWindow, body);
    return !hn::AllTrue(Tag(), bits == all(0));
}

void recordAllowed(const PackedMesh& mesh, const Correction& c, const Run& cells, double* edges)
{
    recordCorrections(mesh, c, cells, edges, [](V /*wanted*/, V allowed) { return allowed; });
}

CorrectedPass::CorrectedPass(const Sweep& sweep, double duration, bool bounded)
    : ScalarPass(sweep), correction_{sweep.mesh.cellWindow(),
                                     sweep.mesh.edgeWindow(),
                                     duration,
                                     bounded ? 0 : HUGE_VAL,
                                     sweep.correction(),
                                     sweep.inflowShare(),
                                     sweep.outflowShare(),
                                     sweep.next}
{
}

void CorrectedPass::subtractGodunov(const Run& edges) const
{
    solveGodunov(sweep_, edges);
    const double* const godunov = sweep_.godunov() + edges.slot;
    double* const correction = sweep_.correction() + edges.slot;
    for (int i = 0, n = edges.count; i < n; i += lanes)
        store(load(correction + i) - load(godunov + i), correction + i);
}

HWY_FLATTEN void CorrectedPass::collect(const Run& run)
{
    sweep_.scaleBounds(run);
    const Sweep sweep = sweep_;
    const Correction correction = correction_;
    Tally copy = tally_;
    const auto body = [&](const auto& cells) __attribute__((always_inline))
    {
        const GodunovStep godunov(cells, sweep, copy);
        findShares(correction, cells, godunov.above, godunov.below);
        cells.self().whole.write(godunov.u, sweep.next);
    };
    forEachCell(sweep.mesh, run, body);
    tally_.keepGodunov(copy);
}

void CorrectedPass::update(const Run& cells)
{
    applyCorrections(sweep_.mesh, correction_, cells, tally_);
}

bool CorrectedPass::recordRejected(const Run& cells, double* edges) const
{
    return recordCorrections(sweep_.mesh, correction_, cells, edges,
                             [](V wanted, V allowed) { return wanted - allowed; });
}

void CorrectedPass::recordApplied(const Run& cells, double* edges) const
{
    recordAllowed(sweep_.mesh, correction_, cells, edges);
}

HWY_NOINLINE HWY_FLATTEN void countValues(const PackedMesh& mesh, const double* u, const Run run,
                                          Tally& tally)
{
    Tally copy = tally;
    forEachCell(mesh, run,
                [&](const auto& cells) { copy.noteResult(cells, cells.self().whole.read(u)); });
    tally.keepResults(copy);
}

//- A window that holds a whole array
constexpr Window whole{1 << 30};

HWY_FLATTEN SecondCorrection::SecondCorrection(const PackedMesh& mesh, const Limits& limits,
                                               const double* rejected, double duration, double* u,
                                               const std::array<double*, 2>& cellScratch,
                                               const std::vector<bool>& rejecting)
    : mesh_(mesh), correction_{whole,    whole,          duration,       0,
                               rejected, cellScratch[0], cellScratch[1], u},
      rejecting_(rejecting)
{
    const Correction correction = correction_;
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        findShares(correction, cells, self.read(limits.highest.data()) - self.read(u),
                   self.read(u) - self.read(limits.lowest.data()));
    };
    for (const Run& run : mesh.cellRuns())
    {
        if (rejecting[run.first / packet]) forEachCell(mesh, run, whole, whole, body);
    }
    mesh.ranks().exchange({cellScratch[0], cellScratch[1]});
}

void SecondCorrection::apply(StepReport& report) const
{
    Tally tally;
    for (const Run& run : mesh_.cellRuns())
        rejecting_[run.first / packet] ? applyCorrections(mesh_, correction_, run, tally)
                                       : countValues(mesh_, correction_.u, run, tally);
    report.mass = tally.report().mass;
    report.range = tally.report().range;
    const OrderedMesh& ordered = mesh_.ordered();
    for (const int e : ordered.rim())
    {
        const int cell = ordered.edge(e).left;
        if (ordered.owned(cell))
            report.outflow += correction_.duration * correction_.allowed(e, cell, cell);
    }
}

void SecondCorrection::addTo(EdgeRecord& record) const
{
    Array applied(record.correction.size());
    for (const Run& run : mesh_.cellRuns())
        recordAllowed(mesh_, correction_, run, applied.data());
    for (std::size_t e = 0; e < applied.size(); ++e)
        record.correction[e] += applied[e];
}

} // namespace sphereNumerics
