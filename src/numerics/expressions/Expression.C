// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/Expression.H"
#include "numerics/core/FloatingPoint.H"

#include <cmath>
#include <optional>

namespace sphereNumerics
{

struct Expression::Node
{
    Op op;
    double value;
    unsigned variables;
    std::array<std::shared_ptr<const Node>, 3> arguments;
};

int arity(Op op)
{
    if (op <= Op::variable) return 0;
    if (op <= Op::sign) return 1;
    return op == Op::choose ? 3 : 2;
}

double apply(Op op, double a, double b, double c)
{
    switch (op)
    {
    case Op::constant:
    case Op::variable: break;
    case Op::negate: return -a;
    case Op::sin: return std::sin(a);
    case Op::cos: return std::cos(a);
    case Op::tan: return std::tan(a);
    // An argument that only rounding has pushed past 1 is meant to be 1.
    case Op::asin: return std::asin(std::abs(std::abs(a) - 1) < 1e-15 ? std::round(a) : a);
    case Op::acos: return std::acos(std::abs(std::abs(a) - 1) < 1e-15 ? std::round(a) : a);
    case Op::atan: return std::atan(a);
    case Op::sinh: return std::sinh(a);
    case Op::cosh: return std::cosh(a);
    case Op::tanh: return std::tanh(a);
    case Op::exp: return std::exp(a);
    case Op::log: return std::log(a);
    case Op::sqrt: return std::sqrt(a);
    case Op::abs: return std::abs(a);
    case Op::sign: return a > 0 ? 1 : (a < 0 ? -1 : a);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return std::pow(a, b);
    case Op::atan2: return std::atan2(a, b);
    case Op::min: return b < a || std::isnan(b) ? b : a;
    case Op::max: return b > a || std::isnan(b) ? b : a;
    case Op::less: return a < b ? 1 : 0;
    case Op::lessEqual: return a <= b ? 1 : 0;
    case Op::equal: return a == b ? 1 : 0;
    case Op::notEqual: return a != b ? 1 : 0;
    case Op::both: return a != 0 && b != 0 ? 1 : 0;
    case Op::either: return a != 0 || b != 0 ? 1 : 0;
    case Op::chain: return a == 0 || b == 0 ? 0 : a * b;
    case Op::choose: return a != 0 ? b : c;
    }
    return a;
}

namespace
{

//- By products and a square root, for whole and half exponents
std::optional<Expression> cheapPower(const Expression& base, double exponent)
{
    if (std::abs(exponent) > 64 || 2 * exponent != std::rint(2 * exponent)) return std::nullopt;
    if (exponent < 0) return 1 / Expression::make(Op::power, base, -exponent);

    Expression result = exponent == std::rint(exponent) ? 1 : Expression::make(Op::sqrt, base);
    Expression square = base;
    for (int n = static_cast<int>(exponent); n > 0; n /= 2)
    {
        if (n % 2 == 1) result = result * square;
        square = square * square;
    }
    return result;
}

std::optional<Expression> simplified(Op op, const Expression& a, const Expression& b,
                                     const Expression& c)
{
    const bool constantA = a.op() == Op::constant;
    const bool constantB = b.op() == Op::constant;
    if (constantA && constantB && c.op() == Op::constant)
    {
        const QuietFloatingPoint quiet;
        return apply(op, a.value(), b.value(), c.value());
    }
    const bool product = op == Op::multiply || op == Op::chain;
    if ((op == Op::add && a.is(0)) || (product && a.is(1))) return b;
    if (((op == Op::add || op == Op::subtract) && b.is(0)) || (product && b.is(1))) return a;
    if (op == Op::chain && (a.is(0) || b.is(0))) return 0;
    if (op == Op::chain && (constantA || constantB)) return a * b;
    if (op == Op::divide && constantB && std::isnormal(b.value())) return a * (1 / b.value());
    if (op == Op::power && constantB) return cheapPower(a, b.value());
    if (op == Op::choose && constantA) return a.is(0) ? c : b;
    return std::nullopt;
}

} // namespace

Expression::Expression(double constant)
    : node_(std::make_shared<const Node>(Node{Op::constant, constant, 0, {}}))
{
}

Expression Expression::variable(int index)
{
    const unsigned bit = 1U << std::min<int>(index, variable::nNamed);
    return Expression(
        std::make_shared<const Node>(Node{Op::variable, static_cast<double>(index), bit, {}}));
}

Expression Expression::make(Op op, const Expression& a, const Expression& b, const Expression& c)
{
    if (const auto simpler = simplified(op, a, b, c)) return *simpler;
    const unsigned variables = a.node_->variables | b.node_->variables | c.node_->variables;
    return Expression(
        std::make_shared<const Node>(Node{op, 0, variables, {a.node_, b.node_, c.node_}}));
}

Op Expression::op() const
{
    return node_->op;
}

Expression Expression::argument(int i) const
{
    return Expression(node_->arguments[i]);
}

double Expression::value() const
{
    return node_->value;
}

bool Expression::uses(unsigned variables) const
{
    return (node_->variables & variables) != 0;
}

Expression operator+(const Expression& a, const Expression& b)
{
    return Expression::make(Op::add, a, b);
}

Expression operator-(const Expression& a, const Expression& b)
{
    return Expression::make(Op::subtract, a, b);
}

Expression operator*(const Expression& a, const Expression& b)
{
    return Expression::make(Op::multiply, a, b);
}

Expression operator/(const Expression& a, const Expression& b)
{
    return Expression::make(Op::divide, a, b);
}

Expression operator-(const Expression& a)
{
    return Expression::make(Op::negate, a);
}

} // namespace sphereNumerics
