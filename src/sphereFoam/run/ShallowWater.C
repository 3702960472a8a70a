// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/run/ShallowWater.H"
#include "numerics/Method.H"
#include "sphereFoam/fields/fieldFiles.H"
#include "sphereFoam/geometry/Domain.H"
#include "sphereFoam/input/reading.H"
#include "sphereGeometry.H"
#include "sphereScheme.H"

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
    const entry* const found = dict.findEntry(key, keyType::LITERAL);
    if (!found || !found->isStream()) return;
    ITstream& tokens = found->stream();
    const label first = tokens.size() > 1 && tokens[0].isWord() ? 1 : 0;
    if (tokens.empty() || tokens[first] != token::BEGIN_SQR) return;
    tokens.seek(first);
    if (dimensionSet(tokens) != expected)
        refuse(dict, describeEntry(dict, key)
                         + ": the dimensions are wrong. Correct them, or leave them out.");
    const label used = tokens.tokenIndex();
    dict.set(
        new primitiveEntry(key, tokenList(SubList<token>(tokens, tokens.size() - used, used))));
}

} // namespace

ShallowWater::ShallowWater(const TimeLoop& loop, const fvMesh& mesh)
    : clock_(loop.clock()), mesh_(mesh),
      properties_(readDictionary(caseFile(clock_, "constant/planetProperties")))
{
    const auto scheme = Scheme::New(mesh, "h");
    const nm::Method method = scheme->method();
    Info << "Scheme " << scheme->description().c_str() << nl;

    readDepth();
    readVelocity();
    readPlanet(loop.restored());
    for (volScalarField* field : {h_.get(), h0_.get()})
    {
        if (field && field->dimensions().dimensionless()) field->dimensions().reset(dimLength);
    }
    if (U_->dimensions().dimensionless()) U_->dimensions().reset(dimVelocity);
    hTotal_ = newField<scalar>(mesh, "hTotal", h_->dimensions(), h_->primitiveField());
    vorticity_ = newField<scalar>(mesh, "vorticity", dimless / dimTime, h_->primitiveField());

    domain_ = &Geometry::New(mesh).domain(method.haloLayers);
    prepareKernels(*domain_);
    system_ = guarded(properties_,
                      [&]
                      {
                          return std::make_unique<nm::shallowWater::WaterSystem>(
                              domain_->packed(), method.waterStepper, planet_,
                              h0_ ? toArray(*domain_, *h0_)
                                  : nm::Array(nm::padded(domain_->ordered().nCells())),
                              initialWater());
                      });
    updateFields();
    tables_.emplace_back(clock_, "sphereShallowWaterFoam", "h",
                         wordList({"mass", "min", "max", "Co", "energy", "maxSpeed"}));
    tables_.emplace_back(
        clock_, "sphereShallowWaterFoam", "integrals",
        wordList({"mass", "energy", "potentialEnstrophy", "minSurface", "maxSurface"}));
    record();
}

bool ShallowWater::stored(const word& field, const word& time) const
{
    return returnReduce(IOobject(field, time, mesh_).typeHeaderOk<volScalarField>(false),
                        orOp<bool>());
}

void ShallowWater::readDepth()
{
    const word now = clock_.timeName();
    for (const word& time : {now, firstTime(clock_), word(clock_.constant())})
    {
        if (h0_ || !stored("h0", time)) continue;
        const auto read = readField<scalar>(mesh_, "h0", time);
        h0_ = newField<scalar>(mesh_, "h0", read->dimensions(), read->primitiveField());
    }
    const scalarField bottom(h0_ ? h0_->primitiveField() : scalarField(mesh_.nCells(), 0));

    const auto level = stored("hTotal", now) ? readField<scalar>(mesh_, "hTotal", now) : nullptr;
    const scalarField below(level ? max(level->primitiveField() - bottom, 0.0)
                                  : tmp<scalarField>::New());
    if (level && !stored("h", now))
    {
        h_ = newField<scalar>(mesh_, "h", level->dimensions(), below);
        Info << "The depth is hTotal - h0, and " << gSum(1 - pos(below)()) << " cells are dry"
             << nl;
    }
    else
    {
        h_ = readField<scalar>(mesh_, "h");
    }

    const scalarField& h = h_->primitiveField();
    if (const label celli = findMin(h); celli >= 0 && h[celli] < 0)
    {
        refuse(nm::text("Field h in ", h_->objectPath(), " is negative, ", h[celli], ", in cell ",
                        celli,
                        ". A depth is zero on dry land; or give the surface hTotal instead."));
    }
    if (gMax(h) <= 0)
        refuse("The depth is nowhere positive in " + clock_.timePath()
               + ". Raise h, or hTotal above h0.");
    if (level && gMax(mag(below - h)) > 1e-4 * (gMax(h) + gMax(mag(bottom))))
    {
        refuse("Fields h and hTotal in " + clock_.timePath()
               + " disagree: hTotal is not h + h0. Remove one of them.");
    }
}

void ShallowWater::readVelocity()
{
    U_ = readField<vector>(mesh_, "U");
    const Geometry& geometry = Geometry::New(mesh_);
    const vectorField up(geometry.centroids() / geometry.radius());
    vectorField& U = U_->primitiveFieldRef();
    const scalar negligible = 1e-3 * gMax(mag(U));
    forAll(U, celli)
    {
        const scalar normal = U[celli] & up[celli];
        if (mag(normal) > 0.1 * mag(U[celli]) + negligible)
        {
            refuse(nm::text("Field U in ", U_->objectPath(),
                            " is far from tangent to the sphere: in cell ", celli, ", ", normal,
                            " of its size ", mag(U[celli]),
                            " is along the normal. Its components are Cartesian;",
                            " setSphereFields makes them from east and north."));
        }
        U[celli] -= normal * up[celli];
    }
}

void ShallowWater::readPlanet(const dictionary& restored)
{
    checkKeywords(properties_, {"g", "Omega", "dryDepth"});
    dropDimensions(properties_, "g", dimAcceleration);
    dropDimensions(properties_, "Omega", dimless / dimTime);
    planet_.radius = Geometry::New(mesh_).radius();
    planet_.gravity = readNumber(properties_, "g", 1e-30, 1e30);
    planet_.rotation = toVec3(readVector(properties_, "Omega"));
    planet_.dryDepth = properties_.found("dryDepth")
                           ? readNumber(properties_, "dryDepth", 1e-100, 1e30)
                           : restored.getOrDefault("dryDepth", 1e-6 * gMax(h_->primitiveField()));
}

nm::shallowWater::Water ShallowWater::initialWater() const
{
    // U is stored as momentum over depth, without the damping that the solver applies when dry.
    nm::shallowWater::Water water;
    water.depth = toArray(*domain_, *h_);
    for (direction i = 0; i < 3; ++i)
        water.momentum[i] =
            toArray(*domain_, h_->primitiveField() * U_->primitiveField().component(i));
    return water;
}

void ShallowWater::updateFields()
{
    const nm::shallowWater::Water& water = system_->water();
    domain_->toCells(water.depth.data(), h_->primitiveFieldRef());
    hTotal_->primitiveFieldRef() = h_->primitiveField();
    if (h0_) hTotal_->primitiveFieldRef() += h0_->primitiveField();
    domain_->toCells(system_->vorticity().data(), vorticity_->primitiveFieldRef());
    vectorField& U = U_->primitiveFieldRef();
    forAll(U, celli)
    {
        const int cell = domain_->ordered().cellOf(static_cast<int>(celli));
        const vector m(water.momentum[0][cell], water.momentum[1][cell], water.momentum[2][cell]);
        U[celli] = m / max(water.depth[cell], VSMALL);
    }
    for (volScalarField* field : {h_.get(), hTotal_.get(), vorticity_.get()})
        field->correctBoundaryConditions();
    U_->correctBoundaryConditions();
}

void ShallowWater::record()
{
    const nm::shallowWater::Totals& totals = system_->totals();
    const auto mass = static_cast<scalar>(totals.mass);
    const auto energy = static_cast<scalar>(totals.energy);
    tables_[0].add(clock_.value(), {mass, totals.depth.low, totals.depth.high,
                                    clock_.steps().courant, energy, totals.greatestSpeed});
    if (!clock_.writeTime() && !clock_.ended() && clock_.timeIndex() != clock_.startTimeIndex())
        return;
    tables_[1].add(clock_.value(), {mass, energy, system_->potentialEnstrophy(), totals.surface.low,
                                    totals.surface.high});
    for (Table& table : tables_)
        table.flush();
}

void ShallowWater::report() const
{
    const nm::shallowWater::Totals& totals = system_->totals();
    Info << "h: mass = " << scalar(totals.mass) << ", min = " << totals.depth.low
         << ", max = " << totals.depth.high << nl << "energy = " << scalar(totals.energy)
         << ", greatest speed = " << totals.greatestSpeed << nl;
}

dictionary ShallowWater::state() const
{
    const FullPrecision everyDigit;
    dictionary state;
    state.add("dryDepth", planet_.dryDepth);
    return state;
}

} // namespace Foam::sphere
