// SPDX-License-Identifier: GPL-3.0-or-later
// The schemes as fields. The fused step does the work, and records what crossed each edge.
#include "numerics/core/FloatingPoint.H"
#include "numerics/flux/PreparedFlux.H"
#include "numerics/scalar/Compression.H"
#include "numerics/scalar/steppers.H"
#include "sphereFluxField.H"
#include "sphereFoam/fields/conditions.H"
#include "sphereFoam/input/entries.H"
#include "sphereFoam/schemes/selection.H"

#include "ITstream.H"
#include "Time.H"

namespace Foam::sphere
{

//- What must outlive the scheme objects, which fvc::div makes anew at every call
class SchemeMemory : public MeshCache<SchemeMemory>
{
public:
    TypeName("sphereSchemeMemory");

    //- By the scheme's description
    mutable std::map<std::pair<std::string, Domain::Measure>, std::unique_ptr<nm::Stepper>>
        steppers;

    //- The range that each field has had whenever a scheme saw it
    mutable std::map<std::string, nm::Interval> bounds;

    explicit SchemeMemory(const fvMesh& mesh) : MeshCache<SchemeMemory>(mesh) {}
};

defineTypeNameAndDebug(SchemeMemory, 0);

//- For each edge of a domain
struct Scheme::Crossing
{
    const Domain& domain;
    std::vector<double> state;

    //- What the flux has beyond that of the state
    std::vector<double> remainder;

    Crossing(const Domain& d, const nm::Basis& basis, const nm::Coefficients& c,
             const nm::Step& step, const nm::EdgeRecord& record)
        : domain(d), state(d.ordered().nEdges(), 0), remainder(state)
    {
        const nm::QuietFloatingPoint quiet;
        const nm::OrderedMesh& ordered = domain.ordered();
        const bool clamped =
            basis.form != nm::Basis::Form::linear && basis.form != nm::Basis::Form::quadratic;
        const auto valid = [&](double v)
        { return clamped ? std::clamp(v, basis.range.low, basis.range.high) : v; };
        for (int e = 0, place = 0; e < ordered.nEdges(); ++e)
        {
            const nm::OrderedMesh::Edge& edge = ordered.edge(e);
            const double right = edge.onRim() ? step.rim.outerState(place++, step.u[edge.left])
                                              : step.u[edge.right < 0 ? edge.left : edge.right];
            if (!ordered.owned(edge.left) && (edge.right < 0 || !ordered.owned(edge.right)))
                continue;

            const nm::EdgeFunction G(basis, c.row(0) + e, c.stride);
            state[e] = nm::solveRiemann(G, valid(step.u[edge.left]), valid(right)).state;

            // The corrected flux lies between Godunov's and GRP's, and so does a state that has it.
            const double flux = record.godunov[e] + record.correction[e];
            const auto grp = [&]
            { return nm::solveRiemann(G, valid(record.left[e]), valid(record.right[e])).state; };
            if (record.correction[e] != 0) state[e] = nm::stateWithFlux(G, flux, state[e], grp());

            // A flow that compresses carries more or less than any of those states would give.
            if (!step.role.is<nm::role::Passive>() && c.row(0)[e] != 0)
                state[e] = std::clamp(flux / c.row(0)[e], -2 * step.bounds.magnitude(),
                                      2 * step.bounds.magnitude());
            remainder[e] = flux - G.at(state[e]).value;
        }
    }
};

Scheme::Scheme(const fvMesh& mesh, const surfaceScalarField* phi, Istream& is)
    : surfaceInterpolationScheme<scalar>(mesh), phi_(phi)
{
    token name;
    if (phi_ || !readOption(is, name)) return;
    if (name.isWord()) phi_ = findObject<surfaceScalarField>(mesh, name.wordToken());
    if (!phi_) is.putBack(name);
}

bool Scheme::readOption(Istream& is, token& option)
{
    if (is.getBack(option)) return true;
    if (is.eof()) return false;
    is.read(option);
    return option.good();
}

std::shared_ptr<const Scheme> Scheme::New(const fvMesh& mesh, const word& field)
{
    const dictionary& schemes = schemesOf(mesh).subDict("divSchemes");
    const word key = "div(F," + field + ')';
    const entry* const given = findEntry(schemes, schemes.found(key) ? key : word("default"), true);
    const std::string choices =
        "Valid choices: Gauss, followed by one of: " + joined(schemeNames());
    if (!given || !given->isStream()) refuse(schemes, "Entry " + key + " is missing. " + choices);

    ITstream is(given->stream());
    is.rewind();
    if (is.size() < 2 || is[0] != word("Gauss") || !is[1].isWord()
        || !contains(schemeNames(), is[1].wordToken()))
    {
        refuse(schemes, describeEntry(schemes, given->keyword()) + " is no scheme for " + key + ". "
                            + choices);
    }
    ++is.tokenIndex();
    using Base = surfaceInterpolationScheme<scalar>;
    const auto selected = std::make_shared<tmp<Base>>(Base::New(mesh, is));
    return {selected, &dynamic_cast<const Scheme&>((*selected)())};
}

void warnOfUnusedSchemes(const fvMesh& mesh, const wordList& fields, const wordList& followers)
{
    const dictionary& schemes = schemesOf(mesh).subDict("divSchemes");
    for (const keyType& key : schemes.keys())
    {
        const std::size_t comma = key.rfind(',');
        if (key.rfind("div(", 0) != 0 || comma == std::string::npos) continue;
        const word field(key.substr(comma + 1, key.size() - comma - 2));
        const bool ofOurFlux = key.rfind("div(F,", 0) == 0;
        const bool meant = contains(fields, field) ? !schemes.found("div(F," + field + ')')
                                                   : ofOurFlux || contains(followers, field);
        if (!meant) continue;
        warn(schemes, nm::text("Entry ", key, " is ignored. This solver reads div(F,<field>) for: ",
                               joined(fields), "; or else default."));
    }
}

Scheme::Crossing Scheme::cross(const volScalarField& u, bool frozen) const
{
    const Domain& domain = Geometry::New(mesh()).domain(method().haloLayers());
    const Domain::Measure measure = phi_ ? Domain::Measure::volume : Domain::Measure::area;
    const nm::PackedMesh& packed = domain.packed(measure);
    const SchemeMemory& memory = SchemeMemory::New(mesh());
    auto& cached = memory.steppers[{description(), measure}];
    if (!cached) cached = nm::StepperFactory(packed).make(method());

    const std::vector<double> values = domain.fromCells(u);
    std::vector<double> next(values.size());
    const Time& time = mesh().time();
    nm::Interval& bounds = memory.bounds[u.name()];
    bounds.include({gMin(u.primitiveField()), gMax(u.primitiveField())});
    const scalar from = time.value() - time.deltaTValue();
    nm::ScalarBoundary rim = phi_ ? presentRim(domain, u) : readRim(domain, u);
    nm::Step step{values.data(), next.data(), from, frozen ? from : time.value(), bounds, rim};
    nm::Interval data = rim.prepare(step.from, step.to);
    data.include(bounds);

    std::optional<Crossing> crossing;
    const auto advance = [&](nm::EdgeFlux& flux)
    {
        std::optional<nm::Compression> compression;
        if (!phi_ && FluxField::of(mesh()).prepared().potential().divergent())
            compression.emplace(packed).prepareAmount(flux, step, rim);
        else
            step.bounds.include(rim.solveRiemannProblems(flux, step.u));
        bounds = step.bounds;
        const nm::EdgeRecord record = cached->trace(flux, step, time.value() - from);
        crossing.emplace(domain, flux.basis(), flux.at(step.middle()), step, record);
    };
    if (phi_)
    {
        const auto flux = nm::linearFlux(domain.fluxEverywhere(*phi_), cached->nGaussPoints());
        guarded(
            schemesOf(mesh()), [&] { advance(*flux); }, "Field " + phi_->name() + ": ");
    }
    else
    {
        const FluxField& F = FluxField::of(mesh());
        guarded(F.properties(),
                [&]
                {
                    F.prepared().cover(data, step.from);
                    F.prepared().use(domain.ordered(), cached->nGaussPoints(), advance);
                });
    }
    return std::move(*crossing);
}

namespace
{

tmp<surfaceScalarField> stateField(const Domain& domain, const std::vector<double>& state,
                                   const volScalarField& u)
{
    auto result =
        domain.toFaces(state.data(), false, "interpolate(" + u.name() + ')', u.dimensions());
    forAll(u.boundaryField(), patchi)
    {
        const fvPatchScalarField& patch = u.boundaryField()[patchi];
        if (!patch.coupled()) result.ref().boundaryFieldRef()[patchi] = patch;
    }
    for (const Rim::Face& face : domain.rim().ownFaces())
    {
        fvsPatchScalarField& patch = result.ref().boundaryFieldRef()[face.patch];
        if (!patch.empty()) patch[face.index] = state[domain.ordered().rim()[face.place]];
    }
    return result;
}

} // namespace

tmp<surfaceScalarField> Scheme::interpolate(const volScalarField& u) const
{
    if (phi_ && !corrected()) return interpolate(u, weights(u));
    const Crossing crossing = cross(u, false);
    return stateField(crossing.domain, crossing.state, u);
}

tmp<surfaceScalarField> Scheme::flux(const volScalarField& u) const
{
    const Crossing crossing = cross(u, false);
    const auto state = stateField(crossing.domain, crossing.state, u);
    auto result = phi_ ? *phi_ * state() : FluxField::of(mesh())(state());
    result.ref() += crossing.domain.toFaces(crossing.remainder.data(), true, "remainder",
                                            result().dimensions());
    return result;
}

tmp<surfaceScalarField> Scheme::weights(const volScalarField& /*u*/) const
{
    if (!phi_)
        refuse("With a flux field, " + type()
               + " has no weights. Call interpolate, or select it with a plain phi.");
    return pos0(*phi_);
}

tmp<surfaceScalarField> Scheme::correction(const volScalarField& u) const
{
    const auto upwind = interpolate(u, weights(u));
    const Crossing crossing = cross(u, true);
    auto result = stateField(crossing.domain, crossing.state, u);
    result.ref().primitiveFieldRef() -= upwind().primitiveField();
    result.ref().boundaryFieldRef() -= upwind().boundaryField();
    return result;
}

} // namespace Foam::sphere
