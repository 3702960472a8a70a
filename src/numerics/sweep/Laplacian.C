// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/mesh/conductances.H"
#include "numerics/sweep/Laplacian.H"
#include "numerics/core/vectors-inl.H"

namespace sphereNumerics
{

//- link(k, array) reads the k-th neighbours, and weight(k) gives their weights
template<bool uniform, class Link, class Weight>
HWY_INLINE void applyToLanes(int first, int count, int nLinks, const Link& link,
                             const Weight& weight, const Laplacian::Medium medium,
                             const Laplacian::Blend blend, const double* u, double* result)
{
    for (int shift = 0; shift < count; shift += packet)
    {
        const int cell = first + shift;
        const V own = load(u + cell);
        V sum = all(0);
#pragma GCC unroll 4
        for (int k = 0; k < nLinks; ++k)
        {
            V w = weight(k);
            if constexpr (!uniform)
                w = (w + w) / (load(medium.resistance + cell) + link(k, medium.resistance + shift));
            sum = sum + fused(w) * (link(k, u + shift) - own);
        }
        if constexpr (!uniform) sum = sum * load(medium.mobility + cell);
        V rest = all(blend.ofU) * own;
        if (blend.ofResult != 0) rest = rest + fused(blend.ofResult) * load(result + cell);
        store(rest + fused(blend.ofLaplacian) * sum, result + cell);
    }
}

template<bool uniform>
HWY_INLINE void applyToStretch(const Laplacian& L, const Laplacian::Stretch stretch,
                               const Laplacian::Medium& medium, const Laplacian::Blend& blend,
                               const double* u, double* result)
{
    for (int lane = 0; lane < packet; lane += lanes)
    {
        const auto cells = [rows = L.cells.data() + stretch.record + lane](std::ptrdiff_t k)
        { return Scattered{rows + k * packet}; };
        const auto weight = [rows = L.weights.data() + stretch.record + lane](std::ptrdiff_t k)
        { return load(rows + k * packet); };
        if (!stretch.regular)
        {
            applyToLanes<uniform>(
                stretch.first + lane, stretch.count, stretch.nLinks,
                [&](int k, const double* array) { return cells(k).read(array); }, weight, medium,
                blend, u, result);
            continue;
        }
        const std::array<std::size_t, 4> places{cells(0).at(0), cells(1).at(0), cells(2).at(0),
                                                cells(3).at(0)};
        const V weights[] = {weight(0), weight(1), weight(2), weight(3)};
        applyToLanes<uniform>(
            stretch.first + lane, stretch.count, 4,
            [&](int k, const double* array) { return load(array + places[k]); },
            [&](int k) { return weights[k]; }, medium, blend, u, result);
    }
}

HWY_FLATTEN void Laplacian::apply(const Blend& blend, const double* u, double* result) const
{
    for (const Stretch& stretch : stretches)
        applyToStretch<true>(*this, stretch, {}, blend, u, result);
}

HWY_FLATTEN void Laplacian::apply(const Medium& medium, const Blend& blend, const double* u,
                                  double* result) const
{
    for (const Stretch& stretch : stretches)
        applyToStretch<false>(*this, stretch, medium, blend, u, result);
}

Laplacian::Laplacian(const OrderedMesh& mesh, double radius) : sums(padded(mesh.nCells()), 0)
{
    const Conductances conductances(mesh);
    const auto nLinksOf = [&](int cell)
    { return cell < mesh.nCells() ? conductances.start[cell + 1] - conductances.start[cell] : 0; };

    for (int first = 0; first < padded(mesh.nCells()); first += packet)
    {
        Stretch stretch{first, packet, 0, true, cells.size()};
        for (int cell = first; cell < first + packet; ++cell)
            stretch.nLinks = std::max(stretch.nLinks, nLinksOf(cell));
        for (int k = 0; k < stretch.nLinks; ++k)
        {
            bool inLine = true;
            for (int cell = first; cell < first + packet; ++cell)
            {
                Conductances::Link link{cell, 0};
                if (k < nLinksOf(cell))
                {
                    link = conductances.links[conductances.start[cell] + k];
                    link.weight /= radius * radius * mesh.area(cell);
                }
                inLine = inLine && (cell == first || link.cell == cells.back() + 1);
                cells.push_back(link.cell);
                weights.push_back(link.weight);
                sums[cell] += link.weight;
            }
            for (auto index = cells.end() - packet; inLine && index != cells.end(); ++index)
                *index = static_cast<int>(*index | consecutive);
            stretch.regular = stretch.regular && inLine;
        }
        stretch.regular = stretch.regular && stretch.nLinks == 4;

        bool repeats = !stretches.empty() && stretches.back().nLinks == stretch.nLinks;
        for (std::size_t i = stretch.record; repeats && i < cells.size(); ++i)
        {
            const std::size_t model = stretches.back().record + i - stretch.record;
            repeats =
                cells[i] == cells[model] + stretches.back().count && weights[i] == weights[model];
        }
        repeats ? void(stretches.back().count += packet) : stretches.push_back(stretch);
        if (!repeats) continue;
        cells.resize(stretch.record);
        weights.resize(stretch.record);
    }
}

} // namespace sphereNumerics
