// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/systems/laws/Law.H"

#include <optional>

namespace sphereNumerics::systems
{

//- A law as expressions. Their further variables are the components, the normal's east and north
//  components, the lets, and the maps, in that order.
struct Formulas
{
    int nComponents = 0;
    int nMaps = 0;

    //- Named parts, each of which may use those before it
    std::vector<Expression> lets;

    std::vector<Expression> across;

    //- The least and the greatest; or none
    std::vector<Expression> speeds;
    std::optional<Expression> contact;
    std::vector<Expression> positives;

    int normalVariable() const { return variable::nNamed + nComponents; }
    int letVariable(std::size_t i) const { return normalVariable() + 2 + static_cast<int>(i); }
    int mapVariable(int i) const { return letVariable(lets.size()) + i; }

    //- With each let written out
    Expression expanded(const Expression& e) const;

    //- Whether an expression is seen to change when the normal is turned
    bool hasDirection(const Expression& e, const std::vector<Law::Field>& fields) const;
};

class TypedLaw final : public Law
{
    Formulas formulas_;

    //- What depends on position alone. Each is a variable, after the maps.
    std::vector<Expression> parts_;

    //- The variable of each row of the sites' values
    std::vector<int> siteVariables_;

    std::array<Program, nTasks> programs_;
    Program jacobian_;
    mutable std::vector<const double*> variables_;
    mutable Array times_;

    void run(const Program& program, const Batch& batch) const;

public:
    TypedLaw(std::vector<Field> ofState, std::vector<std::string> ofPositives, Formulas formulas);

    SiteValues describe(const Sites& sites) const override;
    void evaluate(Task task, const Batch& batch) const override { run(programs_[task], batch); }
    void findJacobian(const Batch& batch) const override { run(jacobian_, batch); }
};

} // namespace sphereNumerics::systems
