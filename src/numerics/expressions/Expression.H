// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include <array>
#include <functional>
#include <memory>
#include <string>
#include <unordered_map>

namespace sphereNumerics
{

// clang-format off
enum class Op
{
    constant, variable,
    negate, sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, exp, log, sqrt, abs, sign,
    add, subtract, multiply, divide, power, atan2, min, max,
    less, lessEqual, equal, notEqual, both, either,
    chain, // A product of the chain rule: zero if a factor is, even if the other is infinite
    choose
};
// clang-format on

//- Variables are numbered. Those from `nNamed` on stand for fields, or for values that were
//  computed before.
namespace variable
{
// clang-format off
enum : int { x, y, z, lon, lat, t, u, nNamed };
// clang-format on
} // namespace variable

//- Sets of variables
namespace uses
{
constexpr unsigned position = (1U << variable::t) - 1;
constexpr unsigned time = 1U << variable::t;
constexpr unsigned state = 1U << variable::u;
constexpr unsigned further = 1U << variable::nNamed;
} // namespace uses

int arity(Op op);

double apply(Op op, double a, double b, double c);

//- An immutable formula; copies share it. Constants are folded as it is built.
class Expression
{
    struct Node;
    std::shared_ptr<const Node> node_;

    explicit Expression(std::shared_ptr<const Node> node) : node_(std::move(node)) {}

public:
    Expression(double constant = 0); // NOLINT(google-explicit-constructor)

    static Expression variable(int index);
    static Expression make(Op op, const Expression& a, const Expression& b = 0,
                           const Expression& c = 0);

    Op op() const;
    Expression argument(int i) const;

    //- A constant's value, or a variable's number
    double value() const;

    bool is(double constant) const { return op() == Op::constant && value() == constant; }

    //- Whether it depends on any variable of the set
    bool uses(unsigned variables) const;

    const void* identity() const { return node_.get(); }
};

Expression operator+(const Expression& a, const Expression& b);
Expression operator-(const Expression& a, const Expression& b);
Expression operator*(const Expression& a, const Expression& b);
Expression operator/(const Expression& a, const Expression& b);
Expression operator-(const Expression& a);

//- Compute something of an expression from its parts, visiting a shared part once.
//  `rule(expression, recurse)` gives the result for one node.
template<class Result, class Rule>
Result fold(const Expression& root, const Rule& rule)
{
    std::unordered_map<const void*, Result> known;
    std::function<Result(const Expression&)> recurse = [&](const Expression& e) -> Result
    {
        const auto found = known.find(e.identity());
        if (found != known.end()) return found->second;
        return known.emplace(e.identity(), rule(e, recurse)).first->second;
    };
    return recurse(root);
}

} // namespace sphereNumerics
