// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/laws/readLaw.H"

#include "numerics/expressions/algebra.H"
#include "sphereFoam/fields/Maps.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/keywords.H"
#include "sphereFoam/laws/compiledLaw.H"

#include "volFields.H"

namespace Foam::sphere
{

namespace
{

using nm::systems::Formulas;
using LawField = nm::systems::Law::Field;

wordList wordsOf(const std::vector<std::string>& names)
{
    wordList words;
    for (const std::string& name : names)
        words.append(word(name));
    return words;
}

label placeIn(const wordList& names, const word& name)
{
    return static_cast<label>(std::find(names.begin(), names.end(), name) - names.begin());
}

//- Every entry of a dictionary must be for one of the components
void requireComponents(const dictionary& dict, const wordList& components)
{
    for (const word& key : dict.toc())
    {
        if (contains(components, key) || !hasEntry(dict, key)) continue;
        refuse(dict, nm::text("Entry ", dict.dictName().c_str(), " names ", key.c_str(),
                              ", which is not a component of the fields. Valid choices: ",
                              joined(components)));
    }
}

//- A field is a vector if it is stored as one
std::vector<LawField> readFields(const dictionary& properties, const dictionary& across,
                                 const fvMesh& mesh)
{
    if (!properties.found("fields"))
        refuse(properties,
               "Entry fields is missing. Name the system's fields, as in fields (rho m E);");
    const word now = nameOfTime(mesh.time());
    const wordList vectors = storedFields<vector>(mesh, now);
    std::vector<LawField> fields;
    int size = 0;
    for (const string& given : readTexts(properties, "fields"))
    {
        const word name(given, false);
        if (!nm::canName(name))
            refuse(properties,
                   describeEntry(properties, "fields") + ": an expression cannot call a field "
                       + name + ", which is no plain name, or means something else. Rename it.");
        if (name.size() > 2 && name.substr(name.size() - 2) == "_n" && !isStored(mesh, name, now))
            refuse(properties, describeEntry(properties, "fields")
                                   + " names components. Name only their vector, "
                                   + name.substr(0, name.size() - 2) + '.');
        if (!contains(vectors, name) && isStored(mesh, name, now) && across.found(name + "_n"))
            refuse(across, "Field " + name + " is stored as a scalar, but across has " + name
                               + "_n. Set it as a vector, as in " + name
                               + R"( { east "0";  north "0"; })");
        const bool isVector =
            contains(vectors, name) || (!isStored(mesh, name, now) && across.found(name + "_n"));
        fields.push_back({name, isVector, std::exchange(size, size + (isVector ? 2 : 1))});
    }
    return fields;
}

class TypedLawReader
{
    const dictionary& flux_;
    const dictionary none_;
    const dictionary& lets_;
    wordList components_;
    wordList letNames_;
    std::optional<Maps> maps_;

    //- The maps come last among the variables, so expressions that were read before stay as they are
    nm::Expression read(const dictionary& dict, const word& key) { return maps_->read(dict, key); }

    void readLets()
    {
        for (const word& name : letNames_)
            formulas.lets.push_back(read(lets_, name));
        forAll(letNames_, i)
        {
            for (label later = i; later < letNames_.size(); ++later)
            {
                if (nm::mentions(formulas.lets[i], formulas.letVariable(later)))
                    refuse(lets_, describeEntry(lets_, letNames_[i]) + " of let uses "
                                      + letNames_[later]
                                      + ", which is not defined before it. Put each name after "
                                        "those that it uses.");
            }
        }
    }

    void readSpeeds()
    {
        if (flux_.found("contactSpeed")) formulas.contact = read(flux_, "contactSpeed");
        if (!flux_.found("waveSpeeds")) return;
        const entry& given = *findEntry(flux_, "waveSpeeds");
        if (!given.isStream() || given.stream().size() != 4
            || given.stream()[0] != token::BEGIN_LIST)
            refuse(
                flux_,
                describeEntry(flux_, "waveSpeeds")
                    + R"(: give the least and the greatest speed, each in quotes, as in ("v - c" "v + c").)");
        for (const label i : {1, 2})
        {
            dictionary one(flux_);
            one.set(new primitiveEntry("waveSpeeds", given.stream()[i]));
            formulas.speeds.push_back(read(one, "waveSpeeds"));
        }
    }

    void readPositives(const std::vector<LawField>& fields)
    {
        wordList choices;
        for (const LawField& field : fields)
        {
            if (!field.isVector) choices.append(word(field.name));
        }
        forAll(letNames_, i)
        {
            if (!formulas.hasDirection(formulas.lets[i], fields)) choices.append(letNames_[i]);
        }
        for (const string& given : readTexts(flux_, "positive"))
        {
            const word name(given, false);
            if (!contains(choices, name))
                refuse(flux_, describeEntry(flux_, "positive") + ": " + name
                                  + " is no scalar field, nor a name in let that is the same for "
                                    "every normal. Valid choices: "
                                  + joined(choices));
            positives.push_back(name);
            formulas.positives.push_back(
                nm::Expression::variable(nm::variable::nNamed + placeIn(maps_->names, name)));
        }
    }

public:
    Formulas formulas;
    std::vector<std::string> positives;

    TypedLawReader(const dictionary& flux, const Domain& domain,
                   const std::vector<LawField>& fields)
        : flux_(flux), lets_(flux.found("let") ? readSubDictionary(flux, "let") : none_),
          letNames_(lets_.toc())
    {
        components_ = wordsOf(nm::systems::componentNames(fields));
        wordList names = components_;
        names.append(wordList({"n_east", "n_north"}));
        names.append(letNames_);
        forAll(names, i)
        {
            if (!nm::canName(names[i]) || placeIn(names, names[i]) < i)
                refuse(flux, "The name " + names[i]
                                 + " is given twice among fields and let, or means something else "
                                   "in an expression. Rename it.");
        }
        maps_.emplace(domain, names);
        formulas.nComponents = static_cast<int>(components_.size());
        readLets();

        const dictionary& across = readSubDictionary(flux, "across");
        requireComponents(across, components_);
        for (const word& name : components_)
        {
            if (!across.found(name))
                refuse(across, "Entry across lacks the component " + name
                                   + ". Give the flux of each of: " + joined(components_)
                                   + "; it may be \"0\".");
            formulas.across.push_back(read(across, name));
        }
        readSpeeds();
        formulas.nMaps = static_cast<int>(maps_->values.size());
        if (flux.found("positive")) readPositives(fields);
    }

    Maps& maps() { return *maps_; }
};

} // namespace

bool describesSystem(const dictionary& properties)
{
    const dictionary* const flux = findDict(properties, "flux");
    const entry* const type = flux ? findEntry(*flux, "type") : nullptr;
    if (!type || !type->isStream() || type->stream().size() != 1) return false;
    const word name(readText(*flux, "type"), false);
    return name == "system" || contains(compiledLaws(), name);
}

ReadLaw readLaw(const dictionary& properties, const Domain& domain)
{
    const dictionary& flux = readSubDictionary(properties, "flux");
    ReadLaw result;
    for (const char* key : {"fields", "sources", "boundaries"})
    {
        if (hasEntry(flux, key) && readText(flux, "type") == "system")
            refuse(flux, nm::text("Entry ", key, " stands inside flux. Move it out, beside flux."));
    }
    if (readText(flux, "type") != "system")
    {
        result.law = newCompiledLaw(flux);
        for (const char* key : {"let", "across", "waveSpeeds", "contactSpeed", "positive"})
        {
            if (hasEntry(flux, key))
                warn(flux, nm::text("Entry ", key,
                                    " is for a typed law. A class gets nothing from it, unless it "
                                    "reads it itself."));
        }
        wordList own;
        for (const LawField& field : result.law->fields)
            own.append(word(field.name));
        if (properties.found("fields")
            && wordHashSet(entryOf<wordList>(properties, "fields")) != wordHashSet(own))
            refuse(properties, describeEntry(properties, "fields")
                                   + " differs from the law's own. Give (" + joined(own)
                                   + "), or remove it.");
        return result;
    }

    checkKeywords(flux, {"type", "let", "across", "waveSpeeds", "contactSpeed", "positive"});
    const std::vector<LawField> fields =
        readFields(properties, readSubDictionary(flux, "across"), domain.mesh());
    TypedLawReader reader(flux, domain, fields);
    result.formulas = reader.formulas;
    result.law = std::make_unique<nm::systems::TypedLaw>(fields, reader.positives, reader.formulas);
    result.maps = std::move(reader.maps().values);
    for (label i = result.law->size() + 2; i < reader.maps().names.size(); ++i)
        result.names.append(reader.maps().names[i]);
    return result;
}

nm::systems::LawSources readLawSources(const dictionary& properties, const Domain& domain,
                                       const ReadLaw& read)
{
    if (!hasEntry(properties, "sources")) return {};
    const dictionary& dict = readSubDictionary(properties, "sources");
    const wordList components =
        wordsOf(nm::systems::componentNames(read.law->fields, "_east", "_north"));
    requireComponents(dict, components);

    // With the normal taken as east, the variables are first numbered as the law's are.
    const Formulas& formulas = read.formulas;
    const int n = read.law->size();
    const int nSkipped = 2 + static_cast<int>(formulas.lets.size());
    wordList names = components;
    names.append(wordList(2, word("-", false)));
    names.append(read.names);
    Maps maps(domain, names);
    maps.values = read.maps;

    std::vector<nm::Rate> rates;
    forAll(components, i)
    {
        if (!dict.found(components[i])) continue;
        const std::string name = describeEntry(dict, components[i]) + " of sources";
        const nm::Expression rate = maps.read(dict, components[i]);
        for (std::size_t let = 0; let < formulas.lets.size(); ++let)
        {
            if (nm::mentions(rate, formulas.letVariable(let))
                && formulas.hasDirection(formulas.lets[let], read.law->fields))
                refuse(dict, name + " uses " + read.names[static_cast<label>(let)]
                                 + ", which depends on an edge's normal. Write it with components "
                                   "such as m_east and m_north.");
        }
        std::map<int, nm::Expression> renumbered{{nm::variable::nNamed + n, 1},
                                                 {nm::variable::nNamed + n + 1, 0}};
        for (int map = 0; map < static_cast<int>(maps.values.size()); ++map)
            renumbered.emplace(nm::variable::nNamed + n + nSkipped + map,
                               nm::Expression::variable(nm::variable::nNamed + n + map));
        rates.push_back(
            {static_cast<int>(i), nm::substitute(formulas.expanded(rate), renumbered), name});
    }
    return {std::move(rates), std::move(maps.values)};
}

} // namespace Foam::sphere
