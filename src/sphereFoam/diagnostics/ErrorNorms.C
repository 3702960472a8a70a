// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/Reference.H"
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"
#include "sphereGeometry.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

#include <list>

namespace Foam::sphere
{

//- Errors against exact solutions, in errors_<field>.dat
class ErrorNorms : public Diagnostic
{
    struct Comparison
    {
        word field;
        dictionary dict;
        autoPtr<Reference> reference;
        scalarList times;
        Table table;

        Comparison(const fvMesh& mesh, const word& owner, const word& name,
                   const dictionary& settings)
            : field(name), dict(settings), reference(Reference::New(mesh, name, settings)),
              times(entryOr(settings, "times", scalarList())),
              table(mesh.time(), owner, "errors_" + name,
                    {"l1", "l2", "linf", "sumAbs", "meanAbs", "maxAbs", "lonOfMax", "latOfMax"})
        {
        }

        bool holdsAt(scalar t) const
        {
            return times.empty()
                   || std::any_of(times.begin(), times.end(),
                                  [=](scalar listed)
                                  { return mag(t - listed) <= 1e-6 * mag(listed); });
        }
    };

    const fvMesh& mesh_;
    const Geometry& geometry_;
    std::list<Comparison> comparisons_;
    scalar lastTime_;

    //- The centroid of a cell that has the greatest error
    nm::Vec3 whereGreatest(const scalarField& error, scalar greatest) const
    {
        const label celli = std::find(error.begin(), error.end(), greatest) - error.begin();
        const label rank = returnReduce(
            celli == error.size() ? labelMax : label(Pstream::myProcNo()), minOp<label>());
        const vectorField& centroids = geometry_.centroids();
        return toVec3(returnReduce(rank == Pstream::myProcNo() ? centroids[celli] : vector::zero,
                                   sumOp<vector>()));
    }

    void compare(Comparison& c) const
    {
        const scalar t = mesh_.time().value();
        const scalarField exact(guarded(
            c.dict, [&] { return c.reference->averages(t); }, "The exact solution: "));
        const scalarField error(mag(presentValues(mesh_, c.field) - exact));

        // Against an exact solution of zero, the norms are absolute.
        const auto relative = [](scalar norm, scalar scale)
        { return scale > 0 ? norm / scale : norm; };
        const scalar sum = geometry_.integral(error);
        const scalar greatest = gMax(error);
        const scalar l1 = relative(sum, geometry_.integral(mag(exact)));
        const scalar l2 =
            Foam::sqrt(relative(geometry_.integral(sqr(error)), geometry_.integral(sqr(exact))));
        const scalar linf = relative(greatest, gMax(mag(exact)));
        const nm::Vec3 where = whereGreatest(error, greatest);
        c.table.add(t, {l1, l2, linf, sum, sum / geometry_.integral(scalarField(error.size(), 1)),
                        greatest, nm::longitude(where) * 180 / nm::pi,
                        nm::latitude(where) * 180 / nm::pi});
        c.table.flush();
        Info << "Error of " << c.field << ": l1 = " << l1 << ", l2 = " << l2 << ", linf = " << linf
             << endl;

        if (!entryOr(c.dict, "write", false)) return;
        const auto* const solved = findObject<volScalarField>(mesh_, c.field);
        const FullPrecision everyDigit;
        const auto field =
            newField(mesh_, c.field + "Exact", solved ? solved->dimensions() : dimless, exact);
        if (!field->write() || !hasRoom(mesh_.time())) refuseWrite(pathOf(*field));
    }

public:
    TypeName("exact");

    ErrorNorms(const fvMesh& mesh, const word& owner, const dictionary& dict)
        : mesh_(mesh), geometry_(Geometry::New(mesh)), lastTime_(mesh.time().value())
    {
        for (const word& field : dict.toc())
        {
            presentValues(mesh, field); // Refuses an unknown field now, not after the run
            comparisons_.emplace_back(mesh, owner, field, readSubDictionary(dict, field));
        }
    }

    void write() override
    {
        const scalar t = mesh_.time().value();
        for (Comparison& comparison : comparisons_)
        {
            if (comparison.holdsAt(t)) compare(comparison);
            for (const scalar listed : comparison.times)
            {
                if (min(listed - lastTime_, t - listed) <= 1e-6 * mag(listed)) continue;
                warn(comparison.dict,
                     nm::text("Entry times lists ", listed,
                              ", which is no write time. Change it, or writeInterval."));
            }
        }
        lastTime_ = t;
    }
};

defineTypeNameAndDebug(ErrorNorms, 0);
addToRunTimeSelectionTable(Diagnostic, ErrorNorms, dictionary);

} // namespace Foam::sphere
