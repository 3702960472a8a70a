// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/program.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/output/origins.H"

#include "OSspecific.H"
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

//- Under `startFrom latestTime`, a script that is run again would lose its results here
void keepResults(const Time& runTime, const dictionary& dict)
{
    const fileName time = runTime.timePath();
    if (!isFile(time / "uniform/sphereFoam")) return;
    wordList kept;
    for (const word& name : dict.subOrEmptyDict("fields").toc())
    {
        if (isFile(time / name, false)
            && (isFile(time / name + ".bak") || cp(time / name, time / name + ".bak")))
            kept.append(name);
    }
    if (kept.empty()) return;
    sphere::warn(
        "The start time, " + time
        + ", holds the results of a run. These fields are replaced, and kept there with the ending "
          ".bak: "
        + sphere::joined(kept)
        + ". To go on with that run, put them back. If this is meant, give -latestTime or -time.");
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
        if (!sphere::hasOption(args, "time") && !sphere::hasOption(args, "latestTime"))
            keepResults(runTime, dict);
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
