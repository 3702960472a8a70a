// SPDX-License-Identifier: GPL-3.0-or-later
// Reads a case for sphereView, whose other end is pictures/cells.py.
//
// Each answer is some lines of text, an empty line, and an array in native form. The first
// describes the mesh, with the cell at each pixel of a map. Then each line "TIME FIELD"
// of the standard input gets that time's fields, and the values of the one named. With a slash
// after the name, it gets only the vectors, and their components.
#include "numerics/mesh/raster.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/program/arguments.H"
#include "sphereFoam/program/program.H"
#include "sphereFoam/diagnostics/gaugePlaces.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/dictionaries.H"

#include "localIOdictionary.H"

#include <fstream>
#include <iomanip>
#include <iostream>

using namespace Foam;
using namespace Foam::sphere;

namespace
{

constexpr double degree = nm::pi / 180;

//- The whole case, or one processor directory
struct Part
{
    Time time;
    polyMesh mesh;

    Part(const argList& args, const fileName& name)
        : time(Time::controlDictName, args.rootPath(), name),
          mesh(IOobject(polyMesh::defaultRegion, nameOfTime(time), time, IOobject::MUST_READ))
    {
    }
};

using Parts = std::vector<std::unique_ptr<Part>>;

Parts readParts(const argList& args)
{
    Parts parts;
    if (!hasOption(args, "decomposed"))
        parts.push_back(std::make_unique<Part>(args, args.caseName()));
    for (label i = 0; hasOption(args, "decomposed"); ++i)
    {
        const fileName directory = args.caseName() / ("processor" + name(i));
        if (!isDir(args.rootPath() / directory)) break;
        parts.push_back(std::make_unique<Part>(args, directory));
    }
    return parts;
}

template<class Value>
void finishAnswer(std::ostream& out, const std::vector<Value>& values)
{
    out << "size " << values.size() << "\n\n";
    out.write(reinterpret_cast<const char*>(values.data()),
              static_cast<std::streamsize>(values.size() * sizeof(Value)));
    out.flush();
}

void listGauges(const Time& runTime, std::ostream& out)
{
    const fileName path = caseFile(runTime, "system/sphereDiagnosticsDict");
    const dictionary dict = isFile(path) ? readDictionary(path) : dictionary();
    const dictionary* const gauges = findDict(dict, "gauges");
    if (!gauges) return;
    for (const auto& [name, place] : readGaugePlaces(runTime, *gauges))
    {
        out << "gauge " << name << ' ' << nm::longitude(place) / degree << ' '
            << nm::latitude(place) / degree << '\n';
    }
}

void listReleases(const Time& runTime, std::ostream& out)
{
    const auto list = [&](const dictionary& release)
    {
        const nm::Vec3 place = readPlace(release, "at");
        out << "release " << nm::longitude(place) / degree << ' ' << nm::latitude(place) / degree
            << '\n';
    };
    for (const char* name : {"constant/fluxProperties", "constant/planetProperties"})
    {
        // A slip there is the solver's to name.
        failureOf(
            [&]
            {
                const dictionary dict = isFile(caseFile(runTime, name))
                                            ? readDictionary(caseFile(runTime, name))
                                            : dictionary();
                if (hasEntry(dict, "releases")) forEachDictionary(dict, "releases", "", list);
            });
    }
}

void describeMesh(const argList& args, const Parts& parts, std::ostream& out)
{
    nm::Polygons all;
    scalar radius = 0;
    for (const auto& part : parts)
    {
        if (part->mesh.nCells() == 0) continue;
        const Shell shell(part->mesh);
        radius = shell.radius;
        const int before = static_cast<int>(all.vertices.size());
        all.vertices.insert(all.vertices.end(), shell.polygons.vertices.begin(),
                            shell.polygons.vertices.end());
        for (int cell = 0; cell < shell.polygons.size(); ++cell)
        {
            for (int k = 0; k < shell.polygons.nSides(cell); ++k)
                all.corners.push_back(before + shell.polygons.corner(cell, k));
            all.closeCell();
        }
    }
    const scalarList given = listOption<scalar>(args, "frame");
    const nm::LonLatBox frame =
        given.size() == 4 ? nm::LonLatBox{given[0] * degree, (given[1] - given[0]) * degree,
                                          given[2] * degree, given[3] * degree}
                          : nm::LonLatBox::round(all, nm::Ranks());
    const labelList pixels = listOption<label>(args, "pixels");
    const nm::Raster raster(nm::OrderedMesh(all), frame,
                            pixels.empty() ? 1000 : static_cast<int>(pixels[0]));
    out << "radius " << radius << "\ncolumns " << raster.nColumns << "\nframe "
        << frame.west / degree << ' ' << (frame.west + frame.width) / degree << ' '
        << frame.south / degree << ' ' << frame.north / degree << '\n';
    listGauges(parts.front()->time, out);
    listReleases(parts.front()->time, out);
    finishAnswer(out, raster.cells);
}

//- Add a field's values, or their magnitudes unless `whole`. The conditions are not read.
template<class Type>
void addValues(const polyMesh& mesh, const word& time, const word& field,
               std::vector<double>& values, std::ostream& out, bool whole = false)
{
    const IOobjectList stored = IOobjectList(mesh, time).lookupClass(CellField<Type>::typeName);
    for (const word& name : stored.sortedToc())
        out << "field " << name << '\n';
    if (!stored.found(field)) return;
    const localIOdictionary file(
        IOobject(field, time, mesh, IOobject::MUST_READ, IOobject::NO_WRITE, false),
        CellField<Type>::typeName);
    const dimensionSet dimensions = entryOr(file, "dimensions", dimless);
    out << "dimensions";
    for (label i = 0; i < dimensionSet::nDimensions; ++i)
        out << ' ' << dimensions[i];
    out << '\n';
    for (const Type& value : Field<Type>("internalField", file, mesh.nCells()))
    {
        const direction count = whole ? pTraits<Type>::nComponents : 1;
        for (direction i = 0; i < count; ++i)
            values.push_back(whole || pTraits<Type>::nComponents == 1 ? component(value, i)
                                                                      : mag(value));
    }
}

void serve(const argList& args)
{
    if (!hasOption(args, "answers")) refuse("This program only serves sphereView. Run that.");
    const CheckedCase checked = checkedCase(args);
    std::ofstream out(args["answers"], std::ios::binary);
    out << std::setprecision(17);
    const Parts parts = readParts(args);
    describeMesh(args, parts, out);
    for (std::string time, field; std::cin >> time >> field;)
    {
        std::vector<double> values;
        for (const auto& part : parts)
        {
            if (field.back() == '/')
            {
                addValues<vector>(part->mesh, time, field.substr(0, field.size() - 1), values, out,
                                  true);
                continue;
            }
            addValues<scalar>(part->mesh, time, field, values, out);
            addValues<vector>(part->mesh, time, field, values, out);
            addValues<symmTensor>(part->mesh, time, field, values, out);
            addValues<tensor>(part->mesh, time, field, values, out);
        }
        finishAnswer(out, values);
    }
}

} // namespace

int main(int argc, char* argv[])
{
    argList::addNote("Read a case for sphereView. Its options may change in any release.");
    argList::noParallel();
    sphere::noFunctionObjects();
    argList::addOption("answers", "file", "Where to answer");
    argList::addOption("frame", "list", "West, east, south and north, in degrees");
    argList::addOption("pixels", "count", "Along the map's longer side");
    argList::addBoolOption("decomposed", "Read the processor directories");
    return runProgram(argc, argv, serve);
}
