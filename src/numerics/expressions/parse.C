// SPDX-License-Identifier: GPL-3.0-or-later
// muparser reads the text. Its bytecode is then rebuilt as an Expression, which can be
// differentiated, separated and evaluated with vector instructions.
#include "numerics/expressions/parse.H"
#include "numerics/core/Error.H"
#include "numerics/core/FloatingPoint.H"
#include "numerics/mesh/Vec3.H"

#include <muParser.h>

#include <algorithm>
#include <cctype>
#include <vector>

namespace sphereNumerics
{
namespace
{

struct Function
{
    const char* name;
    Op op;
};

std::array<Function, 17> functions{{{"sin", Op::sin},
                                    {"cos", Op::cos},
                                    {"tan", Op::tan},
                                    {"asin", Op::asin},
                                    {"acos", Op::acos},
                                    {"atan", Op::atan},
                                    {"atan2", Op::atan2},
                                    {"sinh", Op::sinh},
                                    {"cosh", Op::cosh},
                                    {"tanh", Op::tanh},
                                    {"exp", Op::exp},
                                    {"log", Op::log},
                                    {"sqrt", Op::sqrt},
                                    {"abs", Op::abs},
                                    {"sign", Op::sign},
                                    {"min", Op::min},
                                    {"max", Op::max}}};

const std::array<const char*, variable::nNamed> variableNames{"x",   "y", "z", "lon",
                                                              "lat", "t", "u"};

// Only their signatures matter: a function is recognised by the user data that goes with it.
double unary(void* /*function*/, double a)
{
    return a;
}

double binary(void* /*function*/, double a, double /*b*/)
{
    return a;
}

double variadic(void* /*function*/, const double* /*arguments*/, int /*count*/)
{
    return 0;
}

//- It is recognised by its address, and built from the other functions
Function distanceFunction{"distance", Op::constant};

//- Along the great circle to a place, which is given in degrees
Expression distanceTo(const Expression& lonDegrees, const Expression& latDegrees, double radius)
{
    if (latDegrees.op() == Op::constant && std::abs(latDegrees.value()) > 90)
        throw Error("In distance(lon, lat), the latitude, from -90 to 90 degrees, comes second.");
    const auto of = [](Op op, const Expression& a) { return Expression::make(op, a); };
    const Expression lon = lonDegrees * (pi / 180);
    const Expression lat = latDegrees * (pi / 180);
    const Expression dx = Expression::variable(variable::x) - of(Op::cos, lat) * of(Op::cos, lon);
    const Expression dy = Expression::variable(variable::y) - of(Op::cos, lat) * of(Op::sin, lon);
    const Expression dz = Expression::variable(variable::z) - of(Op::sin, lat);
    const Expression halfChord = 0.5 * of(Op::sqrt, dx * dx + dy * dy + dz * dz);
    return 2 * radius * of(Op::asin, Expression::make(Op::min, halfChord, 1));
}

std::string validNames(const Vocabulary& names)
{
    std::string words = "Valid names here:";
    for (int i = 0; i < variable::nNamed; ++i)
    {
        if ((names.variables & (1U << i)) != 0) words += text(' ', variableNames[i]);
    }
    for (const std::string& field : names.fields)
        words += canName(field) ? ' ' + field : "";
    words += " pi. Functions:";
    for (const Function& function : functions)
        words += text(' ', function.name);
    if (names.hasPosition()) words += " distance";
    return words + ". Operators: + - * / ^ < <= > >= == != && || ?:";
}

const char* const decimalComma = "Write decimals with a point (0.5), not a comma.";

bool hasCommaBetweenDigits(const std::string& source)
{
    for (std::size_t i = 1; i + 1 < source.size(); ++i)
    {
        if (source[i] == ',' && std::isdigit(source[i - 1]) && std::isdigit(source[i + 1]))
        {
            return true;
        }
    }
    return false;
}

void checkCharacters(const std::string& source)
{
    if (source.size() > maxExpressionLength)
    {
        throw Error(text("It has ", source.size(), " characters; the limit is ",
                         maxExpressionLength, ". Shorten it."));
    }
    int depth = 0;
    for (std::size_t i = 0; i < source.size(); ++i)
    {
        if (static_cast<unsigned char>(source[i]) > 126)
        {
            throw Error(text("Character ", i + 1, " is not ASCII. Retype it with plain signs."));
        }
        depth += (source[i] == '(' ? 1 : 0) - (source[i] == ')' ? 1 : 0);
        if (depth > maxExpressionNesting)
        {
            throw Error(text("Its brackets are nested deeper than the limit of ",
                             maxExpressionNesting, ". Simplify it."));
        }
    }
}

class Reader
{
    const std::string& source_;
    double radius_;
    mu::Parser parser_;
    std::vector<double> slots_;
    std::vector<Expression> stack_;

    Expression pop()
    {
        Expression top = stack_.back();
        stack_.pop_back();
        return top;
    }

    void combine(Op op, bool swapped = false)
    {
        const Expression b = pop();
        const Expression a = pop();
        stack_.push_back(swapped ? Expression::make(op, b, a) : Expression::make(op, a, b));
    }

    void call(const mu::SToken& token)
    {
        const auto* function = static_cast<const Function*>(token.Fun.cb._pUserData);
        const int count = std::abs(token.Fun.argc);
        if (function == nullptr) // A sign
        {
            if (token.Fun.cb.call_fun<1>(1.0) < 0) stack_.push_back(-pop());
        }
        else if (function == &distanceFunction)
        {
            const Expression lat = pop();
            stack_.push_back(distanceTo(pop(), lat, radius_));
        }
        else if (arity(function->op) == 1)
        {
            stack_.push_back(Expression::make(function->op, pop()));
        }
        else
        {
            if (count > 2 && hasCommaBetweenDigits(source_))
            {
                throw Error(text(decimalComma, " If they are arguments of ", function->name,
                                 ", put a space after each comma."));
            }
            for (int i = 1; i < count; ++i)
                combine(function->op);
        }
    }

    void execute(const mu::SToken& token)
    {
        switch (token.Cmd)
        {
        case mu::cmVAL: return stack_.push_back(token.Val.data2);
        case mu::cmVAR:
            return stack_.push_back(
                Expression::variable(static_cast<int>(token.Val.ptr - slots_.data())));
        case mu::cmADD: return combine(Op::add);
        case mu::cmSUB: return combine(Op::subtract);
        case mu::cmMUL: return combine(Op::multiply);
        case mu::cmDIV: return combine(Op::divide);
        case mu::cmPOW: return combine(Op::power);
        case mu::cmLT: return combine(Op::less);
        case mu::cmGT: return combine(Op::less, true);
        case mu::cmLE: return combine(Op::lessEqual);
        case mu::cmGE: return combine(Op::lessEqual, true);
        case mu::cmEQ: return combine(Op::equal);
        case mu::cmNEQ: return combine(Op::notEqual);
        case mu::cmLAND: return combine(Op::both);
        case mu::cmLOR: return combine(Op::either);
        case mu::cmFUNC: return call(token);
        case mu::cmIF:
        case mu::cmELSE: return;
        case mu::cmENDIF:
        {
            const Expression otherwise = pop();
            const Expression then = pop();
            return stack_.push_back(Expression::make(Op::choose, pop(), then, otherwise));
        }
        default: throw Error("It assigns with '='. To compare, write '=='.");
        }
    }

public:
    Reader(const std::string& source, const Vocabulary& names)
        : source_(source), radius_(names.radius), slots_(variable::nNamed + names.fields.size())
    {
        const std::vector<std::string>& fields = names.fields;
        parser_.EnableOptimizer(false);
        parser_.ClearConst();
        parser_.ClearFun();
        parser_.DefineConst("pi", pi);
        for (int i = 0; i < variable::nNamed; ++i)
        {
            if ((names.variables & (1U << i)) != 0) parser_.DefineVar(variableNames[i], &slots_[i]);
        }
        for (std::size_t i = 0; i < fields.size(); ++i)
        {
            if (canName(fields[i])) parser_.DefineVar(fields[i], &slots_[variable::nNamed + i]);
        }
        if (names.hasPosition())
            parser_.DefineFunUserData(distanceFunction.name, binary, &distanceFunction);
        for (Function& f : functions)
        {
            if (arity(f.op) == 1) parser_.DefineFunUserData(f.name, unary, &f);
            if (f.op == Op::atan2) parser_.DefineFunUserData(f.name, binary, &f);
            if (f.op == Op::min || f.op == Op::max) parser_.DefineFunUserData(f.name, variadic, &f);
        }
    }

    Expression read()
    {
        parser_.SetExpr(source_);
        parser_.Eval();
        if (parser_.GetNumResults() != 1) throw Error(text("It is a list. ", decimalComma));
        for (const mu::SToken* token = parser_.GetByteCode().GetBase(); token->Cmd != mu::cmEND;
             ++token)
        {
            execute(*token);
        }
        return pop();
    }
};

//- Tabs and line ends become spaces, and none is left before a bracket, where muparser refuses it
std::string tidied(const std::string& source)
{
    std::string result;
    for (const char c : source)
    {
        while (c == '(' && !result.empty() && result.back() == ' ')
            result.pop_back();
        result += std::isspace(c) ? ' ' : c;
    }
    return result;
}

} // namespace

bool canName(const std::string& field)
{
    const auto plain = [](unsigned char c) { return std::isalnum(c) || c == '_'; };
    const auto same = [&](const Function& function) { return field == function.name; };
    return !field.empty() && !std::isdigit(field[0]) && field != "pi"
           && std::all_of(field.begin(), field.end(), plain)
           && std::none_of(functions.begin(), functions.end(), same)
           && std::count(variableNames.begin(), variableNames.begin() + variable::u, field) == 0;
}

Expression parse(const std::string& source, const Vocabulary& names)
{
    checkCharacters(source);
    const std::string plain = tidied(source);
    try
    {
        const QuietFloatingPoint quiet;
        return Reader(plain, names).read();
    }
    catch (const mu::ParserError& error)
    {
        throw Error(text(error.GetMsg(), '\n',
                         hasCommaBetweenDigits(plain) ? text(decimalComma, '\n') : "",
                         validNames(names)));
    }
}

} // namespace sphereNumerics
