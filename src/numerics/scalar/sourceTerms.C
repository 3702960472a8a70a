// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/scalar/sourceTerms.H"
#include "numerics/expressions/algebra.H"
#include "numerics/sources/CellEquations.H"
#include "numerics/sources/LinearEquation.H"

#include <map>
#include <numeric>

namespace sphereNumerics
{
namespace
{

//- Rates that are linear and stand alone are solved exactly; the others together
class Sources final : public SplitTerm
{
    std::vector<std::vector<double>> maps_;
    std::vector<double*> arrays_;
    std::vector<LinearEquation> linear_;
    std::optional<CellEquations> coupled_;

public:
    Sources(const OrderedMesh& mesh, const std::vector<Rate>& rates, int nFields,
            std::vector<std::vector<double>> maps)
        : maps_(std::move(maps)), arrays_(nFields)
    {
        for (std::vector<double>& map : maps_)
            arrays_.push_back(map.data());
        std::vector<Rate> others;
        for (const Rate& rate : rates)
        {
            const auto reads = [&](const Rate& other)
            { return &other != &rate && mentions(other.expression, rate.variable()); };
            if (LinearEquation::suits(rate, nFields)
                && std::none_of(rates.begin(), rates.end(), reads))
                linear_.emplace_back(mesh, rate, arrays_);
            else
                others.push_back(rate);
        }
        if (!others.empty()) coupled_.emplace(mesh, others, static_cast<int>(arrays_.size()));
    }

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

    void advance(std::vector<SplitField>& fields, double from, double to) override
    {
        for (const LinearEquation& equation : linear_)
        {
            SplitField& field = fields[equation.rate().field];
            field.bounds = equation.advance(field.u, field.bounds, field.scale, from, to);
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
        coupled_->advance(arrays_, scales, from, to);
    }
};

class Releases final : public SplitTerm
{
    std::vector<Release> list_;

public:
    explicit Releases(std::vector<Release> list) : list_(std::move(list)) {}

    void advance(std::vector<SplitField>& fields, double from, double to) override
    {
        for (const Release& release : list_)
        {
            const double duration = std::min(to, release.to) - std::max(from, release.from);
            if (duration <= 0) continue;
            SplitField& field = fields[release.field];
            field.bounds = {};
            if (release.cell < 0) continue;
            field.u[release.cell] += release.rate * duration / field.densityAt(release.cell);
        }
    }
};

} // namespace

std::unique_ptr<SplitTerm> sources(const OrderedMesh& mesh, const std::vector<Rate>& rates,
                                   int nFields, std::vector<std::vector<double>> maps)
{
    return std::make_unique<Sources>(mesh, rates, nFields, std::move(maps));
}

std::unique_ptr<SplitTerm> releases(std::vector<Release> list)
{
    return std::make_unique<Releases>(std::move(list));
}

} // namespace sphereNumerics
