// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/algebra.H"

namespace sphereNumerics
{
namespace
{

Expression call(Op op, const Expression& a, const Expression& b = 0, const Expression& c = 0)
{
    return Expression::make(op, a, b, c);
}

template<class Change>
Expression withArguments(const Expression& e, const Change& change)
{
    if (arity(e.op()) == 0) return e;
    const Expression a = change(e.argument(0));
    const Expression b = change(e.argument(1));
    return call(e.op(), a, b, change(e.argument(2)));
}

//- The derivative of a function of one argument, with respect to that argument
Expression outerSlope(const Expression& e)
{
    const Expression a = e.argument(0);
    switch (e.op())
    {
    case Op::negate: return -1;
    case Op::sin: return call(Op::cos, a);
    case Op::cos: return -call(Op::sin, a);
    case Op::tan: return 1 + e * e;
    case Op::asin: return 1 / call(Op::sqrt, 1 - a * a);
    case Op::acos: return -1 / call(Op::sqrt, 1 - a * a);
    case Op::atan: return 1 / (1 + a * a);
    case Op::sinh: return call(Op::cosh, a);
    case Op::cosh: return call(Op::sinh, a);
    case Op::tanh: return 1 - e * e;
    case Op::exp: return e;
    case Op::log: return 1 / a;
    case Op::sqrt: return 0.5 / e;
    case Op::abs: return call(Op::choose, call(Op::less, a, 0), -1, 1);
    default: return 0;
    }
}

using Products = std::optional<std::vector<SeparableTerm>>;
constexpr std::size_t maxProducts = 32;

Products sum(const Products& a, const Products& b)
{
    if (!a || !b || a->size() + b->size() > maxProducts) return std::nullopt;
    std::vector<SeparableTerm> result = *a;
    result.insert(result.end(), b->begin(), b->end());
    return result;
}

Products product(const Products& a, const Products& b)
{
    if (!a || !b || a->size() * b->size() > maxProducts) return std::nullopt;
    std::vector<SeparableTerm> result;
    for (const SeparableTerm& p : *a)
    {
        for (const SeparableTerm& q : *b)
            result.push_back({p.r * q.r, p.f * q.f});
    }
    return result;
}

Products just(const Expression& r, const Expression& f)
{
    return std::vector<SeparableTerm>{{r, f}};
}

//- Only for a condition on position and time: cut in u, a piece might jump where the whole does not
Products chosen(const Expression& condition, const Products& then, const Products& otherwise)
{
    Products result = sum(then, otherwise);
    if (!result || condition.uses(uses::state)) return std::nullopt;
    for (std::size_t i = 0; i < result->size(); ++i)
    {
        Expression& r = (*result)[i].r;
        r = i < then->size() ? call(Op::choose, condition, r, 0)
                             : call(Op::choose, condition, 0, r);
    }
    return result;
}

} // namespace

Expression substitute(const Expression& e, const std::map<int, Expression>& replacements)
{
    const auto rule = [&](const Expression& node, const auto& recurse) -> Expression
    {
        if (node.op() != Op::variable) return withArguments(node, recurse);
        const auto found = replacements.find(static_cast<int>(node.value()));
        return found == replacements.end() ? node : found->second;
    };
    return fold<Expression>(e, rule);
}

bool mentions(const Expression& e, int variable)
{
    const auto rule = [&](const Expression& node, const auto& within) -> bool
    {
        if (arity(node.op()) == 0) return node.op() == Op::variable && node.value() == variable;
        return within(node.argument(0)) || within(node.argument(1)) || within(node.argument(2));
    };
    return fold<bool>(e, rule);
}

Expression hoist(const Expression& e, unsigned varying, std::vector<Expression>& fixed, int first)
{
    const auto rule = [&](const Expression& node, const auto& recurse) -> Expression
    {
        if (node.op() == Op::constant || node.uses(varying)) return withArguments(node, recurse);
        fixed.push_back(node);
        return Expression::variable(first + static_cast<int>(fixed.size()) - 1);
    };
    return fold<Expression>(e, rule);
}

Expression derivative(const Expression& e, int variable)
{
    const auto rule = [&](const Expression& node, const auto& slope) -> Expression
    {
        if (!node.uses(1U << std::min<int>(variable, variable::nNamed))) return 0;
        if (node.op() == Op::variable) return node.value() == variable ? 1 : 0;
        const Expression a = node.argument(0);
        const Expression b = node.argument(1);
        const auto chain = [&](const Expression& outer, const Expression& inner)
        { return call(Op::chain, outer, slope(inner)); };
        switch (node.op())
        {
        case Op::add: return slope(a) + slope(b);
        case Op::subtract: return slope(a) - slope(b);
        case Op::chain:
        case Op::multiply: return chain(b, a) + chain(a, b);
        case Op::divide: return (slope(a) - chain(node, b)) / b;
        case Op::power:
            return chain(b * call(Op::power, a, b - 1), a) + chain(node * call(Op::log, a), b);
        case Op::atan2: return (chain(b, a) - chain(a, b)) / (a * a + b * b);
        case Op::min: return call(Op::choose, call(Op::less, b, a), slope(b), slope(a));
        case Op::max: return call(Op::choose, call(Op::less, a, b), slope(b), slope(a));
        case Op::choose: return call(Op::choose, a, slope(b), slope(node.argument(2)));
        default: return chain(outerSlope(node), a);
        }
    };
    return fold<Expression>(e, rule);
}

std::optional<int> polynomialDegree(const Expression& e)
{
    static constexpr int notOne = 1000;
    const auto rule = [](const Expression& node, const auto& degree) -> int
    {
        if (!node.uses(uses::state)) return 0;
        switch (node.op())
        {
        case Op::variable: return 1;
        case Op::negate:
        case Op::add:
        case Op::subtract: return std::max(degree(node.argument(0)), degree(node.argument(1)));
        case Op::multiply:
            return std::min(notOne, degree(node.argument(0)) + degree(node.argument(1)));
        case Op::divide: return degree(node.argument(1)) == 0 ? degree(node.argument(0)) : notOne;
        case Op::choose:
            if (degree(node.argument(0)) > 0) return notOne;
            return std::max(degree(node.argument(1)), degree(node.argument(2)));
        default: return notOne;
        }
    };
    const int degree = fold<int>(e, rule);
    return degree < notOne ? std::optional<int>(degree) : std::nullopt;
}

Products separate(const Expression& h)
{
    const auto rule = [](const Expression& node, const auto& parts) -> Products
    {
        if (!node.uses(uses::state)) return just(node, 1);
        if (!node.uses(~uses::state)) return just(1, node);
        const Expression a = node.argument(0);
        const Expression b = node.argument(1);
        switch (node.op())
        {
        case Op::negate: return product(just(-1, 1), parts(a));
        case Op::add: return sum(parts(a), parts(b));
        case Op::subtract: return sum(parts(a), product(just(-1, 1), parts(b)));
        case Op::multiply: return product(parts(a), parts(b));
        case Op::divide:
        {
            const Products divisor = parts(b);
            if (!divisor || divisor->size() != 1) return std::nullopt;
            return product(parts(a), just(1 / divisor->front().r, 1 / divisor->front().f));
        }
        case Op::choose: return chosen(a, parts(b), parts(node.argument(2)));
        default: return std::nullopt;
        }
    };
    return fold<Products>(h, rule);
}

} // namespace sphereNumerics
