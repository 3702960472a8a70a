// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/output/origins.H"
#include "sphereFoam/messages/messages.H"

#include "Pstream.H"
#include "SHA1.H"

#include <fstream>
#include <iterator>

namespace Foam::sphere
{
namespace
{

const std::string unknown = "-";
const char* const meshDict = "system/sphereMeshDict";
const char* const fieldsDict = "system/setSphereFieldsDict";

class Record
{
    fileName case_;

public:
    // Digests of dictionaries
    std::string mesh = unknown;
    std::string fields = unknown;
    std::string meshOfFields = unknown;

    explicit Record(const argList& args) : case_(args.rootPath() / args.globalCaseName())
    {
        std::ifstream(case_ / ".sphereFoamMade") >> mesh >> fields >> meshOfFields;
    }

    void write() const
    {
        if (!Pstream::master()) return;
        std::ofstream(case_ / ".sphereFoamMade")
            << mesh << ' ' << fields << ' ' << meshOfFields << '\n';
    }

    std::string digestOf(const char* name) const
    {
        std::ifstream file(case_ / name, std::ios::binary);
        if (!file) return unknown;
        return SHA1(std::string(std::istreambuf_iterator<char>(file), {})).digest().str();
    }
};

bool differ(const std::string& a, const std::string& b)
{
    return a != unknown && b != unknown && a != b;
}

} // namespace

void noteMeshMade(const argList& args)
{
    Record record(args);
    record.mesh = hasOption(args, "dict") ? unknown : record.digestOf(meshDict);
    record.write();
}

void noteFieldsMade(const argList& args)
{
    Record record(args);
    record.fields = hasOption(args, "dict") ? unknown : record.digestOf(fieldsDict);
    record.meshOfFields = record.mesh;
    record.write();
}

void warnIfMeshOutdated(const argList& args)
{
    const Record record(args);
    if (differ(record.mesh, record.digestOf(meshDict)))
        warn(nm::text(meshDict, " has changed since the mesh was made. To use it, run sphereMesh "
                                "and setSphereFields again."));
}

void warnIfFieldsOutdated(const argList& args)
{
    const Record record(args);
    if (differ(record.meshOfFields, record.mesh))
        warn("The mesh has changed since the fields were set. Unless you have mapped them, run "
             "setSphereFields again.");
    else if (differ(record.fields, record.digestOf(fieldsDict)))
        warn(nm::text(
            fieldsDict,
            " has changed since the fields were set. To use it, run setSphereFields again."));
}

} // namespace Foam::sphere
