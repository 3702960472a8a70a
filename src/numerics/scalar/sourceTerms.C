// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/sourceTerms.H"
#include "numerics/expressions/algebra.H"
#include "numerics/sources/CellEquations.H"
#include "numerics/sources/LinearEquation.H"

#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace sphereNumerics
{
namespace
{

bool anyIn(const std::vector<std::vector<Release>>& byField)
{
    return std::any_of(byField.begin(), byField.end(),
                       [](const auto& list) { return !list.empty(); });
}

//- Rates that are linear and stand alone are solved exactly; the others together
class Sources final : public CellTerm
{
    std::vector<std::vector<double>> maps_;
    std::vector<double*> arrays_;
    std::vector<LinearEquation> linear_;
    std::optional<CellEquations> coupled_;

    //- Each field's releases; and for a coupled one, the map of their present rates
    std::vector<std::vector<Release>> releases_;
    std::map<int, std::vector<double>> supplies_;

    //- When the releases of coupled fields start or end
    std::set<double> switches_;

    void advanceCoupled(const Stretches& cells, std::vector<SplitField>& fields,
                        const std::vector<double>& scales, double from, double to)
    {
        for (auto& [field, supply] : supplies_)
        {
            for (const Release& release : releases_[field])
            {
                if (release.cell >= 0) supply[release.cell] = 0;
            }
            for (const Release& release : releases_[field])
            {
                if (release.actsOn(fields[field]) && release.from < to && release.to > from)
                    supply[release.cell] += release.rate / fields[field].densityAt(release.cell);
            }
        }
        coupled_->advance(cells, arrays_, scales, from, to);
    }

public:
    Sources(const OrderedMesh& mesh, const std::vector<Rate>& rates, int nFields,
            std::vector<Release>& releases, std::vector<std::vector<double>> maps)
        : CellTerm(mesh.nCells()), maps_(std::move(maps)), arrays_(nFields), releases_(nFields)
    {
        for (std::vector<double>& map : maps_)
            arrays_.push_back(map.data());
        std::vector<Rate> others;
        for (const Rate& rate : rates)
        {
            releases_[rate.field] = takeReleases(releases, rate.field);
            const auto reads = [&](const Rate& other)
            { return &other != &rate && mentions(other.expression, rate.variable()); };
            if (LinearEquation::suits(rate, nFields)
                && std::none_of(rates.begin(), rates.end(), reads))
                linear_.emplace_back(mesh, rate, arrays_);
            else
                others.push_back(rate);
        }
        for (Rate& rate : others)
        {
            if (releases_[rate.field].empty()) continue;
            rate.expression =
                rate.expression
                + Expression::variable(variable::nNamed + static_cast<int>(arrays_.size()));
            arrays_.push_back(
                supplies_.try_emplace(rate.field, mesh.nCells(), 0).first->second.data());
            for (const Release& release : releases_[rate.field])
                switches_.insert({release.from, release.to});
        }
        if (!others.empty()) coupled_.emplace(mesh, others, static_cast<int>(arrays_.size()));
    }

    bool hasReleases() const override { return anyIn(releases_); }

    //- Two are of one family if the rates of both depend on one of them
    std::vector<std::vector<int>> families() const override
    {
        if (!coupled_) return {};
        std::vector<int> labels(arrays_.size());
        std::iota(labels.begin(), labels.end(), 0);
        for (const Rate& giver : coupled_->rates())
        {
            for (const Rate& taker : coupled_->rates())
            {
                if (mentions(giver.expression, giver.variable())
                    && mentions(taker.expression, giver.variable()))
                    std::replace(labels.begin(), labels.end(), int(labels[taker.field]),
                                 int(labels[giver.field]));
            }
        }
        std::map<int, std::vector<int>> members;
        for (const Rate& rate : coupled_->rates())
            members[labels[rate.field]].push_back(rate.field);
        std::vector<std::vector<int>> result;
        for (const auto& [label, fields] : members)
        {
            if (fields.size() > 1) result.push_back(fields);
        }
        return result;
    }

    void advanceCells(const Stretches& cells, std::vector<SplitField>& fields, double from,
                      double to) override
    {
        for (const LinearEquation& equation : linear_)
        {
            SplitField& field = fields[equation.rate().field];
            field.bounds = equation.advance(cells, field.u, field.bounds, field.scale, from, to);
            addReleases(cells, releases_[equation.rate().field], field, from, to,
                        [&](int cell) { return equation.growth(cell); });
        }
        if (!coupled_) return;

        for (std::size_t i = 0; i < fields.size(); ++i)
            arrays_[i] = fields[i].u;
        std::vector<double> scales;
        for (const Rate& rate : coupled_->rates())
        {
            scales.push_back(fields[rate.field].scale);
            fields[rate.field].bounds = {};
        }
        for (auto end = switches_.upper_bound(from); end != switches_.end() && *end < to; ++end)
            advanceCoupled(cells, fields, scales, std::exchange(from, *end), *end);
        advanceCoupled(cells, fields, scales, from, to);
    }
};

class Releases final : public CellTerm
{
    std::vector<std::vector<Release>> byField_;

public:
    Releases(std::vector<Release> list, int nFields, int nCells) : CellTerm(nCells)
    {
        for (int field = 0; field < nFields; ++field)
            byField_.push_back(takeReleases(list, field));
    }

    bool hasReleases() const override { return anyIn(byField_); }

    void advanceCells(const Stretches& cells, std::vector<SplitField>& fields, double from,
                      double to) override
    {
        for (std::size_t i = 0; i < byField_.size(); ++i)
            addReleases(cells, byField_[i], fields[i], from, to, [](int /*cell*/) { return 0.0; });
    }
};

} // namespace

double Release::gain(double start, double end, double growth) const
{
    const double last = std::min(end, to);
    const double duration = std::max(last - std::max(start, from), 0.0);
    if (growth * duration == 0) return rate * duration;
    return rate * std::exp(growth * (end - last)) * std::expm1(growth * duration) / growth;
}

std::vector<Release> takeReleases(std::vector<Release>& list, int field)
{
    const auto first = std::stable_partition(list.begin(), list.end(),
                                             [&](const Release& r) { return r.field != field; });
    std::vector<Release> taken(first, list.end());
    list.erase(first, list.end());
    return taken;
}

void addReleases(const Stretches& cells, const std::vector<Release>& list, SplitField& field,
                 double from, double to, const std::function<double(int cell)>& growth)
{
    for (const Release& release : list)
    {
        if (release.from >= to || release.to <= from) continue;
        field.bounds = {};
        if (const int cell = release.cell; release.actsOn(field) && cells.has(cell))
            field.u[cell] += release.gain(from, to, growth(cell)) / field.densityAt(cell);
    }
}

std::unique_ptr<SplitTerm> sources(const OrderedMesh& mesh, const std::vector<Rate>& rates,
                                   int nFields, std::vector<Release>& releases,
                                   std::vector<std::vector<double>> maps)
{
    return std::make_unique<Sources>(mesh, rates, nFields, releases, std::move(maps));
}

std::unique_ptr<SplitTerm> releases(const OrderedMesh& mesh, std::vector<Release> list, int nFields)
{
    return std::make_unique<Releases>(std::move(list), nFields, mesh.nCells());
}

} // namespace sphereNumerics
