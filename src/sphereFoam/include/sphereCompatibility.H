// SPDX-License-Identifier: GPL-3.0-or-later
// Not public. All that differs between OpenFOAM's two lines is here and in compatibility.C.
// openfoam.com's defines OPENFOAM, and openfoam.org's does not.
#pragma once

#include "IOdictionary.H"
#include "Time.H"
#include "argList.H"
#include "fvMatricesFwd.H"
#include "fvMesh.H"
#include "surfaceFieldsFwd.H"
#include "volFieldsFwd.H"

#ifdef OPENFOAM
#include "MeshObject.H"
#include "StringStream.H"
#else
#include "DemandDrivenMeshObject.H"
#include "IStringStream.H"
#include "OStringStream.H"
#include "timeIOdictionary.H"
#endif

#include <algorithm>
#include <functional>
#include <memory>
#include <vector>

namespace Foam::sphere
{

// Dictionaries

//- One in a time directory, which a parallel run writes in each rank's
#ifdef OPENFOAM
using TimeDictionary = IOdictionary;
#else
using TimeDictionary = timeIOdictionary;
#endif

//- Null if it is missing. With `patterns`, a keyword such as "(west|east)" may stand for the key.
const entry* findEntry(const dictionary& dict, const word& key, bool patterns = false);
const dictionary* findDict(const dictionary& dict, const word& key, bool patterns = false);

//- What $name would stand for, or null
const entry* findMacro(const dictionary& dict, const word& name);

//- A sub-dictionary, which is added if it is missing
dictionary& addDict(dictionary& dict, const word& key);

template<class Type>
Type entryOf(const dictionary& dict, const word& key)
{
    // An entry of a binary file is tokens by now, but later versions would read a list from it as raw bytes.
    dict.lookup(key).format(IOstream::ASCII);
#ifdef OPENFOAM
    return dict.get<Type>(key);
#else
    return dict.lookup<Type>(key);
#endif
}

template<class Type>
Type entryOr(const dictionary& dict, const word& key, const Type& fallback)
{
    return dict.found(key) ? entryOf<Type>(dict, key) : fallback;
}

//- Whether OpenFOAM's errors throw, or end the program. Returns whether they threw until now.
bool throwErrors(bool throwing);

// Lists, files and options

template<class Container, class Item>
bool contains(const Container& items, const Item& item)
{
    return std::find(items.begin(), items.end(), item) != items.end();
}

fileNameList directoriesIn(const fileName& directory);

//- In their names, that is. openfoam.org's would abort at one.
void allowSpacesInDataFiles();

template<class Type>
bool hasHeader(const IOobject& file, bool ofThatType = true)
{
#ifdef OPENFOAM
    return IOobject(file).typeHeaderOk<Type>(ofThatType);
#else
    return ofThatType ? typeIOobject<Type>(file).headerOk() : IOobject(file).headerOk();
#endif
}

//- The path of this rank's part of an object
fileName pathOf(const IOobject& file);

inline bool hasOption(const argList& args, const word& option)
{
    return args.options().found(option);
}

//- An option that is one item or a list of them; empty if it is not given
template<class Type>
List<Type> listOption(const argList& args, const word& option)
{
    if (!hasOption(args, option)) return {};
    const std::string& text = args[option];
    IStringStream stream(text.find('(') == std::string::npos ? '(' + text + ')' : text);
    return List<Type>(stream);
}

//- For a program that runs none
void noFunctionObjects();

//- Whether a time is among ranges such as 0:2,5
bool inRanges(const string& ranges, scalar t);

// Meshes and fields

//- The base of what is made once for a mesh, by Type::New(mesh)
template<class Type>
#ifdef OPENFOAM
using MeshCache = MeshObject<fvMesh, GeometricMeshObject, Type>;
#else
using MeshCache = DemandDrivenMeshObject<fvMesh, DeletableMeshObject, Type>;
#endif

template<class Type>
#ifdef OPENFOAM
using CellField = GeometricField<Type, fvPatchField, volMesh>;
#else
using CellField = GeometricField<Type, volMesh, Field>;
#endif

template<class Type, class... Arguments>
tmp<Type> makeTmp(Arguments&&... arguments)
{
    return tmp<Type>(new Type(std::forward<Arguments>(arguments)...));
}

//- Null if none is registered
template<class Type>
const Type* findObject(const objectRegistry& registry, const word& name)
{
    return registry.foundObject<Type>(name) ? &registry.lookupObject<Type>(name) : nullptr;
}

const dictionary& schemesOf(const fvMesh& mesh);

//- Whether a keyword of a boundaryField names any patch or group
bool namesPatches(const keyType& key, const polyBoundaryMesh& patches);

//- Whether a field changes sign with the face's normal
void markAsFlux(surfaceScalarField& field, bool flux);

//- What a uniformFixedValue gives its patch at any time
template<class Type>
struct UniformValue
{
    std::function<tmp<Field<Type>>(scalar t)> at;
    bool steady = true;
};

template<class Type>
UniformValue<Type> uniformValueOf(const fvPatchField<Type>& condition);

//- The options of an fvOptions file. openfoam.org's line has none.
struct FvOptions
{
    struct Option
    {
        word name;
        word type;
        wordList fields;
        const dictionary& settings;
    };

    std::vector<Option> active;
    std::function<tmp<fvScalarMatrix>(volScalarField&)> source;
    std::function<void(fvScalarMatrix&)> constrain;
    std::function<void(volScalarField&)> correct;
};

FvOptions loadFvOptions(const fvMesh& mesh, const dictionary& dict);

// Time

inline word nameOfTime(const Time& runTime)
{
    return static_cast<const dimensionedScalar&>(runTime).name();
}

//- The path of the undecomposed case
inline fileName casePath(const Time& runTime)
{
    return runTime.rootPath() / runTime.globalCaseName();
}

//- Set the length of the step, and return what it was
scalar exchangeTimeStep(Time& runTime, scalar step);

//- A Time whose steps and writes are chosen by the class that derives from it
class SteeredTime : public Time
{
protected:
    enum class Writes
    {
        never,
        bySteps,
        byRunTime,
        byOtherClock
    };

    explicit SteeredTime(const argList& args);

    Writes writes() const;

    bool runsFunctions() const { return runsFunctions_; }

    //- Unless stopAt is noWriteNow
    bool writesAtStop() const;

    //- Turn stopAt nextWrite into writeNow. False if it is another.
    bool stopWithoutNextWrite();

    //- One step. If writes go by run time, `write` says whether this step ends in one.
    void stepBy(scalar dt, bool write);

    //- Give the times' names one more digit, if there is one
    bool lengthenNames();

    //- After an edit of controlDict
    void readDict() override;

private:
    bool runsFunctions_;

    void makeFunctionsHashable();
};

} // namespace Foam::sphere
