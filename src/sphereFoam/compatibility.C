// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereCompatibility.H"

#include "OSspecific.H"
#include "dictionaryEntry.H"
#include "fvMatrices.H"
#include "primitiveEntry.H"
#include "scalarRanges.H"
#include "surfaceFields.H"
#include "volFields.H"

#ifdef OPENFOAM
#include "PatchFunction1.H"
#include "fvOptionList.H"
#else
#include "Function1.H"
#endif

#include <dlfcn.h>
#include <utility>

namespace Foam::sphere
{
namespace
{

//- A condition does not give out its function, but writes it
template<class Type>
dictionary writtenEntries(const fvPatchField<Type>& condition)
{
    OStringStream text;
    text.precision(17);
    condition.write(text);
    IStringStream stream(text.str());
    return {stream};
}

//- OpenFOAM hashes each function object's entries. Where v1912 was built by GCC 13 or later, that
//  stops the run with 'error in IOstream "sha1"': its stream takes text, but no single character.
template<class Entry>
struct Hashable final : Entry
{
    using Entry::Entry;
    explicit Hashable(const Entry& original) : Entry(original) {}

    void write(Ostream& os) const override
    {
        OStringStream text;
        Entry::write(text);
        os.writeQuoted(text.str(), false);
    }
};

} // namespace

#ifdef OPENFOAM

using WriteControl = Time::writeControls;
constexpr auto byTimeStep = Time::wcTimeStep;
constexpr auto byRunTime = Time::wcRunTime;
constexpr auto byAdjustedRunTime = Time::wcAdjustableRunTime;
constexpr auto noWrites = Time::wcNone;
constexpr auto atNextWrite = Time::saNextWrite;
constexpr auto nowWithWrite = Time::saWriteNow;
constexpr auto nowWithoutWrite = Time::saNoWriteNow;

const entry* findEntry(const dictionary& dict, const word& key, bool patterns)
{
    return dict.findEntry(key, patterns ? keyType::REGEX : keyType::LITERAL);
}

const entry* findMacro(const dictionary& dict, const word& name)
{
    return dict.findScoped(name, keyType::LITERAL_RECURSIVE);
}

bool throwErrors(bool throwing)
{
    FatalIOError.throwExceptions(throwing);
    return FatalError.throwExceptions(throwing);
}

fileNameList directoriesIn(const fileName& directory)
{
    return readDir(directory, fileName::DIRECTORY);
}

void allowSpacesInDataFiles() {}

fileName pathOf(const IOobject& file)
{
    return file.objectPath();
}

void noFunctionObjects()
{
    argList::noFunctionObjects();
}

bool inRanges(const string& ranges, scalar t)
{
    return scalarRanges(ranges).match(t);
}

const dictionary& schemesOf(const fvMesh& mesh)
{
    return mesh.schemesDict();
}

bool namesPatches(const keyType& key, const polyBoundaryMesh& patches)
{
    return !patches.indices(key, true).empty();
}

void markAsFlux(surfaceScalarField& field, bool flux)
{
    field.setOriented(flux);
}

template<class Type>
UniformValue<Type> uniformValueOf(const fvPatchField<Type>& condition)
{
    const std::shared_ptr<const PatchFunction1<Type>> function(
        PatchFunction1<Type>::New(condition.patch().patch(), "uniformValue",
                                  writtenEntries(condition))
            .ptr());
    return {[function](scalar t) { return function->value(t); }, function->constant()};
}

FvOptions loadFvOptions(const fvMesh& mesh, const dictionary& dict)
{
    //- An option does not give out the fields that it is for
    struct Fields : fv::option
    {
        static const wordList& of(const fv::option& option) { return option.*&Fields::fieldNames_; }
    };

    if (!dlopen("libfvOptions.so", RTLD_LAZY | RTLD_GLOBAL))
    {
        FatalIOErrorIn("sphereFoam", dict)
            << "This file needs OpenFOAM's libfvOptions.so, which cannot be loaded (" << dlerror()
            << "). Build it." << exit(FatalIOError);
    }
    const auto list = std::make_shared<fv::optionList>(mesh, dict);
    FvOptions options;
    for (const fv::option& option : *list)
    {
        if (option.active())
            options.active.push_back(
                {option.name(), option.type(), Fields::of(option), option.coeffs()});
    }
    options.source = [list](volScalarField& u) { return (*list)(u); };
    options.constrain = [list](fvScalarMatrix& matrix) { list->constrain(matrix); };
    options.correct = [list](volScalarField& u) { list->correct(u); };
    return options;
}

scalar exchangeTimeStep(Time& runTime, scalar step)
{
    //- setDeltaT would also tell the function objects
    struct State : TimeState
    {
        static scalar& of(TimeState& state) { return state.*&State::deltaT_; }
    };
    return std::exchange(State::of(runTime), step);
}

bool SteeredTime::lengthenNames()
{
    return precision_ < maxPrecision_ && ++precision_ > 0;
}

#else

using WriteControl = Time::writeControl;
constexpr auto byTimeStep = WriteControl::timeStep;
constexpr auto byRunTime = WriteControl::runTime;
constexpr auto byAdjustedRunTime = WriteControl::adjustableRunTime;
constexpr auto noWrites = WriteControl(-1);
constexpr auto atNextWrite = Time::stopAtControl::nextWrite;
constexpr auto nowWithWrite = Time::stopAtControl::writeNow;
constexpr auto nowWithoutWrite = Time::stopAtControl::noWriteNow;

const entry* findEntry(const dictionary& dict, const word& key, bool patterns)
{
    return dict.lookupEntryPtr(key, false, patterns);
}

const entry* findMacro(const dictionary& dict, const word& name)
{
    return dict.lookupScopedEntryPtr(name, true, false);
}

bool throwErrors(bool throwing)
{
    static bool before = false;
    for (error* kind : {&FatalError, static_cast<error*>(&FatalIOError)})
        throwing ? kind->throwExceptions() : kind->dontThrowExceptions();
    return std::exchange(before, throwing);
}

fileNameList directoriesIn(const fileName& directory)
{
    return readDir(directory, fileType::directory);
}

void allowSpacesInDataFiles()
{
    fileName::debug = 0;
}

fileName pathOf(const IOobject& file)
{
    return file.objectPath(false);
}

void noFunctionObjects()
{
    argList::removeOption("noFunctionObjects");
}

bool inRanges(const string& ranges, scalar t)
{
    IStringStream stream(ranges);
    return !ranges.empty() && scalarRanges(stream).selected(t); // OpenFOAM warns of empty text.
}

const dictionary& schemesOf(const fvMesh& mesh)
{
    return mesh.schemes();
}

bool namesPatches(const keyType& key, const polyBoundaryMesh& patches)
{
    return !patches.findIndices(wordRe(key), true).empty();
}

void markAsFlux(surfaceScalarField& /*field*/, bool /*flux*/) {}

template<class Type>
UniformValue<Type> uniformValueOf(const fvPatchField<Type>& condition)
{
    const std::shared_ptr<const Function1<Type>> function(
        Function1<Type>::New("uniformValue", dimTime, condition.internalField().dimensions(),
                             writtenEntries(condition))
            .ptr());
    const auto at = [function, n = condition.size()](scalar t)
    { return tmp<Field<Type>>(new Field<Type>(n, function->value(t))); };
    return {at, function->constant()};
}

FvOptions loadFvOptions(const fvMesh& /*mesh*/, const dictionary& dict)
{
    FatalIOErrorIn("sphereFoam", dict)
        << "openfoam.org's OpenFOAM has no fvOptions. Remove this file, and give sources or "
           "releases in constant/fluxProperties."
        << exit(FatalIOError);
    return {};
}

scalar exchangeTimeStep(Time& runTime, scalar step)
{
    const scalar before = runTime.deltaTValue();
    runTime.setDeltaTNoAdjust(step);
    return before;
}

bool SteeredTime::lengthenNames()
{
    return curPrecision_ < maxPrecision_ && ++curPrecision_ > 0;
}

#endif

const dictionary* findDict(const dictionary& dict, const word& key, bool patterns)
{
    const entry* const found = findEntry(dict, key, patterns);
    return found && found->isDict() ? &found->dict() : nullptr;
}

dictionary& addDict(dictionary& dict, const word& key)
{
    if (!findDict(dict, key)) dict.add(key, dictionary());
    return dict.subDict(key);
}

SteeredTime::SteeredTime(const argList& args)
    : Time(controlDictName, args), runsFunctions_(!hasOption(args, "noFunctionObjects"))
{
    makeFunctionsHashable();
}

SteeredTime::Writes SteeredTime::writes() const
{
    if (writeControl_ == byRunTime || writeControl_ == byAdjustedRunTime) return Writes::byRunTime;
    if (writeControl_ == byTimeStep) return Writes::bySteps;
    return writeControl_ == noWrites ? Writes::never : Writes::byOtherClock;
}

bool SteeredTime::writesAtStop() const
{
    return stopAt_ != nowWithoutWrite;
}

bool SteeredTime::stopWithoutNextWrite()
{
    if (stopAt_ != atNextWrite) return false;
    stopAt_ = nowWithWrite;
    return true;
}

//- operator++ would write within half a step of a write time; it is told the answer instead
void SteeredTime::stepBy(scalar dt, bool write)
{
    const WriteControl control = writeControl_;
    const scalar interval = writeInterval_;
    if (write || writes() == Writes::byRunTime)
    {
        writeControl_ = write ? byTimeStep : noWrites;
        writeInterval_ = 1;
    }
#ifdef OPENFOAM
    setDeltaT(dt, false);
    operator++();
#else
    // openfoam.org's lengthens the name of a time, with a warning, even if it is not written.
    const int precision = curPrecision_;
    if (writeControl_ == noWrites) curPrecision_ = maxPrecision_;
    setDeltaTNoAdjust(dt);
    operator++();
    if (writeControl_ == noWrites) curPrecision_ = precision;
#endif
    writeControl_ = control;
    writeInterval_ = interval;
}

void SteeredTime::readDict()
{
    Time::readDict();
    makeFunctionsHashable();
}

void SteeredTime::makeFunctionsHashable()
{
    const dictionary* const functions = sphere::findDict(controlDict(), "functions");
    if (!functions) return;
    for (const entry& function : *functions)
    {
        if (!function.isDict()) continue;
        auto& settings = const_cast<dictionary&>(function.dict());
        std::vector<entry*> copies;
        for (const entry& setting : function.dict())
        {
            if (const auto* const nested = dynamic_cast<const dictionaryEntry*>(&setting))
                copies.push_back(new Hashable<dictionaryEntry>(settings, *nested));
            else
                copies.push_back(
                    new Hashable<primitiveEntry>(dynamic_cast<const primitiveEntry&>(setting)));
        }
        settings.clear();
        for (entry* const copy : copies)
            settings.add(copy);
    }
}

template UniformValue<scalar> uniformValueOf(const fvPatchScalarField&);
template UniformValue<vector> uniformValueOf(const fvPatchVectorField&);

} // namespace Foam::sphere
