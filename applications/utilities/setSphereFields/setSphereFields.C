// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/program.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/origins.H"

#include "Time.H"

using namespace Foam;

namespace
{

//- One time that is named need not exist yet. OpenFOAM would take the nearest, or `constant`.
instantList chosenTimes(Time& runTime, const argList& args)
{
    scalar named = 0;
    const bool one = sphere::hasOption(args, "time") && readScalar(args["time"].c_str(), named);
    const string ranges = sphere::hasOption(args, "time") ? args["time"] : "";
    instantList times;
    for (const instant& time : runTime.times())
    {
        if (time.name() == runTime.constant()) continue;
        if (one ? time.equal(named) : sphere::inRanges(ranges, time.value())) times.append(time);
    }
    if (one && times.empty()) times.append(instant(named, Time::timeName(named)));
    if (sphere::hasOption(args, "time") && times.empty())
        sphere::refuse("Option -time " + args["time"]
                       + " selects no time. Give one time, or a range that holds some.");

    const instant latest = runTime.times().last();
    if (sphere::hasOption(args, "latestTime") && latest.name() != runTime.constant())
        times.append(latest);
    if (times.empty()) times.append(sphere::startInstant(runTime));
    return times;
}

void setAllTimes(const argList& args)
{
    Time runTime(Time::controlDictName, sphere::checkedCase(args));

    const dictionary dict = sphere::readCaseDictionary(args, "system/setSphereFieldsDict");
    sphere::warnIfMeshOutdated(args);
    const instantList times = chosenTimes(runTime, args);
    // Left to the system: freeing its faces one by one would take a tenth of the time.
    const fvMesh* const mesh = sphere::readMesh(runTime).release();
    forAll(times, i)
    {
        runTime.setTime(times[i], i);
        sphere::setFields(*mesh, dict);
    }
    sphere::noteFieldsMade(args);

    Info << nl << "End" << nl << endl;
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote("Write the cell averages that system/setSphereFieldsDict describes");
    sphere::noFunctionObjects();
    argList::addOption("dict", "file", "Read this file instead of system/setSphereFieldsDict");
    argList::addOption("time", "ranges",
                       "A time, which is made if need be; or ranges, as in 0:2,5");
    argList::addBoolOption("latestTime", "The latest time. The default is the start time.");
    return sphere::runProgram(argc, argv, setAllTimes);
}
