// SPDX-License-Identifier: GPL-3.0-or-later
// The filament and mixing diagnostics of Lauritzen et al. (2012), for tracers between 0.1 and 1.
#include "sphereGeometry.H"
#include "numerics/core/roots.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/Reference.H"
#include "sphereFoam/input/keywords.H"
#include "sphereFoam/output/writing.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{
namespace
{

constexpr scalar rounding = 1e-12;

} // namespace

//- The area in which a tracer is at least tau, as a percentage of that at the start
class Filaments : public Diagnostic
{
    const fvMesh& mesh_;
    word field_;
    std::vector<scalar> initialAreas_;
    Table table_;

    static wordList thresholds()
    {
        wordList names;
        for (int percent = 10; percent <= 100; percent += 5)
            names.append(word(nm::text(percent / 100.0)));
        return names;
    }

    std::vector<scalar> areas(const scalarField& values) const
    {
        std::vector<scalar> result;
        for (const word& tau : thresholds())
        {
            result.push_back(
                Geometry::New(mesh_).integral(pos0(values - (std::stod(tau) - rounding))));
        }
        return result;
    }

public:
    TypeName("filaments");

    Filaments(const fvMesh& mesh, const word& owner, const dictionary& dict)
        : mesh_(mesh), field_((checkKeywords(dict, {"field"}), readFieldName(mesh, dict, "field"))),
          initialAreas_(areas(initialValues(mesh, field_))),
          table_(mesh.time(), owner, "filaments", thresholds())
    {
    }

    void write() override
    {
        std::vector<scalar> row = areas(presentValues(mesh_, field_));
        for (std::size_t i = 0; i < row.size(); ++i)
            row[i] = initialAreas_[i] > 0 ? 100 * row[i] / initialAreas_[i] : 0;
        table_.add(mesh_.time().value(), row);
        table_.flush();
    }
};

//- The mean distance of two tracers from the parabola second = 0.9 - 0.8 first^2 on which they
//  began, in three classes: as real mixing could cause, as it could not, and out of range
class Mixing : public Diagnostic
{
    const fvMesh& mesh_;
    word first_;
    word second_;
    Table table_;

    static constexpr scalar low = 0.1;
    static constexpr scalar high = 1;

    static scalar parabola(scalar a) { return 0.9 - 0.8 * a * a; }

    //- With each tracer in units of its range
    static scalar distance(scalar a, scalar b)
    {
        const auto from = [=](scalar s)
        {
            return std::hypot((a - s) / (high - low),
                              (b - parabola(s)) / (parabola(low) - parabola(high)));
        };
        return std::min({from(nm::findMinimum(from, low, high)), from(std::clamp(a, low, high)),
                         from(low), from(high)});
    }

    static int classOf(scalar a, scalar b)
    {
        if (a < low - rounding || a > high + rounding || b < parabola(high) - rounding
            || b > parabola(low) + rounding)
            return 2;
        const scalar chord =
            parabola(low) + (a - low) * (parabola(high) - parabola(low)) / (high - low);
        return b >= chord && b <= parabola(a) ? 0 : 1;
    }

public:
    TypeName("mixing");

    Mixing(const fvMesh& mesh, const word& owner, const dictionary& dict)
        : mesh_(mesh),
          first_((checkKeywords(dict, {"first", "second"}), readFieldName(mesh, dict, "first"))),
          second_(readFieldName(mesh, dict, "second")),
          table_(mesh.time(), owner, "mixing", {"real", "unmixing", "overshoot"})
    {
    }

    void write() override
    {
        const scalarField a(presentValues(mesh_, first_));
        const scalarField b(presentValues(mesh_, second_));
        const scalarField& areas = Geometry::New(mesh_).areas();
        vector sums(Zero);
        forAll(a, celli) sums[classOf(a[celli], b[celli])] +=
            areas[celli] * distance(a[celli], b[celli]);
        sums = returnReduce(sums, sumOp<vector>()) / gSum(areas);
        table_.add(mesh_.time().value(), {sums[0], sums[1], sums[2]});
        table_.flush();
    }
};

defineTypeNameAndDebug(Filaments, 0);
addToRunTimeSelectionTable(Diagnostic, Filaments, dictionary);
defineTypeNameAndDebug(Mixing, 0);
addToRunTimeSelectionTable(Diagnostic, Mixing, dictionary);

} // namespace Foam::sphere
