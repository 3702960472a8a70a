// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/output/storedState.H"
#include "sphereCompatibility.H"

#include "IFstream.H"
#include "OSspecific.H"

#include <fstream>
#include <iterator>

namespace Foam::sphere
{
namespace
{

const std::string mark = "\nsuperseded      true;\n";

fileName statePath(const fileName& timePath)
{
    return timePath / "uniform/sphereFoam";
}

//- Compressed or not; empty if there is none
std::string stateText(const fileName& timePath)
{
    IFstream file(statePath(timePath));
    return file.good() ? std::string(std::istreambuf_iterator<char>(file.stdStream()), {}) : "";
}

template<class Visit>
void forEachLaterTime(const Time& runTime, const fileNameList& roots, const Visit& visit)
{
    for (const fileName& root : roots)
    {
        for (const instant& time : timesIn(root))
        {
            if (time.value() > runTime.startTime().value()
                && !time.equal(runTime.startTime().value()))
                visit(root / time.name());
        }
    }
}

} // namespace

IOobject storedState(const Time& runTime, const word& time, IOobject::readOption read)
{
    return {"sphereFoam", time, "uniform", runTime, read, IOobject::NO_WRITE, false};
}

bool isStateOf(const dictionary& state, const Time& runTime)
{
    if (state.empty()) return false;
    const auto t = entryOf<scalar>(state, "time");
    return Time::timeName(t) == nameOfTime(runTime) || mag(t - runTime.value()) <= 1e-5 * mag(t);
}

instantList timesIn(const fileName& root)
{
    instantList times;
    for (const fileName& name : directoriesIn(root))
    {
        if (scalar value = 0; readScalar(name.c_str(), value)) times.append(instant(value, name));
    }
    std::sort(times.begin(), times.end(),
              [](const auto& a, const auto& b) { return a.value() < b.value(); });
    return times;
}

fileNameList decomposedRoots(const Time& runTime)
{
    fileNameList roots;
    for (const fileName& name : directoriesIn(casePath(runTime)))
    {
        if (name == "processor0" || name.rfind("processors", 0) == 0)
            roots.append(casePath(runTime) / name);
    }
    return roots;
}

void markLaterTimesSuperseded(const Time& runTime)
{
    if (!Pstream::master()) return;
    fileNameList roots = decomposedRoots(runTime);
    roots.append(casePath(runTime));
    const auto markOne = [](const fileName& timePath)
    {
        const std::string text = stateText(timePath);
        if (text.empty() || text.find(mark) != std::string::npos) return;
        const fileName path = statePath(timePath);
        const fileName partial = path + ".partial";
        std::ofstream file(partial, std::ios::binary);
        file << text << mark;
        file.close();
        if (file && mv(partial, path)) std::remove((path + ".gz").c_str());
        std::remove(partial.c_str());
    };
    forEachLaterTime(runTime, roots, markOne);
}

bool isSuperseded(const fileName& timePath)
{
    return stateText(timePath).find(mark) != std::string::npos;
}

wordList supersededTimes(const Time& runTime)
{
    wordList names;
    if (!Pstream::master()) return names;
    forEachLaterTime(runTime,
                     Pstream::parRun() ? decomposedRoots(runTime) : fileNameList(1, runTime.path()),
                     [&](const fileName& path)
                     {
                         if (isSuperseded(path)) names.append(path.name());
                     });
    return names;
}

} // namespace Foam::sphere
