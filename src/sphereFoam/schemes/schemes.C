// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/Method.H"
#include "sphereFoam/messages/messages.H"
#include "sphereFoam/schemes/selection.H"

#include "sphereLaw.H"

namespace Foam::sphere
{

namespace
{

std::map<std::string, nm::Limiter>& knownLimiters()
{
    static std::map<std::string, nm::Limiter> all = nm::limitersByName();
    return all;
}

//- Take one of a scheme's options, or return what it could have been instead
std::string takeOption(const token& option, bool first, nm::Method& method)
{
    if (method.kind == nm::Method::godunov) return "It has no options.";
    if (method.kind == nm::Method::grp)
    {
        wordList names;
        for (const auto& [name, limiter] : knownLimiters())
            names.append(name);
        if (!first || !option.isWord() || !contains(names, option.wordToken()))
            return "Valid limiters: " + joined(names);
        method.limiter = knownLimiters().at(option.wordToken());
    }
    else if (first && option.isLabel() && contains(labelList({3, 5, 7}), option.labelToken()))
        method.order = static_cast<int>(option.labelToken());
    else if (option == word("none"))
        method.limiter = nm::limiters::None();
    else
        return "Valid options: one order, 3, 5 or 7; and none, for no limiter.";
    return "";
}

} // namespace

Limiter::Limiter(const char* name, scalar (*share)(scalar r))
{
    const auto [entry, fresh] = knownLimiters().emplace(name, nm::Limiter());
    if (!fresh) refuse(nm::text("There is a limiter ", name, " already. Give yours another name."));
    entry->second = nm::limiters::Added{entry->first.c_str(), share};
}

//- Godunov, GRP [limiter], or highOrder [3|5|7] [none]
template<nm::Method::Kind kind>
class SchemeOfKind : public Scheme
{
    nm::Method method_{kind};

    SchemeOfKind(const fvMesh& mesh, const surfaceScalarField* phi, Istream& is)
        : Scheme(mesh, phi, is)
    {
        bool first = true;
        for (token option; readOption(is, option);)
        {
            const std::string choices = takeOption(option, first, method_);
            first = first && kind == nm::Method::highOrder && !option.isLabel();
            if (choices.empty()) continue;
            FatalIOErrorIn("sphereFoam", is)
                << "Scheme " << typeName << " does not take '" << option << "'. " << choices.c_str()
                << exit(FatalIOError);
        }
    }

public:
    TypeName(kind == nm::Method::godunov ? "Godunov"
                                         : (kind == nm::Method::grp ? "GRP" : "highOrder"));

    SchemeOfKind(const fvMesh& mesh, Istream& is) : SchemeOfKind(mesh, nullptr, is) {}

    SchemeOfKind(const fvMesh& mesh, const surfaceScalarField& phi, Istream& is)
        : SchemeOfKind(mesh, &phi, is)
    {
    }

    bool corrected() const override { return kind != nm::Method::godunov; }
    nm::Method method() const override { return method_; }

    std::string description() const override
    {
        if (kind == nm::Method::godunov) return typeName;
        if (kind == nm::Method::grp) return nm::text(typeName, ' ', nm::nameOf(method_.limiter));
        return nm::text(typeName, ' ', method_.order, method_.bounded() ? "" : " none");
    }
};

using Godunov = SchemeOfKind<nm::Method::godunov>;
defineTemplateTypeNameWithName(Godunov, Godunov::typeName_());
const RegisterScheme<Godunov> registerGodunov;

using GRP = SchemeOfKind<nm::Method::grp>;
defineTemplateTypeNameWithName(GRP, GRP::typeName_());
const RegisterScheme<GRP> registerGRP;

using HighOrder = SchemeOfKind<nm::Method::highOrder>;
defineTemplateTypeNameWithName(HighOrder, HighOrder::typeName_());
const RegisterScheme<HighOrder> registerHighOrder;

} // namespace Foam::sphere
