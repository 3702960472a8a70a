// SPDX-License-Identifier: GPL-3.0-or-later
// The vector form of `apply`.
#include "numerics/expressions/Program.H"
#include "numerics/core/vectors-inl.H"
#include <hwy/contrib/math/math-inl.h>

namespace sphereNumerics
{

struct Operands
{
    Op op;
    const double* a;
    const double* b;
    const double* c;
    double* result;
    int n;

    template<class Function>
    HWY_INLINE void each(Function function) const
    {
        const Operands o = *this;
#pragma GCC unroll 2
        for (int i = 0; i < o.n; i += lanes)
        {
            store(function(load(o.a + i), load(o.b + i), load(o.c + i)), o.result + i);
        }
    }

    HWY_NOINLINE void eachInScalar(int first, int end) const
    {
        for (int i = first; i < end; ++i)
            result[i] = apply(op, a[i], b[i], c[i]);
    }

    //- For a function that Highway has only for low < a < high
    template<class Function>
    HWY_INLINE void eachWithin(double low, double high, Function function) const
    {
        each([&](V x, V y, V) { return function(x, y); });
        for (int i = 0; i < n; i += lanes)
        {
            const V x = load(a + i);
            if (hn::AllTrue(Tag(), hn::And(x > all(low), x < all(high)))) continue;
            for (int j = i; j < i + lanes; ++j)
            {
                if (!(a[j] > low && a[j] < high)) eachInScalar(j, j + 1);
            }
        }
    }
};

HWY_INLINE V truth(Mask mask)
{
    return hn::IfThenElseZero(mask, all(1));
}

HWY_INLINE Mask isZero(V x)
{
    return x == all(0);
}

//- Highway 0.16 has none
HWY_INLINE Mask isNaN(V x)
{
    return hn::Not(hn::Eq(x, x));
}

// clang-format off
#define SPHERE_EACH(formula) \
    return o.each([]([[maybe_unused]] V a, [[maybe_unused]] V b, [[maybe_unused]] V c) \
                  { return formula; })
#define SPHERE_WITHIN(low, high, formula) \
    return o.eachWithin(low, high, [](V a, [[maybe_unused]] V b) { return formula; })
// clang-format on

HWY_INLINE void executeOne(const Operands& o)
{
    switch (o.op)
    {
    case Op::negate: SPHERE_EACH(hn::Neg(a));
    case Op::sin: SPHERE_WITHIN(-3e4, 3e4, hn::Sin(Tag(), a));
    case Op::cos: SPHERE_WITHIN(-3e4, 3e4, hn::Cos(Tag(), a));
    case Op::atan: SPHERE_WITHIN(-1e300, 1e300, hn::Atan(Tag(), a));
    case Op::tanh: SPHERE_WITHIN(-300, 300, hn::Tanh(Tag(), a));
    case Op::sinh: SPHERE_WITHIN(-300, 300, hn::Sinh(Tag(), a));
    case Op::cosh:
        SPHERE_WITHIN(-700, 700, all(0.5) * (hn::Exp(Tag(), a) + hn::Exp(Tag(), hn::Neg(a))));
    case Op::exp: SPHERE_WITHIN(-700, 700, hn::Exp(Tag(), a));
    case Op::log: SPHERE_WITHIN(1e-300, 1e300, hn::Log(Tag(), a));
    case Op::sqrt: SPHERE_EACH(hn::Sqrt(a));
    case Op::abs: SPHERE_EACH(hn::Abs(a));
    case Op::sign: SPHERE_EACH(hn::IfThenElse(hn::Abs(a) > all(0), hn::CopySign(all(1), a), a));
    case Op::add: SPHERE_EACH(a + b);
    case Op::subtract: SPHERE_EACH(a - b);
    case Op::multiply: SPHERE_EACH(a * b);
    case Op::divide: SPHERE_EACH(a / b);
    case Op::min: SPHERE_EACH(hn::IfThenElse(hn::Or(b < a, isNaN(b)), b, a));
    case Op::max: SPHERE_EACH(hn::IfThenElse(hn::Or(b > a, isNaN(b)), b, a));
    case Op::less: SPHERE_EACH(truth(a < b));
    case Op::lessEqual: SPHERE_EACH(truth(a <= b));
    case Op::equal: SPHERE_EACH(truth(a == b));
    case Op::notEqual: SPHERE_EACH(truth(hn::Not(a == b)));
    case Op::both: SPHERE_EACH(truth(hn::Not(hn::Or(isZero(a), isZero(b)))));
    case Op::either: SPHERE_EACH(truth(hn::Not(hn::And(isZero(a), isZero(b)))));
    case Op::chain: SPHERE_EACH(hn::IfThenZeroElse(hn::Or(isZero(a), isZero(b)), a * b));
    case Op::choose: SPHERE_EACH(hn::IfThenElse(isZero(a), c, b));
    default: return o.eachInScalar(0, o.n);
    }
}

#undef SPHERE_EACH
#undef SPHERE_WITHIN

void execute(const std::vector<Program::Instruction>& instructions, double* registers, int n)
{
    const auto at = [=](int location)
    { return registers + std::ptrdiff_t{Program::block} * location; };
    for (const auto& [op, result, in] : instructions)
    {
        executeOne({op, at(in[0]), at(in[1]), at(in[2]), at(result), n});
    }
}

} // namespace sphereNumerics
