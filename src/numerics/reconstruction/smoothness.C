// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/smoothness.H"
#include "numerics/sweep/traversal.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{

//- The least curvature of a cell and its neighbours; 0 unless all have one sign
template<class Cells>
HWY_INLINE V agreedCurvature(const Cells& cells, const double* curvature)
{
    V least = cells.self().whole.read(curvature);
    V greatest = least;
    SPHERE_FOR_SIDES(k, cells)
    {
        least = hn::Min(least, cells.neighbour(k).whole.read(curvature));
        greatest = hn::Max(greatest, cells.neighbour(k).whole.read(curvature));
    }
    return positivePart(least) + negativePart(greatest);
}

//- The greater of those at the two Gauss points
HWY_FLATTEN void Smoothness::findJumps(const Run& edges, const EdgeStates& states)
{
    double* const jumps = jumps_.data();
    const Fused node = fused(1 / std::sqrt(3.0));
    const double* const rows[] = {states.left(EdgeStates::mean), states.right(EdgeStates::mean),
                                  states.left(EdgeStates::slope), states.right(EdgeStates::slope)};
    for (int e = edges.slot, end = e + edges.count; e < end; e += lanes)
        store(hn::Abs(load(rows[0] + e) - load(rows[1] + e))
                  + node * hn::Abs(load(rows[2] + e) - load(rows[3] + e)),
              jumps + e);
    for (const OnRim& at : mesh_.rimOf(edges))
        jumps[at.edgeSlot] = 0;
}

HWY_FLATTEN void Smoothness::compare(const Run& run, const double* u)
{
    const double* const jumps = jumps_.data();
    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        for (const Array* array : {&this->mismatch, &this->lowest, &this->highest, &this->curvature,
                                   &this->commonCurvature})
            prefetchAhead(array->data() + self.first, 1024);
        V mismatch = all(0);
        V curvature = all(0);
        V lowest = self.read(u);
        V highest = lowest;
        SPHERE_FOR_SIDES(k, cells)
        {
            mismatch = hn::Max(mismatch, cells.edge(k).window.read(jumps));
            const V other = cells.neighbour(k).whole.read(u);
            curvature = curvature + (other - self.read(u));
            lowest = hn::Min(lowest, other);
            highest = hn::Max(highest, other);
        }
        self.write(mismatch, this->mismatch.data());
        self.write(lowest, this->lowest.data());
        self.write(highest, this->highest.data());
        self.write(curvature, this->curvature.data());
    };
    forEachCell(mesh_, run, body);
}

HWY_FLATTEN void Smoothness::agree(const Run& run)
{
    const auto body = [&](const auto& cells)
    {
        cells.self().whole.write(agreedCurvature(cells, this->curvature.data()),
                                 this->commonCurvature.data());
    };
    forEachCell(mesh_, run, body);
}

HWY_FLATTEN void Limits::find(const PackedMesh& mesh, const Smoothness& smoothness,
                              const Interval& bounds, bool steepening)
{
    // Moving by half a cell changes a parabola's greatest average by 1/8 of its curvature.
    constexpr double opening = 0.5;

    // The mismatch, over the neighbours' range, where falling back to linear states starts and ends
    constexpr double calm = 0.01;
    constexpr double troubled = 0.04;

    // A smooth peak that meets the global bounds is left with a mismatch of O(h^2).
    const Fused harmless = fused(0.3 * bounds.width());

    const auto body = [&](const auto& cells)
    {
        const auto self = cells.self().whole;
        for (const Array* array : {&smoothness.mismatch, &smoothness.lowest, &smoothness.highest,
                                   &smoothness.commonCurvature})
            cells.prefetchNeighbours(array->data());
        V lowest = self.read(smoothness.lowest.data());
        V highest = self.read(smoothness.highest.data());
        const V range = highest - lowest;
        V rough = self.read(smoothness.mismatch.data());
        SPHERE_FOR_SIDES(k, cells)
        {
            const auto other = cells.neighbour(k).whole;
            lowest = hn::Min(lowest, other.read(smoothness.lowest.data()));
            highest = hn::Max(highest, other.read(smoothness.highest.data()));
            rough = hn::Max(rough, other.read(smoothness.mismatch.data()));
        }
        rough = hn::Max(all(0), rough - harmless * self.read(this->unitAreas.data()));
        const V trouble = all(steepening ? 1 : 0)
                          * ramp(rough - fused(calm) * range, all(troubled - calm) * range);
        const V slack = all(opening) * (all(1) - trouble)
                        * agreedCurvature(cells, smoothness.commonCurvature.data());
        self.write(hn::Max(lowest - positivePart(slack), all(bounds.low)), this->lowest.data());
        self.write(hn::Min(highest - negativePart(slack), all(bounds.high)), this->highest.data());
        self.write(trouble, this->trouble.data());
    };
    forAllCells(mesh, body);
}

void Smoothness::measure(const PolynomialReconstruction& method, const double* u,
                         EdgeStates& states)
{
    struct Measuring final : Pass
    {
        Smoothness& result;
        const PolynomialReconstruction& method;
        const double* u;
        EdgeStates& states;

        Measuring(Smoothness& s, const PolynomialReconstruction& m, const double* field,
                  EdgeStates& e)
            : result(s), method(m), u(field), states(e)
        {
        }

        void reconstruct(const Run& cells) override { method.evaluate(cells, u, states); }
        void solve(const Run& edges) override { result.findJumps(edges, states); }
        void collect(const Run& cells) override { result.compare(cells, u); }
        void update(const Run& cells) override { result.agree(cells); }
    } pass(*this, method, u, states);
    Boundary none;
    traverse(mesh_, pass, none);
}

Limits::Limits(const PackedMesh& mesh)
    : lowest(mesh.nCells()), highest(lowest), trouble(lowest), unitAreas(lowest)
{
    for (int cell = 0; cell < mesh.ordered().nCells(); ++cell)
        unitAreas[cell] = mesh.ordered().area(cell);
}

} // namespace sphereNumerics
