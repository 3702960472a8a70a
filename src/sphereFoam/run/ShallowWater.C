// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/ShallowWater.H"
#include "numerics/shallowWater/diagnostics/vorticity.H"
#include "numerics/shallowWater/forces/Coefficient.H"
#include "numerics/shallowWater/steppers.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/input/dictionaries.H"
#include "sphereFoam/run/waterFields.H"
#include "sphereFoam/schemes/selection.H"
#include "sphereFoam/terms/waterForcing.H"
#include "sphereFoam/run/fingerprints.H"
#include "sphereFoam/run/outsideWater.H"
#include "sphereFoam/run/solverFiles.H"
#include "sphereGeometry.H"
#include "sphereScheme.H"

#include "linear.H"

namespace Foam::sphere
{
namespace
{

nm::Array toArray(const Domain& domain, const scalarField& values)
{
    const std::vector<double> ordered = domain.fromCells(values);
    return {ordered.begin(), ordered.end()};
}

//- Reduce an entry of the form `key [name] [dimensions] value;` to its value
void dropDimensions(dictionary& dict, const word& key, const dimensionSet& expected)
{
    const entry* const found = findEntry(dict, key);
    if (!found || !found->isStream()) return;
    ITstream& tokens = found->stream();
    const label first = tokens.size() > 1 && tokens[0].isWord() ? 1 : 0;
    if (tokens.empty() || tokens[first] != token::BEGIN_SQR) return;
    tokens.rewind();
    tokens.tokenIndex() = first;
    if (dimensionSet(tokens) != expected)
        refuse(dict, describeEntry(dict, key)
                         + ": the dimensions are wrong. Correct them, or leave them out.");
    const label used = tokens.tokenIndex();
    dict.set(
        new primitiveEntry(key, tokenList(SubList<token>(tokens, tokens.size() - used, used))));
}

//- Slips of units, and marks for holes, that would give a wrong result without any other sign
void warnOfUnearthlyValues(const dictionary& properties, const nm::shallowWater::Basin& basin)
{
    if (mag(basin.planet.radius / 6.371e6 - 1) > 0.01) return;
    const auto greatest = [&](const nm::Array& values, double sign)
    {
        double most = 0;
        for (int cell = 0; !values.empty() && cell < basin.mesh.ordered().nCells(); ++cell)
            most = std::max(most, sign * values[cell]);
        return basin.mesh.ranks().maximum(most);
    };
    if (basin.planet.gravity > 900)
        warn(properties, "Entry g looks like cm/s^2. Give it in m/s^2.");
    if (const double depth = greatest(basin.bottom, -1); depth > 12000)
        warn(nm::text("The bottom h0 is as low as ", -depth,
                      " m, and no sea is so deep. If its file marks holes by such a number, give "
                      "that as noData."));
    for (const auto* coefficient : nm::shallowWater::Coefficient::all())
    {
        if (coefficient->name == word("manning") && greatest(coefficient->in(basin), 1) > 5)
            warn(properties, "Entry manning looks like Strickler's coefficient. Give its inverse, "
                             "Manning's n, such as 0.025.");
    }
}

} // namespace

ShallowWater::ShallowWater(const TimeLoop& loop, const fvMesh& mesh)
    : clock_(loop.clock()), mesh_(mesh),
      properties_(readDictionary(caseFile(clock_, "constant/planetProperties")))
{
    warnOfIgnoredFiles(clock_, false);
    const auto scheme = Scheme::New(mesh, "h");
    const nm::Method method = scheme->method();
    Info << "Scheme " << scheme->description().c_str() << nl;

    const wordList tracers = WaterTracers::names(properties_);
    wordList solved{word("h")};
    solved.append(tracers);
    warnOfUnusedSchemes(mesh, solved, {"U", "hU"});

    h0_ = readBottom(mesh);
    if (!h0_ && properties_.isDict("earthquake"))
        h0_ = newField<scalar>(mesh, "h0", dimless, scalarField(mesh.nCells(), 0));
    movedBottom_.emplace(mesh, h0_.get(), loop.restored());
    h_ = readDepth(mesh, h0_ ? h0_->primitiveField() : scalarField(mesh.nCells(), 0),
                   loop.restored());
    U_ = readField<vector>(mesh, "U");
    readPlanet(loop.restored());
    for (volScalarField* field : {h_.get(), h0_.get()})
    {
        if (field && field->dimensions().dimensionless()) field->dimensions().reset(dimLength);
    }
    if (U_->dimensions().dimensionless()) U_->dimensions().reset(dimVelocity);
    hTotal_ = newField<scalar>(mesh, "hTotal", h_->dimensions(), h_->primitiveField());
    if (h0_) hTotal_->primitiveFieldRef() += h0_->primitiveField();
    scalarField fromVelocity(mesh.nCells());
    hU_ = newField<vector>(mesh, "hU", h_->dimensions() * U_->dimensions(),
                           readMomentum(*h_, *U_, loop.restored(), fromVelocity));
    vorticity_ = newField<scalar>(mesh, "vorticity", dimless / dimTime, h_->primitiveField());

    domain_ = &Geometry::New(mesh).domain(method.haloLayers());
    describeKernels(*domain_);
    forcesState_ = loop.restored().subOrEmptyDict("forces");
    const bool loadedBefore = forcesState_.found("loadsFrom");
    nm::shallowWater::Forcing forcing =
        readForcing(properties_, *domain_, planet_, forcesState_, tracers);
    movedBottom_->follow(forcing.motion, properties_);
    system_ = guarded(
        properties_,
        [&]
        {
            return std::make_unique<nm::shallowWater::WaterSystem>(
                domain_->packed(), [&](const auto& basin) { return makeStepper(basin, method); },
                planet_,
                h0_ ? toArray(*domain_, *h0_) : nm::Array(nm::padded(domain_->ordered().nCells())),
                keepOutside(domain_->rim(), *hTotal_, *hU_, loop.restored()), initialWater(),
                std::move(forcing));
        });
    guarded(properties_, [&] { system_->startForces(clock_.value(), !loadedBefore); });
    system_->addCovariance(toArray(*domain_, fromVelocity));
    system_->skipsRest = entryOr(properties_, "skipRest", true);
    warnOfUnearthlyValues(properties_, system_->basin());
    restoreWatch(loop.restored());
    registerLiveFields();
    live_->restored = loop.restored();
    if (!tracers.empty()) tracers_.emplace(loop, properties_, *system_, *live_);
    updateFields();
    budget_.emplace(domain_->rim().exists(), system_->fed(), loop.restored());
    addTable("h", {"mass", "min", "max", "Co", "energy", "maxSpeed"});
    addTable("integrals", {"mass", "energy", "potentialEnstrophy", "minSurface", "maxSurface"});
    record();
    summarise();
}

void ShallowWater::restoreWatch(const dictionary& restored)
{
    if (restored.found("restLevel"))
        system_->setRestLevel(entryOr<scalar>(restored, "restLevel", 0));
    system_->watch = {entryOr<scalar>(restored, "energyGain", 0),
                      entryOr<scalar>(restored, "greatestKineticEnergy", 0)};
    Info << "waveEnergy is measured from rest at a height of " << system_->basin().restLevel << nl;
}

void ShallowWater::warnOfFalseEnergy()
{
    const nm::shallowWater::Totals& totals = system_->totals();
    if (warnedOfEnergy_ || !system_->watch.alarmed(totals, planet_.gravity)) return;
    warnedOfEnergy_ = true;
    const nm::Vec3 place = mostEnergeticPlace(system_->basin(), system_->water());
    warn(nm::text(
        "The energy grows by itself. At t = ", clock_.value(), ", ",
        std::lround(100 * system_->watch.gain / scalar(totals.waveEnergy)),
        "% of the waves' energy has come from no boundary, source or earthquake. The flow "
        "is strongest at longitude ",
        nm::longitude(place) * 180 / nm::pi, ", latitude ", nm::latitude(place) * 180 / nm::pi,
        ". Distrust the results from here on, and try GRP with a lower maxCo."));
}

void ShallowWater::registerLiveFields()
{
    live_ = std::make_unique<LiveFields>(*domain_);
    live_->water = system_.get();
    const auto depth = [this](int cell) { return system_->water().depth[cell]; };
    const auto bottom = [this](int cell) { return system_->basin().bottom[cell]; };
    live_->values = {{"h", depth}, {"h0", bottom}, {"hTotal", [=](int cell) {
                                                        return depth(cell) + bottom(cell);
                                                    }}};
    live_->column = [=, dry = planet_.dryDepth](int cell) {
        return nm::Interval{bottom(cell) + dry, bottom(cell) + depth(cell)};
    };
    live_->level = "hTotal";
    const auto momentum = [this](int cell)
    {
        const nm::Vectors& m = system_->water().momentum;
        return nm::Vec3{m[0][cell], m[1][cell], m[2][cell]};
    };
    const auto velocity = [=, dry = planet_.dryDepth](int cell)
    { return (depth(cell) > dry ? 1 / depth(cell) : 0) * momentum(cell); };
    live_->vectors = {{"hU", momentum}, {"U", velocity}};
}

void ShallowWater::readPlanet(const dictionary& restored)
{
    wordList keywords{"g", "Omega", "dryDepth", "skipRest", "obliqueOutflow"};
    keywords.append(forcingKeywords());
    keywords.append(WaterTracers::keywords());
    checkKeywords(properties_, keywords);
    dropDimensions(properties_, "g", dimAcceleration);
    dropDimensions(properties_, "Omega", dimless / dimTime);
    planet_.radius = Geometry::New(mesh_).radius();
    planet_.gravity = readNumber(properties_, "g", 1e-30, 1e30);
    planet_.rotation = toVec3(readVector(properties_, "Omega"));
    planet_.obliqueOutflow = entryOr(properties_, "obliqueOutflow", true);
    planet_.dryDepth = properties_.found("dryDepth")
                           ? readNumber(properties_, "dryDepth", 1e-100, 1e30)
                           : entryOr(restored, "dryDepth", 1e-6 * gMax(h_->primitiveField()));
}

nm::shallowWater::Water ShallowWater::initialWater() const
{
    nm::shallowWater::Water water;
    water.depth = toArray(*domain_, *h_);
    for (direction i = 0; i < 3; ++i)
        water.momentum[i] = toArray(*domain_, hU_->primitiveField().component(i));
    return water;
}

void ShallowWater::updateFields()
{
    const nm::shallowWater::Water& water = system_->water();
    domain_->toCells(water.depth.data(), h_->primitiveFieldRef());
    if (h0_)
    {
        domain_->toCells(system_->basin().bottom.data(), h0_->primitiveFieldRef());
        h0_->correctBoundaryConditions();
    }
    hTotal_->primitiveFieldRef() = h_->primitiveField();
    if (h0_) hTotal_->primitiveFieldRef() += h0_->primitiveField();
    for (const Rim::Face& face : domain_->rim().ownFaces())
    {
        const nm::shallowWater::BoundaryEdge& outside = system_->basin().rim[face.place];
        if (!outside.wall) hTotal_->boundaryFieldRef()[face.patch][face.index] = outside.surface;
    }
    const nm::shallowWater::Flow flow = system_->flow();
    domain_->toCells(flow.vorticity.data(), vorticity_->primitiveFieldRef());
    // U has none of the damping that the solver applies when dry.
    vectorField& hU = hU_->primitiveFieldRef();
    vectorField& U = U_->primitiveFieldRef();
    forAll(U, celli)
    {
        const int cell = domain_->ordered().cellOf(static_cast<int>(celli));
        const auto here = [&](const nm::Vectors& v)
        { return v[0].empty() ? vector::zero : vector(v[0][cell], v[1][cell], v[2][cell]); };
        hU[celli] = here(water.momentum);
        U[celli] = velocityOf(hU[celli] - here(flow.covariance), water.depth[cell]);
    }
    for (volScalarField* field : {h_.get(), hTotal_.get(), vorticity_.get()})
        field->correctBoundaryConditions();
    U_->correctBoundaryConditions();
    hU_->correctBoundaryConditions();
    if (tracers_) tracers_->updateFields();
}

tmp<surfaceScalarField> ShallowWater::volumeFlux() const
{
    return linearInterpolate(*U_) & mesh_.Sf();
}

void ShallowWater::addTable(const word& name, const wordList& columns)
{
    wordList all = budget_->after(columns);
    all.append("waveEnergy");
    tables_.emplace_back(clock_, "sphereShallowWaterFoam", name, all);
}

void ShallowWater::addRow(Table& table, const std::vector<scalar>& values) const
{
    std::vector<scalar> row = budget_->after(values, system_->budget());
    row.push_back(scalar(system_->totals().waveEnergy));
    table.add(clock_.value(), row);
}

void ShallowWater::record()
{
    const nm::shallowWater::Totals& totals = system_->totals();
    addRow(tables_[0], {scalar(totals.mass), totals.depth.low, totals.depth.high,
                        clock_.steps().courant, scalar(totals.energy), totals.greatestSpeed});
    warnOfFalseEnergy();
    if (tracers_) tracers_->record();
}

void ShallowWater::summarise()
{
    const nm::shallowWater::Totals& totals = system_->totals();
    addRow(tables_[1],
           {scalar(totals.mass), scalar(totals.energy),
            potentialEnstrophy(system_->basin(), system_->water(), system_->flow().vorticity),
            totals.surface.low, totals.surface.high});
    for (Table& table : tables_)
        table.flush();
    if (tracers_) tracers_->summarise();
}

void ShallowWater::report() const
{
    const nm::shallowWater::Totals& totals = system_->totals();
    Info << "h: mass = " << scalar(totals.mass) << ", min = " << totals.depth.low
         << ", max = " << totals.depth.high << nl << "energy = " << scalar(totals.energy)
         << ", above rest = " << scalar(totals.waveEnergy)
         << ", greatest speed = " << totals.greatestSpeed << nl;
    if (tracers_) tracers_->report();
}

dictionary ShallowWater::state() const
{
    const FullPrecision everyDigit;
    dictionary state(live_->state);
    state.add("dryDepth", planet_.dryDepth);
    budget_->store(system_->budget(), state);
    state.add("restLevel", system_->basin().restLevel);
    state.add("energyGain", system_->watch.gain);
    state.add("greatestKineticEnergy", system_->watch.kineticEnergy);
    if (!forcesState_.empty()) state.add("forces", forcesState_);
    movedBottom_->store(state);
    if (tracers_) tracers_->store(state);
    noteFingerprint(*h_, state);
    noteFingerprint(*hTotal_, state);
    noteFingerprint(*U_, state);
    noteFingerprint(*hU_, state);
    return state;
}

} // namespace Foam::sphere
