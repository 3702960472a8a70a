// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/plumbing/FluxOfClasses.H"

namespace sphereNumerics
{

void FluxOfClasses::span(EdgeFlux& flux, double from, double to)
{
    const double node = 0.5 / std::sqrt(3.0);
    basis_ = &flux.basis();
    times_ = {from, to};
    present_ = flux.at(times_.at(0.5 - node));
    const Coefficients& later = flux.at(times_.at(0.5 + node));
    ends_.fill(present_);
    for (std::size_t i = 0; i < later.values.size(); ++i)
    {
        const double beyond = (0.5 - node) / (2 * node) * (later.values[i] - present_.values[i]);
        ends_[0].values[i] -= beyond;
        ends_[1].values[i] = later.values[i] + beyond;
    }
}

void FluxOfClasses::moveTo(const OrderedMesh& mesh, const ClassCells& cells, double t)
{
    std::vector<int>& packets = packets_[cells.nSubsteps];
    if (packets.empty())
    {
        for (std::size_t i = 0; i < cells.ends[2]; ++i)
        {
            for (int k = 0; k < mesh.nSides(cells.cells[i]); ++k)
                packets.push_back(mesh.edgeOf(cells.cells[i], k) / packet * packet);
        }
        std::sort(packets.begin(), packets.end());
        packets.erase(std::unique(packets.begin(), packets.end()), packets.end());
    }
    const double weight = (t - times_.low) / times_.width();
    for (int k = 0; k < present_.size; ++k)
    {
        const double* const first = ends_[0].row(0, k);
        const double* const last = ends_[1].row(0, k);
        double* const row = present_.row(0, k);
        for (const int start : packets)
        {
            for (int e = start; e < start + packet; ++e)
                row[e] = first[e] + weight * (last[e] - first[e]);
        }
    }
}

} // namespace sphereNumerics
