// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereGeometry.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/RunDates.H"
#include "sphereNetCDF/cf/units.H"
#include "sphereNetCDF/request.H"

#include "addToRunTimeSelectionTable.H"

#include <iomanip>

namespace Foam::sphere
{
namespace
{

using sphereNetCDF::GriddedVariable;

//- What a file says of its values that does not suit a field; empty if nothing
std::string disagreement(const GriddedVariable& variable, const word& field,
                         dimensionSet dimensions)
{
    const bool height = field == "h0" || field == "hTotal";
    if (dimensions.dimensionless() && (height || field == "h")) dimensions.reset(dimLength);
    const std::string units = variable.attribute("units");
    const auto ours = unitsOf(dimensions);
    if (dimensions.dimensionless() || !ours) return "";

    const std::string positive = sphereNetCDF::lowerCase(variable.attribute("positive"));
    const bool depth =
        positive == "down"
        || (positive.empty()
            && variable.attribute("standard_name").find("depth") != std::string::npos);
    const bool upward = height || (dimensions == dimLength && field != "h" && positive == "down");
    const bool flipped = upward ? depth : field == "h" && positive == "up";
    const auto zero = units.empty() ? 0.0 : sphereNetCDF::convert(0, units, *ours);
    const auto one = units.empty() ? 1.0 : sphereNetCDF::convert(1, units, *ours);
    const bool same = one && *zero == 0 && mag(*one - 1) < 1e-12;
    if (same && !flipped) return "";

    std::string fault =
        same ? "" : nm::text("is in \"", units, "\", but ", field, " is in ", *ours);
    if (flipped)
        fault += nm::text(same ? "" : "; and it ", "counts ", depth ? "down" : "up",
                          "ward, against ", field);
    const auto geopotential = sphereNetCDF::convert(1, units, "m2 s-2");
    if (!one && !(geopotential && dimensions == dimLength))
        return fault + ". Convert it by the entries scale and offset; scale 1; keeps it as it is.";
    const double scale = (flipped ? -1 : 1) * (one ? *one - *zero : *geopotential / 9.80665);
    return nm::text(std::setprecision(10), fault, ". To convert it, add: scale ", scale, ';',
                    one && *zero != 0 ? nm::text(std::setprecision(10), " offset ", *zero, ';')
                                      : "",
                    " To keep it as it is, add: scale 1;");
}

//- Between the two records either side of the run's date, if there are several
std::vector<double> averagesAtDate(const GriddedVariable& variable, const Domain& domain)
{
    const sphereNetCDF::Slices& slices = variable.slices();
    const std::vector<double>& times = slices.times();
    if (times.size() == 1) return variable.cellAverages(domain.ordered(), 0);

    const RunDates& dates = RunDates::of(domain.mesh().time());
    const scalar now = domain.mesh().time().value();
    const auto t = dates.momentAt(now).secondsAfter(slices.moments().front());
    if (!t || *t < -1 || *t > times.back() + 1)
    {
        throw nm::Error(nm::text(
            "The run's date, ", dates.at(now), ", is not between ", slices.describeRecord(0),
            " and ", slices.describeRecord(times.size() - 1), " of ", variable.description(),
            ". Change startDate, or choose a record by select."));
    }
    const std::size_t next =
        std::upper_bound(times.begin() + 1, times.end() - 1, *t) - times.begin();
    const double weight = (*t - times[next - 1]) / (times[next] - times[next - 1]);
    if (weight < 1e-9 || weight > 1 - 1e-9)
        return variable.cellAverages(domain.ordered(), weight < 0.5 ? next - 1 : next);
    std::vector<double> values = variable.cellAverages(domain.ordered(), next - 1);
    const std::vector<double> later = variable.cellAverages(domain.ordered(), next);
    for (std::size_t cell = 0; cell < values.size(); ++cell)
        values[cell] += weight * (later[cell] - values[cell]);
    return values;
}

} // namespace

//- A netCDF variable, taken as constant in each box of its grid
class FileSource : public FieldSource
{
public:
    TypeName("file");

    FileSource(const fvMesh& mesh, const dictionary& dict)
    {
        checkKeywords(dict, {"file", "variable", "select", "fillValue", "scale", "offset",
                             "dimensions", "boundaryField"});
        auto request = readRequest(mesh.time(), dict, dict);
        request.allowRecords = RunDates::of(mesh.time()).start.has_value();
        const Domain& domain = Geometry::New(mesh).domain();
        components.append(new scalarField(mesh.nCells()));

        const MemoryUse use("to read " + request.file, "Coarsen it, or store it in smaller chunks");
        const auto variable = openVariable(dict, request);
        const word field = dict.dictName();
        const std::string fault =
            disagreement(*variable, field, dimensionsFor<scalar>(mesh, field, dict));
        if (!fault.empty() && !dict.found("scale") && !dict.found("offset"))
            warn(dict, "The " + variable->description() + ' ' + fault);
        domain.toCells(averagesAtDate(*variable, domain).data(), components[0]);
    }
};

defineTypeNameAndDebug(FileSource, 0);
addToRunTimeSelectionTable(FieldSource, FileSource, dictionary);

} // namespace Foam::sphere
