// SPDX-License-Identifier: GPL-3.0-or-later
// A harmonic analysis: in each cell, the least-squares fit of the surface by
//
//     mean + the sum of f amplitude cos(V + u - phase),
//
// with each constituent's V, f and u as in numerics/shallowWater/forces/tides.H. The fit needs only
// running sums, which are stored with each time.
#include "numerics/core/leastSquares.H"
#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/calendar/RunDates.H"
#include "sphereFoam/calendar/recordTimes.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"
#include "sphereFoam/terms/constituents.H"

#include "addToRunTimeSelectionTable.H"

#include <utility>

namespace Foam::sphere
{

class Harmonics : public Diagnostic
{
    using Constituent = nm::shallowWater::Constituent;

    //- The surface is taken in after the steps that pass a multiple of this, in seconds
    static constexpr scalar interval = 300;

    const LiveFields* live_;
    std::vector<Constituent> constituents_;
    std::optional<double> epoch_;
    scalar from_ = 0;
    scalar to_ = VGREAT;

    //- The time up to which the sums reach
    scalar reached_ = 0;

    // The terms of the fit are 1, and then the cosine and the sine of each constituent.
    nm::Matrix products_;
    std::vector<std::vector<double>> sums_;
    std::vector<std::unique_ptr<volScalarField>> sumFields_;

    //- Each constituent's amplitude and phase, once the window is long enough
    std::vector<std::unique_ptr<volScalarField>> results_;

    wordList names() const
    {
        wordList list;
        for (const Constituent& one : constituents_)
            list.append(one.name);
        return list;
    }

    //- Rayleigh's criterion: the window in which the closest two, or one and the mean, part by a turn
    std::pair<scalar, std::string> shortestWindow() const
    {
        std::pair<scalar, std::string> longest{0, ""};
        for (const Constituent& a : constituents_)
        {
            longest =
                std::max(longest, {2 * nm::pi / a.speed(), nm::text(a.name, " from the mean")});
            for (const Constituent& b : constituents_)
            {
                if (b.speed() > a.speed())
                    longest = std::max(longest, {2 * nm::pi / (b.speed() - a.speed()),
                                                 nm::text(a.name, " from ", b.name)});
            }
        }
        return {std::floor(0.9 * longest.first), longest.second};
    }

    //- Returns whether the start time has the sums so far
    bool resume(const dictionary& dict)
    {
        const dictionary* const stored = findDict(live_->restored, "harmonics");
        const word now = nameOfTime(live_->time());
        if (!dict.found("from"))
            from_ = stored ? entryOf<scalar>(*stored, "from") : live_->time().value();
        reached_ = max(from_, live_->time().value());
        if (reached_ == from_) return false;
        if (!stored || entryOf<wordList>(*stored, "constituents") != names()
            || entryOf<scalar>(*stored, "from") != from_)
            refuse(dict, nm::text("Entry harmonics starts at t = ", from_, ", but time ", now,
                                  stored ? " has sums for other constituents or another start"
                                         : " has no sums for it",
                                  ". Give from ", now, "; or run from an earlier time."));
        const auto products = entryOf<scalarList>(*stored, "products");
        std::copy_n(products.begin(), min(products.size(), label(products_.values.size())),
                    products_.values.begin());
        return true;
    }

    void fit()
    {
        const fvMesh& mesh = live_->domain.mesh();
        nm::Matrix identity(products_.nRows, products_.nRows);
        for (int i = 0; i < identity.nRows; ++i)
            identity(i, i) = 1;
        const nm::Matrix inverse = nm::leastSquaresWeights(products_, identity, 1e-9);
        if (inverse.nRows == 0)
            return warn("The steps are too long for the entry harmonics. Give a maxDeltaT of an "
                        "hour or less.");
        const auto coefficient = [&](int term)
        {
            scalarField sum(mesh.nCells(), 0);
            for (int j = 0; j < inverse.nColumns; ++j)
                sum += inverse(term, j) * sumFields_[j]->primitiveField();
            return sum;
        };
        results_.clear();
        const scalarField mean = coefficient(0);
        for (int k = 0; k < static_cast<int>(constituents_.size()); ++k)
        {
            const scalarField cosine = coefficient(2 * k + 1);
            const scalarField sine = coefficient(2 * k + 2);
            scalarField amplitude(mesh.nCells(), 0);
            scalarField phase(amplitude);
            forAll(phase, celli)
            {
                // Ground that stays dry leaves only rounding.
                if (std::hypot(cosine[celli], sine[celli]) <= 1e-11 * mag(mean[celli])) continue;
                amplitude[celli] = std::hypot(cosine[celli], sine[celli]);
                phase[celli] =
                    std::fmod(std::atan2(sine[celli], cosine[celli]) * 180 / nm::pi + 360, 360);
            }
            results_.push_back(
                newField<scalar>(mesh, names()[k] + "Amplitude", dimLength, amplitude));
            results_.push_back(newField<scalar>(mesh, names()[k] + "Phase", dimless, phase));
        }
    }

public:
    TypeName("harmonics");

    Harmonics(const fvMesh& mesh, const word& /*owner*/, const dictionary& dict)
        : live_(LiveFields::of(mesh))
    {
        checkKeywords(dict, {"constituents", "from", "to"});
        constituents_ = readConstituents(dict);

        // A function object leaves them to the solver.
        if (!live_ || mesh.foundObject<volScalarField>("surfaceSum")) return;
        if (!live_->water)
            refuse(dict, "Entry harmonics is for sphereShallowWaterFoam alone. Remove it.");
        const RunDates& dates = RunDates::of(mesh.time());
        epoch_ = tidalEpoch(mesh.time());
        if (dict.found("from")) from_ = dates.readTime(dict, "from");
        if (dict.found("to")) to_ = dates.readTime(dict, "to");
        const int nTerms = 1 + 2 * static_cast<int>(constituents_.size());
        products_ = nm::Matrix(nTerms, nTerms);
        const bool resumed = resume(dict);

        const scalar end = dict.found("to") ? to_ : spanOfRun(mesh.time()).second;
        if (const auto [needed, pair] = shortestWindow(); end - from_ < needed)
            refuse(dict,
                   nm::text("Entry harmonics has a window of ", end - from_, " s, from t = ", from_,
                            " to ", end, ", but needs ", needed, " s to separate ", pair,
                            ". Run for longer, or fit fewer constituents. For a run in several "
                            "parts, give the window's end as the entry to."));

        for (int term = 0; term < nTerms; ++term)
        {
            const word name =
                term == 0
                    ? word("surfaceSum")
                    : word(names()[(term - 1) / 2] + (term % 2 == 1 ? "CosineSum" : "SineSum"));
            const scalarField values =
                resumed ? readField<scalar>(mesh, name, nameOfTime(mesh.time()))->primitiveField()
                        : scalarField(mesh.nCells(), 0);
            sums_.push_back(live_->domain.fromCells(values));
            sumFields_.push_back(newField<scalar>(mesh, name, dimLength, values));
        }
    }

    bool everyStep() const override { return true; }
    bool readsFields() const override { return false; }

    void write() override
    {
        if (sums_.empty() || live_->time().value() <= reached_) return;
        const scalar t = live_->time().value();
        const scalar weight =
            std::floor(min(t, to_) / interval) - std::floor(std::exchange(reached_, t) / interval);
        if (weight <= 0) return;

        std::vector<double> terms{1};
        for (const Constituent& one : constituents_)
            terms.insert(terms.end(), {one.phasor(t, epoch_).real(), one.phasor(t, epoch_).imag()});
        const nm::Array& depth = live_->water->water().depth;
        const nm::Array& bottom = live_->water->basin().bottom;
        for (int i = 0; i < products_.nRows; ++i)
        {
            const double factor = weight * terms[i];
            for (int j = 0; j < products_.nColumns; ++j)
                products_(i, j) += factor * terms[j];
            for (std::size_t cell = 0; cell < depth.size(); ++cell)
                sums_[i][cell] += factor * (depth[cell] + bottom[cell]);
        }
    }

    void updateFields() override
    {
        if (sums_.empty()) return;
        write();
        for (std::size_t i = 0; i < sums_.size(); ++i)
        {
            live_->domain.toCells(sums_[i].data(), sumFields_[i]->primitiveFieldRef());
            sumFields_[i]->correctBoundaryConditions();
        }
        if (min(reached_, to_) - from_ >= shortestWindow().first) fit();

        const FullPrecision everyDigit;
        scalarList products(static_cast<label>(products_.values.size()));
        std::copy(products_.values.begin(), products_.values.end(), products.begin());
        dictionary& state = addDict(live_->state, "harmonics");
        state.set("constituents", names());
        state.set("from", from_);
        state.set("products", products);
    }
};

defineTypeNameAndDebug(Harmonics, 0);
addToRunTimeSelectionTable(Diagnostic, Harmonics, dictionary);

} // namespace Foam::sphere
