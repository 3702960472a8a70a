// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/laws/compiledLaw.H"

#include "sphereFoam/input/entries.H"

#include "sphereCompatibility.H"
#include "sphereLaw.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(Law, 0);
defineRunTimeSelectionTable(Law, dictionary);

namespace
{

class CompiledLaw final : public nm::systems::Law
{
    autoPtr<sphere::Law> owner_;
    const sphere::Law::Parts& parts_;

    void check(const sphere::Law::Function& function, const char* setter, label nResults,
               bool needed)
    {
        readsSites = readsSites || function.readsPlace;
        if (!function.run && needed)
            throw nm::Error(nm::text("Law ", owner_->type(), " does not call ", setter,
                                     ". Call it in its constructor."));
        if (function.run && (function.nArguments != size() || function.nResults != nResults))
            throw nm::Error(nm::text("Law ", owner_->type(), " gives ", setter, " a function of ",
                                     function.nArguments, " components, with ", function.nResults,
                                     " results. Give it ", size(), " components and ", nResults,
                                     " results."));
    }

    static void run(const sphere::Law::Function& function, const nm::systems::Batch& batch,
                    std::ptrdiff_t firstRow = 0)
    {
        function.run({batch.count, batch.t, batch.state.first, batch.state.stride, batch.site.first,
                      batch.site.stride, batch.results + firstRow * nm::Program::block,
                      nm::Program::block});
    }

public:
    explicit CompiledLaw(sphere::Law* law) : owner_(law), parts_(law->parts)
    {
        const wordList& names = parts_.components;
        for (label i = 0; i < names.size(); ++i)
        {
            const std::string stem = names[i].substr(0, names[i].rfind('_'));
            const bool isVector = names[i] == stem + "_n";
            if (isVector ? ++i == names.size() || names[i] != stem + "_t" : names[i] == stem + "_t")
                throw nm::Error("Law " + owner_->type() + " lacks a component: list " + stem
                                + "_n, and then " + stem + "_t.");
            addField(isVector ? stem : names[i], isVector);
        }
        positiveNames.assign(parts_.positiveNames.begin(), parts_.positiveNames.end());
        check(parts_.across, "setAcross", size(), true);
        check(parts_.waveSpeeds, "setWaveSpeeds", 2, true);
        check(parts_.contactSpeed, "setContactSpeed", 1, false);
        check(parts_.positive, "setPositive", parts_.positiveNames.size(), false);
        hasContact = bool(parts_.contactSpeed.run);
        steady = !readsSites;
    }

    nm::systems::SiteValues describe(const nm::systems::Sites& sites) const override
    {
        nm::systems::SiteValues result{{}, nm::padded(static_cast<int>(sites.points.size()))};
        result.values.assign(5 * result.stride, 0);
        for (std::size_t i = 0; i < sites.points.size(); ++i)
        {
            const nm::Vec3& x = sites.points[i];
            const nm::Frame frame(x);
            std::size_t at = i;
            for (const double value : {x.x, x.y, x.z, dot(sites.normals[i], frame.east),
                                       dot(sites.normals[i], frame.north)})
                result.values[std::exchange(at, at + result.stride)] = value;
        }
        return result;
    }

    void evaluate(Task task, const nm::systems::Batch& batch) const override
    {
        run(task == contact ? parts_.contactSpeed
                            : (task == positives ? parts_.positive : parts_.across),
            batch);
        if (task == waves) run(parts_.waveSpeeds, batch, size());
    }
};

} // namespace

wordList compiledLaws()
{
    return Law::dictionaryConstructorTablePtr_ ? Law::dictionaryConstructorTablePtr_->sortedToc()
                                               : wordList();
}

std::unique_ptr<nm::systems::Law> newCompiledLaw(const dictionary& flux)
{
    return guarded(flux,
                   [&]
                   {
                       return std::make_unique<CompiledLaw>(
                           selectType(flux, *Law::dictionaryConstructorTablePtr_)(flux).ptr());
                   });
}

} // namespace Foam::sphere
