// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/fields/FieldSource.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereGeometry.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/output/writing.H"

#include "Time.H"
#include "surfaceFields.H"

namespace Foam::sphere
{
namespace
{

template<class Type>
std::unique_ptr<regIOobject> makeField(const fvMesh& mesh, const word& name, const dictionary& dict,
                                       const FieldSource& source)
{
    Field<Type> values(mesh.nCells());
    forAll(source.components, i) values.replace(static_cast<direction>(i), source.components[i]);
    Info << "Setting " << name << ": from " << gMin(values) << " to " << gMax(values) << endl;
    const bool inherits = source.dimensions && !dict.found("dimensions");
    auto field = newField(
        mesh, name, inherits ? *source.dimensions : dimensionsFor<Type>(mesh, name, dict), values);
    setConditions(*field, dict);
    return field;
}

} // namespace

void setFields(const fvMesh& mesh, const dictionary& dict)
{
    checkKeywords(dict, {"fields"});
    const dictionary& entries = readSubDictionary(dict, "fields");
    if (entries.empty())
        refuse(dict, R"(Entry fields is empty. Give a field, as in u { expression "z"; })");

    // Water from another case needs the ground that it is to lie on.
    wordList names = entries.toc();
    std::stable_partition(names.begin(), names.end(),
                          [&](const word& name)
                          {
                              return (name != "h" && name != "hTotal") || !entries.isDict(name)
                                     || !entries.subDict(name).found("case");
                          });

    std::vector<std::unique_ptr<regIOobject>> fields;
    for (const word& name : names)
    {
        if (!std::all_of(name.begin(), name.end(), [](char c) { return word::valid(c); })
            || name[0] == '.')
            refuse(entries, "'" + name + "' cannot name a file. Rename the field.");
        const dictionary& settings = readSubDictionary(entries, name);
        const autoPtr<FieldSource> source = FieldSource::New(mesh, settings);
        if (source->components.empty())
        {
            Info << "Setting " << name << endl;
            const Domain& domain = Geometry::New(mesh).domain();
            fields.emplace_back(domain.toVolumeFlux(source->edgeFlux, name).ptr());
            continue;
        }
        fields.push_back(source->components.size() == 1
                             ? makeField<scalar>(mesh, name, settings, *source)
                             : makeField<vector>(mesh, name, settings, *source));
    }

    const FullPrecision everyDigit;
    for (const auto& field : fields)
    {
        if (!hasRoom(mesh.time()) || !succeeds([&] { return field->write(); })
            || !hasRoom(mesh.time()))
            refuseWrite(pathOf(*field));
    }
}

} // namespace Foam::sphere
