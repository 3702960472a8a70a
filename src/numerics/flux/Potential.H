// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/Expression.H"
#include "numerics/mesh/Vec3.H"

#include <optional>
#include <vector>

namespace sphereNumerics
{

//- r(x, t), from whatever source
struct StreamFunction
{
    //- Writes r at each of the points it was made for
    using Sampler = std::function<void(double t, double* values)>;

    //- Both this and the sampler are called by all ranks together, each with its own points
    std::function<Sampler(const std::vector<Vec3>& points)> at;

    bool steady = true;

    //- If given: the longest step from t that would not pass over a change in r
    std::function<double(double t)> longestStep = nullptr;
};

StreamFunction streamFunction(const Expression& r);

class OrderedMesh;

//- A flow that is known by what crosses each edge, rather than by a stream function
struct Velocity
{
    //- Writes the flux out of each edge's left cell, at one Gauss point after another
    using Sampler = std::function<void(double t, double* fluxes)>;

    //- Both this and the sampler are collective
    std::function<Sampler(const OrderedMesh& mesh, int nGaussPoints)> across;

    //- Whether a cell may gain or lose by it
    bool divergent = true;
};

//- r(x, t) f(u). The names say, in messages, which entries they came from.
struct Term
{
    StreamFunction r;
    Expression f;
    std::string rName;
    std::string fName;
};

//- h(x, t, u), whose flux is n x grad h: either a sum of terms or one inseparable expression
struct Potential
{
    std::vector<Term> terms;

    std::optional<Expression> inseparable;
    std::string name;

    //- To which an inseparable h is interpolated in u, relative to its variation with u
    double tolerance = 1e-12;

    //- h as one expression, where there is one
    std::optional<Expression> formula;

    //- If given, it stands in for the values of r in the only term
    std::optional<Velocity> velocity;

    //- Which of a rank's own polygons nothing may enter, if the flux knows of land
    std::optional<std::vector<bool>> land;

    //- Whether it is given as a wind or a current, which brings in nothing of its own at a boundary
    bool isFlow = false;

    bool divergent() const { return velocity && velocity->divergent; }

    //- Whether h is written as psi(x, t) u
    bool linear() const;

    bool steady() const;
    double longestStep(double t) const;

    //- Separates h if it can
    static Potential of(const Expression& h, const std::string& name);

    void add(const Expression& r, const Expression& f, const std::string& rName,
             const std::string& fName);
};

} // namespace sphereNumerics
