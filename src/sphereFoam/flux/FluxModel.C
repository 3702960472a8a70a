// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/parse.H"
#include "numerics/flux/Potential.H"
#include "sphereFluxModel.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/laws/compiledLaw.H"

#include "HashSet.H"

namespace Foam::sphere
{

defineTypeNameAndDebug(FluxModel, 0);
defineRunTimeSelectionTable(FluxModel, dictionary);

FluxModel::FluxModel() : potential_(std::make_unique<nm::Potential>()) {}

FluxModel::~FluxModel() = default;

autoPtr<FluxModel> FluxModel::New(const fvMesh& mesh, const dictionary& dict)
{
    checkSpelling(dict, {"type"});
    wordHashSet types(dictionaryConstructorTablePtr_->toc());
    wordList systems = compiledLaws();
    systems.append("system");
    types.insert(systems);
    const word type = readChoice(dict, "type", types.sortedToc());
    if (contains(systems, type))
        refuse(dict, "Type " + type
                         + " is a system, which only sphereFoam solves. It has no flux field, and "
                           "no exact solution of type axial.");
    return guarded(dict,
                   [&] { return selectType(dict, *dictionaryConstructorTablePtr_)(mesh, dict); });
}

void FluxModel::addTerm(const std::function<scalar(const vector& x)>& r, const string& f)
{
    addTerm([r](const vector& x, scalar /*t*/) { return r(x); }, f);
    potential_->terms.back().r.steady = true;
}

void FluxModel::addTerm(const std::function<scalar(const vector& x, scalar t)>& r, const string& f)
{
    const auto at = [r](const std::vector<nm::Vec3>& points) -> nm::StreamFunction::Sampler
    {
        return [r, points](double t, double* values)
        {
            for (const nm::Vec3& p : points)
                *values++ = r(vector(p.x, p.y, p.z), t);
        };
    };
    potential_->terms.push_back({{at, false},
                                 nm::parse(f, nm::uses::state),
                                 nm::text("The r of model ", type()),
                                 nm::text("The f \"", f, "\" of model ", type())});
    potential_->formula.reset();
}

} // namespace Foam::sphere
