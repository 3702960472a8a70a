// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/Method.H"
#include "numerics/scalar/godunov.H"
#include "numerics/scalar/grp.H"
#include "numerics/scalar/highOrder.H"
#include "numerics/shallowWater/linearStep.H"
#include "numerics/shallowWater/rungeKuttaStep.H"
#include "numerics/sweep/traversal.H"
#include "sphereFoam/input/reading.H"
#include "sphereFoam/schemes/selection.H"

namespace Foam::sphere
{

//- The exact solution of the Riemann problem between the cell values
class Godunov : public Scheme
{
    Godunov(const fvMesh& mesh, const surfaceScalarField* phi, Istream& is) : Scheme(mesh, phi, is)
    {
        token option;
        if (readOption(is, option)) refuseOption(is, typeName, option, "It has no options.");
    }

public:
    TypeName("Godunov");

    Godunov(const fvMesh& mesh, Istream& is) : Godunov(mesh, nullptr, is) {}
    Godunov(const fvMesh& mesh, const surfaceScalarField& phi, Istream& is)
        : Godunov(mesh, &phi, is)
    {
    }

    bool corrected() const override { return false; }
    std::string description() const override { return typeName; }

    nm::Method method() const override
    {
        return {nm::sweepHaloLayers, nm::godunovStepper, nm::shallowWater::godunovStepper};
    }
};

//- The generalised Riemann problem, of order 2 in space and time: GRP [limiter]
class GRP : public Scheme
{
    nm::Limiter limiter_;

    GRP(const fvMesh& mesh, const surfaceScalarField* phi, Istream& is) : Scheme(mesh, phi, is)
    {
        const auto limiters = nm::limitersByName();
        wordList names;
        for (const auto& [name, limiter] : limiters)
            names.append(name);
        token option;
        for (bool first = true; readOption(is, option); first = false)
        {
            if (!first || !option.isWord() || !contains(names, option.wordToken()))
                refuseOption(is, typeName, option, "Valid limiters: " + joined(names));
            limiter_ = limiters.at(option.wordToken());
        }
    }

public:
    TypeName("GRP");

    GRP(const fvMesh& mesh, Istream& is) : GRP(mesh, nullptr, is) {}
    GRP(const fvMesh& mesh, const surfaceScalarField& phi, Istream& is) : GRP(mesh, &phi, is) {}

    std::string description() const override
    {
        return nm::text(typeName, ' ', nm::nameOf(limiter_));
    }

    nm::Method method() const override
    {
        const auto limiter = limiter_;
        return {nm::sweepHaloLayers,
                [=](const auto& mesh) { return nm::grpStepper(mesh, limiter); },
                [=](const auto& basin) { return nm::shallowWater::grpStepper(basin, limiter); }};
    }
};

//- Polynomials by least squares, with Runge-Kutta steps: highOrder [3|5|7] [none]
class HighOrder : public Scheme
{
    nm::HighOrderOptions options_;

    HighOrder(const fvMesh& mesh, const surfaceScalarField* phi, Istream& is)
        : Scheme(mesh, phi, is)
    {
        bool hasOrder = false;
        for (token option; readOption(is, option);)
        {
            if (!hasOrder && option.isLabel()
                && contains(labelList({3, 5, 7}), option.labelToken()))
            {
                hasOrder = true;
                options_.order = static_cast<int>(option.labelToken());
            }
            else if (option == word("none"))
            {
                options_.bounded = false;
            }
            else
            {
                refuseOption(is, typeName, option,
                             "Valid options: one order, 3, 5 or 7; and none, for no limiter.");
            }
        }
    }

public:
    TypeName("highOrder");

    HighOrder(const fvMesh& mesh, Istream& is) : HighOrder(mesh, nullptr, is) {}
    HighOrder(const fvMesh& mesh, const surfaceScalarField& phi, Istream& is)
        : HighOrder(mesh, &phi, is)
    {
    }

    std::string description() const override
    {
        return nm::text(typeName, ' ', options_.order, options_.bounded ? "" : " none");
    }

    nm::Method method() const override
    {
        const auto options = options_;
        return {options.haloLayers(),
                [=](const auto& mesh) { return nm::highOrderStepper(mesh, options); },
                [=](const auto& basin)
                { return nm::shallowWater::highOrderStepper(basin, options); }};
    }
};

defineTypeNameAndDebug(HighOrder, 0);
const RegisterScheme<HighOrder> registerHighOrder;
defineTypeNameAndDebug(Godunov, 0);
const RegisterScheme<Godunov> registerGodunov;
defineTypeNameAndDebug(GRP, 0);
const RegisterScheme<GRP> registerGRP;

} // namespace Foam::sphere
