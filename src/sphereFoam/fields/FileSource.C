// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/calendar/RunDates.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/sampling.H"
#include "sphereFoam/rasters/opening.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam::sphere
{
namespace
{

std::shared_ptr<const Raster> openForField(const fvMesh& mesh, const dictionary& dict,
                                           const dictionary& field)
{
    RunDates::of(mesh.time()).resume();
    const word name = field.dictName();
    return openRaster(mesh.time(), dict,
                      {field, name, dimensionsFor<scalar>(mesh, name, field),
                       RunDates::of(mesh.time()).start.has_value()});
}

//- Between the two records either side of the run's date, if there are several
std::vector<double> averagesAtDate(const Raster& variable, const Domain& domain,
                                   std::vector<double>* shares)
{
    const nm::QuietFloatingPoint quiet;
    const MemoryUse use("to read " + variable.source().path,
                        "Coarsen it, or store it as netCDF in small chunks");
    const RasterRecords& held = variable.records();
    const std::vector<double>& times = held.times;
    const auto averages = [&](std::size_t record) {
        return variable.cellAverages(domain.ordered(), domain.ordered().ownedCells(), record,
                                     shares);
    };
    if (times.size() == 1) return averages(0);

    const RunDates& dates = RunDates::of(domain.mesh().time());
    const scalar now = domain.mesh().time().value();
    const auto t = dates.momentAt(now).secondsAfter(held.moments.front());
    if (!t || *t < -1 - held.reaches[0] || *t > times.back() + 1 + held.reaches.back())
    {
        throw nm::Error(nm::text("The run's date, ", dates.at(now), ", is not between ",
                                 held.describe(0), " and ", held.describe(times.size() - 1), " of ",
                                 variable.description(),
                                 ". Change startDate, or choose a record by select."));
    }
    const std::size_t next =
        std::upper_bound(times.begin() + 1, times.end() - 1, *t) - times.begin();
    const double weight = (*t - times[next - 1]) / (times[next] - times[next - 1]);
    if (weight < 1e-9 || weight > 1 - 1e-9) return averages(weight < 0.5 ? next - 1 : next);
    std::vector<double> values = averages(next - 1);
    const std::vector<double> later = averages(next);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        values[cell] += weight * (later[cell] - values[cell]);
    return values;
}

//- Files laid over each other: a later one takes the share of each cell that it has values for
class Layers
{
    const fvMesh& mesh_;
    const dictionary& field_;
    const nm::OrderedMesh& ordered_;
    std::vector<double> values_;
    std::vector<double> covered_;

public:
    Layers(const fvMesh& mesh, const dictionary& field)
        : mesh_(mesh), field_(field), ordered_(Geometry::New(mesh).domain().ordered()),
          values_(ordered_.nCells(), 0), covered_(values_)
    {
    }

    void add(const dictionary& dict, const Raster& raster)
    {
        const nm::QuietFloatingPoint quiet;
        std::vector<double> shares;
        const std::vector<double> means =
            averagesAtDate(raster, Geometry::New(mesh_).domain(), &shares);
        bool used = false;
        for (std::size_t cell = 0; cell < values_.size(); ++cell)
        {
            if (shares[cell] < 1e-9 || std::isnan(means[cell])) continue;
            const double left =
                shares[cell] > 1 - 1e-9 ? 0 : std::min(covered_[cell], 1 - shares[cell]);
            covered_[cell] = shares[cell] + left;
            values_[cell] = means[cell] + left / covered_[cell] * (values_[cell] - means[cell]);
            used = true;
        }
        if (!returnReduce(used, orOp<bool>()))
            warn(dict, raster.source().path + " has no value on the mesh. Check where it lies."
                           + raster.attribute("hint"));
    }

    scalarField* finish()
    {
        const bool fills = field_.found("fillValue");
        const scalar fill = fills ? readNumber(field_, "fillValue", -1e100, 1e100) : 0;
        for (int cell = 0; cell < ordered_.nCells(); ++cell)
        {
            if (!ordered_.owned(cell) || covered_[cell] > 1 - (fills ? 1e-9 : 1e-3)) continue;
            if (!fills)
            {
                refuse(
                    field_,
                    "No file of " + field_.dictName() + " has a value at "
                        + nm::describe(ordered_.centroid(cell))
                        + ". Add a layer that does, or a value to use instead, as in fillValue 0;");
            }
            values_[cell] = fill + covered_[cell] * (values_[cell] - fill);
        }
        auto* const result = new scalarField(mesh_.nCells());
        Geometry::New(mesh_).domain().toCells(values_.data(), *result);
        return result;
    }
};

} // namespace

class FileSource : public FieldSource
{
public:
    TypeName("file");

    FileSource(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, rasterKeywords({"fillValue", "dimensions", "boundaryField"}));
        const auto raster = openForField(mesh, dict, dict);
        if (raster->source().isText)
        {
            Layers one(mesh, dict);
            one.add(dict, *raster);
            components.append(one.finish());
            return;
        }
        components.append(new scalarField(mesh.nCells()));
        Geometry::New(mesh).domain().toCells(
            averagesAtDate(*raster, Geometry::New(mesh).domain(), nullptr).data(), components[0]);
    }
};

class LayersSource : public FieldSource
{
public:
    TypeName("layers");

    LayersSource(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict,
                      {"layers", "fillValue", "interpolation", "dimensions", "boundaryField"});
        Layers layers(mesh, dict);
        forEachLayer(dict, [&](const dictionary& layer)
                     { layers.add(layer, *openForField(mesh, layer, dict)); });
        components.append(layers.finish());
    }
};

defineTypeNameAndDebug(LayersSource, 0);
addToRunTimeSelectionTable(FieldSource, LayersSource, dictionary);
defineTypeNameAndDebug(FileSource, 0);
addToRunTimeSelectionTable(FieldSource, FileSource, dictionary);

} // namespace Foam::sphere
