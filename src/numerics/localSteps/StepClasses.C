// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/localSteps/StepClasses.H"
#include "numerics/localSteps/planning.H"

#include <utility>

namespace sphereNumerics
{

std::vector<ClassLink> StepClasses::findLinks()
{
    const OrderedMesh& mesh = mesh_.ordered();
    std::vector<ClassLink> links;
    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        for (int k = 0; mesh.owned(cell) && k < mesh.nSides(cell); ++k)
        {
            const int other = mesh.neighbour(cell, k);
            if (other < 0 || substeps[other] <= substeps[cell]) continue;
            const int edge = mesh.edgeOf(cell, k);
            links.push_back({cell, edge, static_cast<int>(nLinks_++),
                             mesh.edge(edge).left == cell ? 1.0 : -1.0,
                             mesh_.cellWindow().slot(cell), mesh_.cellWindow().slot(other),
                             mesh_.edgeWindow().slot(edge), other});
        }
    }
    return links;
}

StepClasses::StepClasses(const PackedMesh& mesh, Array steps, std::vector<int> watched)
    : substeps(std::move(steps)), mesh_(mesh), debts_(mesh), watched_(std::move(watched))
{
    // The counts are powers of two, so a sum of different ones is a set of classes.
    const auto bits = [](double set) { return static_cast<unsigned>(set); };
    std::vector<Array> near{substeps};
    for (int layer = 1; layer <= ClassCells::reach; ++layer)
        spreadByALayer(mesh, near.emplace_back(Array(near.back())),
                       [&](double a, double b) { return double(bits(a) | bits(b)); });

    const std::vector<ClassLink> links = findLinks();
    const double most = mesh.ranks().maximum(*std::max_element(substeps.begin(), substeps.end()));
    for (unsigned n = 1; n <= bits(most); n *= 2)
    {
        if (mesh.ranks().maximum(double(std::count(substeps.begin(), substeps.end(), n))) == 0)
            continue;
        StepClass one{double(n), substeps.data(), {}, {}};
        std::copy_if(links.begin(), links.end(), std::back_inserter(one.links),
                     [&](const ClassLink& link)
                     { return one.has(link.cell) || one.has(link.other); });
        std::vector<int> layers(mesh.ordered().nCells(), 0);
        for (const Array& sets : near)
        {
            for (std::size_t cell = 0; cell < layers.size(); ++cell)
                layers[cell] += (bits(sets[cell]) & n) == 0 ? 1 : 0;
        }
        classes_.emplace_back(mesh, std::move(one), layers);
    }
    for (const int cell : watched_)
        sampledSubsteps_ = std::max(sampledSubsteps_, substeps[cell]);
    sampledSubsteps_ = mesh.ranks().maximum(sampledSubsteps_);
    findBorders();
}

void StepClasses::findBorders()
{
    borders_.resize(classes_.size());
    std::vector<int> places(substeps.size(), -1);
    for (const ClassCells& reader : classes_)
    {
        std::vector<std::vector<int>>& reads = reads_.emplace_back(reads_.size());
        std::vector<int> wanted(reader.cells.begin() + std::ptrdiff_t(reader.ends[0]),
                                reader.cells.end());
        if (reader.nSubsteps == sampledSubsteps_)
            wanted.insert(wanted.end(), watched_.begin(), watched_.end());
        for (std::size_t j = 0; j < reads.size(); ++j)
        {
            for (const int cell : wanted)
            {
                if (!classes_[j].has(cell)) continue;
                if (places[cell] < 0)
                {
                    places[cell] = static_cast<int>(borders_[j].cells.size());
                    borders_[j].cells.push_back(cell);
                }
                reads[j].push_back(places[cell]);
            }
        }
    }
}

void StepClasses::Border::save(const std::vector<double*>& fields,
                               std::vector<double>& values) const
{
    values.resize(cells.size() * fields.size());
    double* value = values.data();
    for (const double* field : fields)
    {
        for (const int cell : cells)
            *value++ = field[cell];
    }
}

void StepClasses::Border::put(const std::vector<double*>& fields, const std::vector<int>& places,
                              double t) const
{
    const double weight = (t - from) / (to - from);
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        const double* const first = before.data() + i * cells.size();
        const double* const last = after.data() + i * cells.size();
        for (const int place : places)
            fields[i][cells[place]] = first[place] + weight * (last[place] - first[place]);
    }
}

void StepClasses::correct(ClassEquations& equations, const std::vector<double*>& fields,
                          std::size_t i)
{
    const double* value = borders_[i].after.data();
    for (double* field : fields)
    {
        for (const int cell : borders_[i].cells)
            field[cell] = *value++;
    }
    const std::vector<ClassLink>& links = classes_[i].links;
    std::vector<double> sums(fields.size(), 0);
    for (std::size_t n = 0; n < links.size(); ++n)
    {
        if (!classes_[i].has(links[n].cell)) continue;
        for (std::size_t field = 0; field < sums.size(); ++field)
            sums[field] += std::exchange(mismatch_[links[n].place * (sums.size() + 1) + field], 0);
        if (n + 1 < links.size() && links[n + 1].cell == links[n].cell) continue;
        debts_.add(equations, fields, links[n].cell, sums.data());
        std::fill(sums.begin(), sums.end(), 0);
    }
    classes_[i].ranks->exchange(fields);
}

//- The cells round the members get the first half too, for as long as the step reads them
void StepClasses::stepWithCellTerms(ClassEquations& equations, const std::vector<double*>& fields,
                                    const ClassStep& step)
{
    const ClassCells& part = step.cells;
    const auto save = [&](std::size_t first, std::size_t end)
    {
        for (std::size_t i = 0; i < fields.size(); ++i)
        {
            for (std::size_t n = first; n < end; ++n)
                saved_[i * part.cells.size() + n] = fields[i][part.cells[n]];
        }
    };
    const auto follow = [&](const Stretches& cells, double from, double to, bool before)
    {
        save(0, before ? part.cells.size() : part.ends[0]);
        equations.followCellTerms(cells, from, to, before);
        for (std::size_t i = 0; i < fields.size(); ++i)
        {
            double sum = 0;
            for (std::size_t n = 0; n < part.ends[0]; ++n)
            {
                const int cell = part.cells[n];
                sum +=
                    mesh_.ordered().owned(cell)
                        ? debts_.areas[cell] * (fields[i][cell] - saved_[i * part.cells.size() + n])
                        : 0;
            }
            added_[i] += sum;
        }
    };
    const double middle = (step.from + step.to) / 2;
    saved_.resize(fields.size() * part.cells.size());
    follow(part.withinReach, step.from, middle, true);
    mesh_.ranks().exchange(fields);
    equations.stepClass(step);
    for (std::size_t i = 0; i < fields.size(); ++i)
    {
        for (std::size_t n = part.ends[0]; n < part.cells.size(); ++n)
            fields[i][part.cells[n]] = saved_[i * part.cells.size() + n];
    }
    follow(part.members, middle, step.to, false);
}

void StepClasses::advance(ClassEquations& equations, const std::vector<double*>& fields,
                          std::size_t i, double from, double to, const ClassSweep& sweep)
{
    ClassCells& cells = classes_[i];
    const auto putLongerSteps = [&](double t)
    {
        for (std::size_t j = 0; j < i; ++j)
            borders_[j].put(fields, reads_[i][j], t);
    };
    putLongerSteps(from);
    Border& border = borders_[i];
    border.from = from;
    border.to = to;
    border.save(fields, border.before);
    for (const ClassLink& link : cells.links)
    {
        if (cells.has(link.cell))
            sweep.mismatch[(link.place + 1) * sweep.stride - 1] = fields[0][link.cell];
    }
    const ClassStep step{
        cells,
        from,
        to,
        {&cells, to - from, sweep.rates, sweep.afresh, sweep.mismatch, sweep.stride}};
    equations.hasCellTerms() ? stepWithCellTerms(equations, fields, step)
                             : equations.stepClass(step);
    cells.ranks->exchange(fields);

    if (i + 1 < classes_.size())
    {
        border.save(fields, border.after);
        const int n = static_cast<int>(classes_[i + 1].nSubsteps / cells.nSubsteps);
        const auto timeOf = [&](int k) { return k == n ? to : from + (to - from) * k / n; };
        ClassSweep inner = sweep;
        for (int k = 0; k < n; ++k, inner.afresh = false)
            advance(equations, fields, i + 1, timeOf(k), timeOf(k + 1), inner);
        correct(equations, fields, i);
    }
    equations.endClassStep(cells, to);

    if (cells.nSubsteps != sampledSubsteps_) return;
    putLongerSteps(to);
    std::vector<double>& values = samples_.emplace_back(Sample{to, {}}).values;
    for (const int cell : watched_)
    {
        for (const double* field : fields)
            values.push_back(field[cell]);
    }
}

bool StepClasses::advance(ClassEquations& equations, double from, double to, Array& rates)
{
    const std::vector<double*> fields = equations.classFields();
    mismatch_.resize((nLinks_ + 1) * (fields.size() + 1), 0);
    samples_.clear();
    added_.assign(fields.size(), 0);
    advance(equations, fields, 0, from, to,
            {nullptr, 0, rates.data(), true, mismatch_.data(),
             static_cast<std::ptrdiff_t>(fields.size()) + 1});

    if (equations.hasCellTerms()) mesh_.ranks().sum(added_);
    std::vector<int> changed;
    const bool paid = debts_.pay(equations, changed);
    for (ClassCells& cells : classes_)
    {
        for (const int cell : changed)
            cells.forActivities([&](Activity& activity) { activity.watch(cell); });
    }
    return paid;
}

} // namespace sphereNumerics
