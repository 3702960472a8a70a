// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/shallowWater/WaterSystem.H"
#include "sphereFoam/diagnostics/Diagnostic.H"
#include "sphereFoam/diagnostics/LiveFields.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/reading.H"

#include "Time.H"
#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{

//- The greatest surface, depth and speed that each cell has had, and when the first wave came
class MaximaFields : public Diagnostic
{
    struct Kept
    {
        nm::Array& values;
        std::unique_ptr<volScalarField> field;
    };

    const LiveFields* live_;
    nm::shallowWater::Maxima maxima_{};
    std::vector<Kept> kept_;

    //- Go on from the field of the start time, if there is one
    void keep(const word& name, const dimensionSet& dimensions, nm::Array& values,
              const nm::Array& otherwise)
    {
        const fvMesh& mesh = live_->domain.mesh();
        const word now = nameOfTime(mesh.time());
        values = otherwise;
        if (returnReduce(hasHeader<volScalarField>(IOobject(name, now, mesh), false), orOp<bool>()))
        {
            const std::vector<double> stored =
                live_->domain.fromCells(*readField<scalar>(mesh, name, now));
            values.assign(stored.begin(), stored.end());
        }
        kept_.push_back(
            {values, newField<scalar>(mesh, name, dimensions, scalarField(mesh.nCells(), 0))});
    }

public:
    TypeName("maxima");

    MaximaFields(const fvMesh& mesh, const word& /*owner*/, const dictionary& dict)
        : live_(LiveFields::of(mesh))
    {
        checkKeywords(dict, {"arrival"});
        maxima_.threshold =
            dict.found("arrival") ? readNumber(dict, "arrival", 1e-100, 1e100) : 0.01;

        // As a function object, it leaves them to the solver.
        if (!live_ || mesh.foundObject<volScalarField>("maxSurface")) return;
        if (!live_->water)
            refuse(dict, "Entry maxima is for sphereShallowWaterFoam alone. Remove it.");

        nm::Array surface = live_->water->water().depth;
        for (std::size_t cell = 0; cell < surface.size(); ++cell)
            surface[cell] += live_->water->basin().bottom[cell];
        const nm::Array zeros(surface.size(), 0);
        keep("maxSurface", dimLength, maxima_.surface, surface);
        keep("maxDepth", dimLength, maxima_.depth, zeros);
        keep("maxSpeed", dimVelocity, maxima_.speed, zeros);
        keep("arrivalTime", dimTime, maxima_.arrival,
             nm::Array(surface.size(), nm::shallowWater::Maxima::never));
        keep("initialSurface", dimLength, maxima_.firstSurface, surface);
        for (double& speed : maxima_.speed)
            speed *= speed;
        live_->water->track(maxima_, mesh.time().value());
    }

    void updateFields() override
    {
        for (const auto& [values, field] : kept_)
        {
            live_->domain.toCells(values.data(), field->primitiveFieldRef());
            if (&values == &maxima_.speed)
                field->primitiveFieldRef() = sqrt(field->primitiveField());
            field->correctBoundaryConditions();
        }
    }

    void write() override {}
};

defineTypeNameAndDebug(MaximaFields, 0);
addToRunTimeSelectionTable(Diagnostic, MaximaFields, dictionary);

} // namespace Foam::sphere
