// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/expressions/Program.H"

#include <algorithm>
#include <cstring>
#include <map>
#include <tuple>

namespace sphereNumerics
{

Program::Program(const std::vector<Expression>& results)
{
    // First number every distinct value, in an order in which they can be computed.
    std::vector<Instruction> values;
    std::vector<double> leaves;
    std::map<std::tuple<Op, std::array<int, 3>, uint64_t>, int> numbers;
    const auto rule = [&](const Expression& e, const auto& number) -> int
    {
        std::array<int, 3> operands{};
        for (int i = 0; i < 3 && arity(e.op()) > 0; ++i)
        {
            operands[i] = i < arity(e.op()) ? number(e.argument(i)) : operands[0];
        }
        const double leaf = e.value();
        uint64_t bits = 0;
        std::memcpy(&bits, &leaf, sizeof bits);
        const int next = static_cast<int>(values.size());
        const auto [entry, isNew] = numbers.emplace(std::tuple(e.op(), operands, bits), next);
        if (isNew)
        {
            values.push_back({e.op(), next, operands});
            leaves.push_back(leaf);
        }
        return entry->second;
    };
    for (const Expression& result : results)
        outputs_.push_back(fold<int>(result, rule));
    allocateRegisters(values, leaves);
}

//- A register is reused once its value is dead, which keeps them all in the nearest cache
void Program::allocateRegisters(const std::vector<Instruction>& values,
                                const std::vector<double>& leaves)
{
    constexpr int never = -1;
    std::vector<int> lastUse(values.size(), never);
    for (const Instruction& value : values)
    {
        for (int i = 0; i < arity(value.op); ++i)
        {
            const int operand = value.operands[i];
            if (arity(values[operand].op) > 0) lastUse[operand] = value.result;
        }
    }
    for (const int output : outputs_)
        lastUse[output] = never;

    std::vector<int> location(values.size());
    std::vector<int> free;
    for (Instruction value : values)
    {
        const int number = value.result;
        if (arity(value.op) == 0 || free.empty())
        {
            location[number] = static_cast<int>(scalars_.size());
            scalars_.push_back(leaves[number]);
        }
        else
        {
            location[number] = free.back();
            free.pop_back();
        }
        if (value.op == Op::variable)
        {
            inputs_.push_back({static_cast<int>(leaves[number]), location[number]});
        }
        if (arity(value.op) == 0) continue;

        value.result = location[number];
        for (int& operand : value.operands)
        {
            if (lastUse[operand] == number)
            {
                free.push_back(location[operand]);
                lastUse[operand] = never;
            }
            operand = location[operand];
        }
        instructions_.push_back(value);
    }
    for (int& output : outputs_)
        output = location[output];
    for (const double value : scalars_)
        registers_.insert(registers_.end(), block, value);
    registers_.insert(registers_.end(), block, 0);
}

double* Program::blockOf(int variable) const
{
    for (const Input& input : inputs_)
    {
        if (input.variable == variable) return &registers_[std::size_t{block} * input.location];
    }
    return spareBlock();
}

void Program::runBlock(int count) const
{
    execute(instructions_, registers_.data(), count);
}

void Program::run(const double* const* variables, std::size_t n, double* results,
                  std::size_t stride) const
{
    const auto at = [&](int location)
    { return registers_.data() + std::ptrdiff_t{block} * location; };
    for (std::size_t first = 0; first < n; first += block)
    {
        const int count = static_cast<int>(std::min<std::size_t>(block, n - first));
        for (const Input& input : inputs_)
        {
            std::copy_n(variables[input.variable] + first, count, at(input.location));
        }
        execute(instructions_, registers_.data(), count);
        for (std::size_t k = 0; k < outputs_.size(); ++k)
        {
            std::copy_n(at(outputs_[k]), count, results + k * stride + first);
        }
    }
}

void Program::run(const double* u, std::size_t n, double* results, std::size_t stride) const
{
    std::array<const double*, variable::nNamed> variables{};
    variables.fill(u);
    run(variables.data(), n, results, stride);
}

void Program::run(double u, double* results) const
{
    run({u, u, u, u, u, u, u}, results);
}

void Program::runOnce(const double* variables, double* results) const
{
    for (const Input& input : inputs_)
        scalars_[input.location] = variables[input.variable];
    for (const auto& [op, result, in] : instructions_)
    {
        scalars_[result] = apply(op, scalars_[in[0]], scalars_[in[1]], scalars_[in[2]]);
    }
    for (std::size_t k = 0; k < outputs_.size(); ++k)
        results[k] = scalars_[outputs_[k]];
}

} // namespace sphereNumerics
