// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/input/preflight.H"

#include "Time.H"
#include "timeSelector.H"

using namespace Foam;

int main(int argc, char* argv[])
{
    argList::addNote("Write the cell averages that system/setSphereFieldsDict describes");
    argList::noFunctionObjects();
    argList::addOption("dict", "file", "Read this file instead of system/setSphereFieldsDict");
    timeSelector::addOptions(false);
    const argList args(argc, argv);
    Time runTime(Time::controlDictName, sphere::checkedCase(args));

    const dictionary dict = sphere::readCaseDictionary(args, "system/setSphereFieldsDict");
    const instantList times = timeSelector::selectIfPresent(runTime, args);
    const auto mesh = sphere::readMesh(runTime);
    forAll(times, i)
    {
        runTime.setTime(times[i], i);
        sphere::setFields(*mesh, dict);
    }

    Info << nl << "End" << nl << endl;
    return 0;
}
