// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/program.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/storedState.H"
#include "sphereNetCDF/export/exportFields.H"

#include "timeSelector.H"

#include <sstream>

using namespace Foam;
namespace nm = sphereNumerics;

namespace
{

//- The results of a parallel run are not among the case's own times until they are reconstructed
void checkReconstructed(const Time& runTime, const argList& args)
{
    wordList missing;
    for (const fileName& root : sphere::decomposedRoots(runTime))
    {
        for (const instant& time : sphere::timesIn(root))
        {
            const fileName own = runTime.path() / time.name();
            if (!sphere::isSuperseded(root / time.name())
                && (!isDir(own) || sphere::isSuperseded(own)))
                missing.append(time.name());
        }
    }
    if (missing.empty()) return;
    const std::string message = "The case is decomposed, and only its processor directories have "
                                "the results for these times: "
                                + sphere::joined(missing) + ". Run reconstructPar first.";
    if (sphere::timesIn(runTime.path()).size() < 2 && !sphere::hasOption(args, "time"))
        sphere::refuse(message);
    sphere::warn(message);
}

nm::LonLatBox readRegion(const argList& args)
{
    std::string text = args["region"];
    std::replace_if(
        text.begin(), text.end(), [](char c) { return c == '(' || c == ')' || c == ','; }, ' ');
    std::istringstream numbers(text);
    double west = 0;
    double east = 0;
    double south = 0;
    double north = 0;
    const bool read = numbers >> west >> east >> south >> north && !(numbers >> text);
    const double width = east - west + (east < west ? 360 : 0);
    if (!read || width <= 0 || width > 360 || mag(west) > 720 || south >= north || south < -90
        || north > 90)
        sphere::refuse("Option -region '" + args["region"]
                       + "' is no box. Give west, east, south and north in degrees, as in '(170 "
                         "-170 -40 -30)'.");
    return {west / 180 * nm::pi, width / 180 * nm::pi, south / 180 * nm::pi, north / 180 * nm::pi};
}

void writeFields(Time& runTime, const argList& args, sphere::ExportRequest& request)
{
    checkReconstructed(runTime, args);
    if (sphere::hasOption(args, "region")) request.region = readRegion(args);
    request.times = timeSelector::select(runTime.times(), args, runTime.constant());
    request.native = sphere::hasOption(args, "native");
    request.keepDry = sphere::hasOption(args, "keepDry");
    request.fields = sphere::listOption<word>(args, "fields");
    if (request.times.empty())
        sphere::refuse("No time is selected. Check -time, which here takes seconds and no dates.");
    if (sphere::hasOption(args, "grid"))
    {
        const labelList counts = sphere::listOption<label>(args, "grid");
        if (request.native || counts.size() != 2 || min(counts[0], counts[1]) < 2
            || scalar(counts[0]) * counts[1] > 3e7)
        {
            sphere::refuse("Option -grid takes two counts of at least 2, such as '(360 180)', for "
                           "up to 3e7 boxes. It does not go with -native.");
        }
        request.nLongitude = counts[0];
        request.nLatitude = counts[1];
    }

    sphere::exportFields(runTime, *sphere::readMesh(runTime), request);
}

void exportCase(const argList& args)
{
    Time runTime(Time::controlDictName, sphere::checkedCase(args));

    const bool gauges = sphere::hasOption(args, "gauges");
    sphere::ExportRequest request;
    request.command = args.commandLine();
    request.path =
        sphere::hasOption(args, "output")
            ? args["output"]
            : string(runTime.path() / runTime.path().name() + (gauges ? "_gauges.nc" : ".nc"));
    if (sphere::hasOption(args, "epoch")) request.epoch = args["epoch"];
    for (const char* option :
         {"fields", "grid", "region", "native", "keepDry", "time", "latestTime", "noZero"})
    {
        if (gauges && sphere::hasOption(args, option))
            sphere::refuse(nm::text(
                "Option -", option,
                " does not go with -gauges, which writes every row of their tables. Remove it."));
    }
    gauges ? sphere::exportGauges(runTime, request) : writeFields(runTime, args, request);
    Info << nl << "Wrote " << request.path.c_str() << nl << nl << "End" << nl << endl;
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote("Write fields as a CF netCDF file: on a longitude-latitude grid, by "
                     "conservative remapping, or on the mesh's cells");
    argList::noParallel();
    sphere::noFunctionObjects();
    argList::addOption("output", "file", "Default: <case>/<case name>.nc");
    argList::addOption("fields", "list", "Such as '(u U)'; default: all of the last time");
    argList::addOption(
        "grid", "counts",
        "Longitudes and latitudes, such as '(360 180)'; default: as fine as the mesh");
    argList::addOption("region", "box",
                       "West, east, south and north in degrees, such as '(-74 -73 -37 -36)'; as "
                       "fine as the cells there");
    argList::addBoolOption(
        "gauges", "Write the gauges' tables instead, as time series, to <case name>_gauges.nc");
    argList::addBoolOption("native", "Write the mesh's own cells, with their bounds");
    argList::addBoolOption("keepDry", "Keep dry ground in shallow water's surfaces and maxima");
    argList::addOption("epoch", "date",
                       "The date of t = 0; default: the run's, or else 2000-01-01");
    timeSelector::addOptions(false);
    return sphere::runProgram(argc, argv, exportCase);
}
