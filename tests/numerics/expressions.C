// SPDX-License-Identifier: GPL-3.0-or-later
#include "Simulation.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/expressions/algebra.H"
#include "numerics/expressions/parse.H"
#include "numerics/expressions/sampling.H"
#include "support/catch.H"

using namespace sphereNumerics;
using namespace sphereNumerics::testing;

namespace
{

double at(const Expression& e, double u)
{
    const QuietFloatingPoint quiet;
    double value = 0;
    Program({e}).run({0.48, 0.6, 0.64, 1, 2, 3, u}, &value);
    return value;
}

const std::vector<std::string> everyOperation{"sin(3*u) + cos(u)*tan(u/9)",
                                              "asin(u/7) - acos(u/8) + atan(u)",
                                              "atan2(u, 2 - u)",
                                              "sinh(u)/cosh(u/2) + tanh(u)",
                                              "exp(-u^2) + log(9 + u) + sqrt(8 - u)",
                                              "abs(u)^1.5 + sign(u) + 2^u",
                                              "(7 + u)^-0.3 + (7 + u)^-2",
                                              "min(u, 1, u^2) - max(u, -u/2)",
                                              "u > 1 && u <= 3 || u == 0.5 ? u^3 : u != 2",
                                              "sin(1e6*u)*1e-12 + exp(-900*abs(u))"};

} // namespace

TEST_CASE("Expressions read as mathematics does")
{
    CHECK(at(formula("-u^2"), 3) == -9);
    CHECK(at(formula("2^u^2"), 3) == 512);
    CHECK(at(formula("2^-u"), 1) == 0.5);
    CHECK(at(formula("8/u/2 - 1 - 1"), 2) == 0);
    CHECK(at(formula("u < 0 ? 1 : u >= 2 ? 2 : 3"), 1) == 3);
    CHECK(at(formula("sin (0*u)\t+\r\n.5e1"), 1) == 5);
    CHECK(at(formula("lon + 10*lat + 100*t"), 0) == 321);
    CHECK_THAT(at(formula("log(exp(u)) + atan2(1, 0)*2 - pi"), 2), near(2, 1e-15));
}

TEST_CASE("A bad expression is refused with the reason")
{
    CHECK_THROWS_WITH(formula("0,5*u"), says("point"));
    CHECK_THROWS_WITH(formula("sin(0,5*u)"), says("point"));
    CHECK_THROWS_WITH(formula("max(0,5, u)"), says("point"));
    CHECK_THROWS_WITH(formula("u = 1"), says("=="));
    CHECK_THROWS_WITH(formula("ln(u)"), says("Functions: sin"));
    CHECK_THROWS_WITH(formula("u\xC2\xB2"), says("ASCII"));
    CHECK_THROWS_WITH(parse("x*u", uses::state), says("Valid names here: u pi"));
    CHECK_THROWS_WITH(formula(std::string(101, '(') + 'u' + std::string(101, ')')),
                      says("limit of 100"));
    CHECK_THROWS_WITH(formula(std::string(10001, '1')), says("limit is 10000"));
    for (const char* source : {"", " ", "u +", "(u", "2u", "u ? 1", "min()", "\"u\"", "u**2"})
    {
        CHECK_THROWS_WITH(formula(source), says("Valid names"));
    }
}

TEST_CASE("The longest expression allowed can be differentiated and run")
{
    std::string source = "u";
    while (source.size() + 2 <= maxExpressionLength)
        source += "+u";
    CHECK(at(derivative(formula(source), variable::u), 1) == 5000);
}

TEST_CASE("Vector evaluation equals scalar evaluation")
{
    std::vector<double> u(301);
    for (std::size_t i = 0; i < u.size(); ++i)
        u[i] = -6 + double(i) / 25;
    for (const std::string& source : everyOperation)
    {
        const Expression e = formula(source);
        const QuietFloatingPoint quiet;
        std::vector<double> values(u.size());
        Program({e}).run(u.data(), u.size(), values.data(), 0);
        CAPTURE(source);
        for (std::size_t i = 0; i < u.size(); ++i)
        {
            REQUIRE_THAT(values[i], near(at(e, u[i]), 4e-15 * (1 + std::abs(values[i]))));
        }
    }
}

TEST_CASE("Derivatives agree with differences")
{
    for (const std::string& source : everyOperation)
    {
        const Expression e = formula(source);
        for (const double u : {-2.3, 0.7, 1.9})
        {
            CAPTURE(source, u);
            CHECK_THAT(at(derivative(e, variable::u), u),
                       near((at(e, u + 1e-5) - at(e, u - 1e-5)) / 2e-5, 2e-6));
        }
    }
    CHECK(at(derivative(formula("u*sqrt(u)"), variable::u), 0) == 0);
}

TEST_CASE("A sum of products is separated however it is written")
{
    for (const char* source :
         {"x*u^2/2", "(x + u)*(y*t - sin(u))", "-(z*u)^3/(2 + x)/(1 + u^2)", "x > 0 ? u*y : u^2"})
    {
        const auto products = separate(formula(source));
        REQUIRE(products);
        double sum = 0;
        for (const SeparableTerm& p : *products)
        {
            CHECK_FALSE(p.r.uses(uses::state));
            CHECK_FALSE(p.f.uses(uses::position | uses::time));
            sum += at(p.r, 0) * at(p.f, 0.7);
        }
        CHECK_THAT(sum, near(at(formula(source), 0.7), 1e-14));
    }
    CHECK_FALSE(separate(formula("sin(z*u)")));
}

TEST_CASE("What does not depend on time is hoisted out")
{
    std::vector<Expression> fixed;
    const Expression rest = hoist(formula("sin(lon - t)*cos(lat)^2 + exp(z)"), uses::time, fixed);
    CHECK(fixed.size() == 3);
    CHECK_FALSE(rest.uses(uses::position));
}
