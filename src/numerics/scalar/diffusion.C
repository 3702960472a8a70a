// SPDX-License-Identifier: GPL-3.0-or-later
// Diffusion of u, or of a mixing ratio in a density r:
//
//     du/dt = L u = (1/r) div(r k grad u).
//
// L has no negative weight, so exp(dt L) makes no new extremum for any dt. With d the greatest sum
// of a cell's weights, z = d dt measures the work. For small z, Heun's method in substeps of z < 1
// keeps that property. Otherwise the exponential is summed to rounding, in about 8 sqrt(z) terms:
//
//     exp(dt L) = exp(-z) (I_0(z) + 2 sum over n of I_n(z) T_n(1 + L/d)),
//
// with Chebyshev's polynomials T_n and the modified Bessel functions I_n. Neither way sums over the
// mesh, so the number of ranks changes no bit.
#include "numerics/scalar/diffusion.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/mesh/conductances.H"
#include "numerics/sweep/Laplacian.H"
#include "numerics/scalar/plumbing/totals.H"

#include <map>
#include <utility>

namespace sphereNumerics
{
namespace
{

//- For each n from 1, the sum of the series' coefficients from that of T_n on
std::vector<double> tailsOfSeries(double z)
{
    std::vector<double> tails(static_cast<std::size_t>(10 + 8.5 * std::sqrt(z)));

    // Backwards: I_n/I_(n-1), and from it the tail over I_(n-1)
    std::vector<double> ratios(tails.size());
    double ratio = 0;
    double tail = 0;
    for (std::size_t n = tails.size(); n > 0; --n)
    {
        ratios[n - 1] = ratio = 1 / (2 * double(n) / z + ratio);
        tails[n - 1] = tail = ratio * (2 + tail);
    }
    double bessel = 1 / (1 + tail);
    for (std::size_t i = 0; i < tails.size(); ++i)
    {
        tails[i] *= bessel;
        bessel *= ratios[i];
    }
    return tails;
}

class Diffusion final : public SplitTerm
{
    //- A cell that conducts to a value on the rim
    struct Contact
    {
        int cell;
        double weight;
        double value;
    };

    const PackedMesh& mesh_;
    Laplacian laplacian_;
    double greatestSum_;
    std::vector<Diffusivity> diffusivities_;

    //- For each place of the rim
    std::vector<double> rimWeights_;

    // L for the field at hand
    double factor_ = 0;
    std::optional<Laplacian::Medium> medium_;
    std::vector<Contact> contacts_;
    Array resistance_;
    Array mobility_;

    std::array<Array, 3> work_;

    //- Returns a bound on this rank's sums of weights
    double takeMedium(const std::optional<double>& constant, const Array& k,
                      const SplitField& field)
    {
        factor_ = constant.value_or(1);
        medium_.reset();
        if (constant && !field.density && mesh_.ranks().maximum(double(field.held.size())) == 0)
            return factor_ * greatestSum_;

        resistance_.resize(mesh_.nCells(), 1);
        mobility_.resize(mesh_.nCells(), 0);
        double greatest = 0;
        for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
        {
            const double own = constant ? 1 : k[cell];
            const double density = field.densityAt(cell);
            resistance_[cell] = 1 / (own * density);
            mobility_[cell] = density > 0 ? 1 / density : 0;
            greatest = std::max(greatest, 2 * own * laplacian_.sums[cell]);
        }
        for (const SplitField::Held& held : field.held)
            mobility_[held.cell] = 0;
        mesh_.ranks().exchange({resistance_.data()});
        medium_ = {resistance_.data(), mobility_.data()};
        return factor_ * greatest;
    }

    //- Returns what they may add to a cell's sum of weights
    double takeContacts(const ScalarBoundary& rim)
    {
        const OrderedMesh& ordered = mesh_.ordered();
        contacts_.clear();
        std::map<int, double> sums;
        double greatest = 0;
        for (int i = 0; i < static_cast<int>(rimWeights_.size()); ++i)
        {
            const int cell = ordered.edge(ordered.rim()[i]).left;
            if (!rim.fixed(i) || !ordered.owned(cell)) continue;
            const double own = medium_ ? mobility_[cell] / resistance_[cell] : 1;
            contacts_.push_back({cell, own * rimWeights_[i], rim.value(i, 1)});
            greatest = std::max(greatest, sums[cell] += contacts_.back().weight);
        }
        return factor_ * greatest;
    }

    void apply(Laplacian::Blend blend, double* u, double* result) const
    {
        blend.ofLaplacian *= factor_;
        mesh_.ranks().exchange({u});
        medium_ ? laplacian_.apply(*medium_, blend, u, result) : laplacian_.apply(blend, u, result);
        for (const auto& [cell, weight, value] : contacts_)
            result[cell] += blend.ofLaplacian * weight * (value - u[cell]);
    }

    void takeSubsteps(double* u, double dt, int n)
    {
        for (int i = 0; i < n; ++i)
        {
            apply({1, 0, dt / n}, u, work_[0].data());
            apply({0.5, 0.5, dt / (2 * n)}, work_[0].data(), u);
        }
    }

    //- By the differences of successive T_n u, in which rounding does not grow.
    //  Returns the greatest change in an owned cell.
    double sumSeries(double* u, double d, double z, const Interval& range)
    {
        auto& [term, difference, sum] = work_;
        term.assign(u, u + mesh_.nCells());
        difference.assign(term.size(), 0);
        sum.assign(term.size(), 0);
        double ofLaplacian = 1 / d;
        for (const double tail : tailsOfSeries(z))
        {
            apply({0, 1, std::exchange(ofLaplacian, 2 / d)}, term.data(), difference.data());
            for (std::size_t cell = 0; cell < term.size(); ++cell)
            {
                term[cell] += difference[cell];
                sum[cell] += tail * difference[cell];
            }
        }
        double greatest = 0;
        for (std::size_t cell = 0; cell < term.size(); ++cell)
        {
            u[cell] = std::clamp(u[cell] + sum[cell], range.low, range.high);
            greatest = std::max(greatest, std::abs(sum[cell]));
        }
        return greatest;
    }

    void diffuse(Quantity& k, SplitField& field, double from, double to)
    {
        std::vector<double> greatest{takeMedium(k.constant(), k.over(from, to), field)};
        greatest.push_back(takeContacts(*field.rim));
        Interval outside;
        for (const Contact& contact : contacts_)
            outside.include(contact.value);
        greatest.insert(greatest.end(), {-outside.low, outside.high});
        mesh_.ranks().maximise(greatest);
        outside = {-greatest[2], greatest[3]};
        const double d = greatest[0] + greatest[1];

        const bool open = outside.low <= outside.high;
        if (open) field.outflow += field.totals(mesh_).mass;
        if (field.bounds.low <= field.bounds.high) field.bounds.include(outside);
        const double dt = to - from;
        double z = d * dt;
        if (z < 12)
        {
            takeSubsteps(field.u, dt, static_cast<int>(std::ceil(z / 0.75)));
        }
        else
        {
            Interval range = mesh_.ranks().unite(totalsOf(mesh_, field.u).range);
            range.include(outside);

            // In ever longer pieces, since a field may come to rest long before the step is over.
            for (double piece = z < 1e5 ? z : 1e3; z > 0; piece = std::min(z -= piece, 16 * piece))
            {
                if (mesh_.ranks().maximum(sumSeries(field.u, d, piece, range))
                    <= 1e-14 * range.magnitude())
                    break;
            }
        }
        if (open) field.outflow -= field.totals(mesh_).mass;
    }

public:
    Diffusion(const PackedMesh& mesh, double radius, std::vector<Diffusivity> diffusivities)
        : mesh_(mesh), laplacian_(mesh.ordered(), radius),
          greatestSum_(*std::max_element(laplacian_.sums.begin(), laplacian_.sums.end())),
          diffusivities_(std::move(diffusivities))
    {
        const OrderedMesh& ordered = mesh.ordered();
        for (const int e : ordered.rim())
            rimWeights_.push_back(rimConductance(ordered, e)
                                  / (radius * radius * ordered.area(ordered.edge(e).left)));
        work_[0].resize(mesh.nCells());
    }

    void advance(std::vector<SplitField>& fields, double from, double to) override
    {
        const QuietFloatingPoint quiet;
        for (Diffusivity& k : diffusivities_)
            diffuse(k.values, fields[k.field], from, to);
    }

    double mixingRate(double t) override
    {
        double greatest = 0;
        for (Diffusivity& k : diffusivities_)
        {
            const Array& values = k.values.at(t);
            for (int cell = 0; cell < mesh_.ordered().nCells(); ++cell)
                greatest = std::max(greatest, mesh_.ordered().owned(cell)
                                                  ? values[cell] * laplacian_.sums[cell]
                                                  : 0);
        }
        return mesh_.ranks().maximum(greatest);
    }

    double longestStep(double t) const override
    {
        double longest = HUGE_VAL;
        for (const Diffusivity& k : diffusivities_)
            longest = std::min(longest, k.values.longestStep(t));
        return longest;
    }
};

} // namespace

std::unique_ptr<SplitTerm> diffusion(const PackedMesh& mesh, double radius,
                                     std::vector<Diffusivity> diffusivities)
{
    return std::make_unique<Diffusion>(mesh, radius, std::move(diffusivities));
}

} // namespace sphereNumerics
