// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/entries.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{

//- The greatest surface, depth and speed that each cell has had, and when the first wave came
class MaximaFields : public Diagnostic
{
    using Maxima = nm::shallowWater::Maxima;

    struct Kept
    {
        nm::Array Maxima::*values;
        std::unique_ptr<volScalarField> field;
    };

    const LiveFields* live_;
    Maxima start_{};
    std::vector<Kept> kept_;
    wordList missing_;

    void checkRestart(const dictionary& dict) const
    {
        const word now = nameOfTime(live_->time());
        const bool keptBefore =
            live_->restored.found("arrival") || missing_.size() < label(kept_.size());
        if (keptBefore && !missing_.empty())
            refuse(dict, nm::text("Time ", now, " lacks the maxima ", joined(missing_),
                                  ", so they cannot go on. Restore those fields, start from an "
                                  "earlier time, or remove the entry maxima."));
        if (!keptBefore && !live_->restored.empty())
            warn(dict, "The run before kept no maxima, so they count only from time " + now + '.');
        const auto before = entryOr(live_->restored, "arrival", start_.threshold);
        if (mag(before - start_.threshold) > 1e-5 * before)
            refuse(dict, nm::text("The arrival times until ", now, " are for a height of ", before,
                                  ". Give that as arrival, or run from the start again."));
    }

    //- Go on from the field of the start time, if there is one
    void keep(const word& name, const dimensionSet& dimensions, nm::Array Maxima::*member,
              const nm::Array& otherwise)
    {
        const fvMesh& mesh = live_->domain.mesh();
        const word now = nameOfTime(mesh.time());
        nm::Array& values = start_.*member;
        values = otherwise;
        if (!isStored(mesh, name, now))
            missing_.append(name);
        else
        {
            const std::vector<double> stored =
                live_->domain.fromCells(*readField<scalar>(mesh, name, now));
            values.assign(stored.begin(), stored.end());
        }
        kept_.push_back(
            {member, newField<scalar>(mesh, name, dimensions, scalarField(mesh.nCells(), 0))});
    }

public:
    TypeName("maxima");

    MaximaFields(const fvMesh& mesh, const word& /*owner*/, const dictionary& dict)
        : live_(LiveFields::of(mesh))
    {
        checkKeywords(dict, {"arrival"});
        start_.threshold =
            dict.found("arrival") ? readNumber(dict, "arrival", 1e-100, 1e100) : 0.01;

        // A function object leaves the maxima to the solver.
        if (!live_ || mesh.foundObject<volScalarField>("maxSurface")) return;
        if (!live_->water)
            refuse(dict, "Entry maxima is for sphereShallowWaterFoam alone. Remove it.");

        nm::Array surface = live_->water->water().depth;
        for (std::size_t cell = 0; cell < surface.size(); ++cell)
            surface[cell] += live_->water->basin().bottom[cell];
        const nm::Array zeros(surface.size(), 0);
        keep("maxSurface", dimLength, &Maxima::surface, surface);
        keep("maxDepth", dimLength, &Maxima::depth, zeros);
        keep("maxSpeed", dimVelocity, &Maxima::speed, zeros);
        keep("arrivalTime", dimTime, &Maxima::arrival, nm::Array(surface.size(), Maxima::never));
        keep("initialSurface", dimLength, &Maxima::firstSurface, surface);
        checkRestart(dict);
        live_->state.set("arrival", start_.threshold);
        for (double& speed : start_.speed)
            speed *= speed;
        live_->water->track(std::move(start_), mesh.time().value());
    }

    void updateFields() override
    {
        for (const auto& [values, field] : kept_)
        {
            live_->domain.toCells((live_->water->maxima().*values).data(),
                                  field->primitiveFieldRef());
            if (values == &Maxima::speed)
                field->primitiveFieldRef() = sqrt(field->primitiveField());
            field->correctBoundaryConditions();
        }
    }

    void write() override {}
};

defineTypeNameAndDebug(MaximaFields, 0);
addToRunTimeSelectionTable(Diagnostic, MaximaFields, dictionary);

} // namespace Foam::sphere
