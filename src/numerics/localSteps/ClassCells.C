// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/localSteps/ClassCells.H"
#include "numerics/sweep/runs-inl.H"

namespace sphereNumerics
{

ClassCells::ClassCells(const PackedMesh& mesh, StepClass start, const std::vector<int>& layers)
    : StepClass(std::move(start)), mesh_(mesh), exposed_(mesh.ordered().nCells(), true),
      ranks(mesh.ranks().only([this](int cell) { return has(cell); }))
{
    const OrderedMesh& ordered = mesh.ordered();
    for (int layer = 0; layer <= reach; ++layer)
    {
        for (int cell = 0; cell < ordered.nCells(); ++cell)
        {
            if (layers[cell] == layer) cells.push_back(cell);
        }
        ends[layer] = cells.size();
    }
    members = Stretches(std::vector<int>(cells.begin(), cells.begin() + std::ptrdiff_t(ends[0])));
    withinReach = Stretches(cells);
    const auto within = [&](int e) { return layers[ordered.edge(e).left] <= reach; };
    nearRim = mesh.ranks().maximum(
                  std::any_of(ordered.rim().begin(), ordered.rim().end(), within) ? 1 : 0)
              > 0;

    std::vector<int> swept;
    std::copy_if(cells.begin(), cells.begin() + std::ptrdiff_t(ends[0]), std::back_inserter(swept),
                 [&](int cell) { return ordered.owned(cell); });
    for (const int cell : swept)
        exposed_[cell] = false;
    for (const ClassLink& link : links)
    {
        exposed_[link.cell] = true;
        swept.push_back(link.cell);
    }
    watched_.assign(cells.begin(), cells.begin() + std::ptrdiff_t(ends[1]));

    const PacketSet needed(mesh, swept);
    for (const PackedMesh::Task& task : mesh.schedule())
        needed.forParts(mesh, task, [&](const Run& run) { schedule.push_back({task.stage, run}); });
}

Activity& ClassCells::activity(int sweep)
{
    return activities_.try_emplace(sweep, mesh_, watched_, exposed_).first->second;
}

HWY_FLATTEN int ClassCells::keep(const PacketSet& active, const std::vector<double*>& results,
                                 const std::vector<double*>& fields) const
{
    V count = all(0);
    const V own = all(nSubsteps);
    const auto copy = [&](const Run& run)
    {
        forEachCell(
            mesh_, run,
            [&](const auto& some)
            {
                count = count
                        + hn::IfThenElseZero(
                            hn::And(some.owned(), some.self().whole.read(substepsOfCells) == own),
                            all(1));
            });
        for (std::size_t i = 0; i < fields.size(); ++i)
        {
            const double* const from = results[i];
            double* const to = fields[i];
            const double* const substeps = substepsOfCells;
            for (int cell = run.first, end = cell + run.count; cell < end; cell += lanes)
                store(hn::IfThenElse(load(substeps + cell) == own, load(from + cell),
                                     load(to + cell)),
                      to + cell);
        }
    };
    forUpdated(active, copy);
    return static_cast<int>(sumOf(count));
}

} // namespace sphereNumerics
