// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Array.H"
#include "numerics/expressions/Expression.H"

#include <vector>

namespace sphereNumerics
{

//- Expressions compiled together, sharing their common parts. Hold a QuietFloatingPoint to run it.
class Program
{
public:
    //- Values that each instruction handles in one go
    static constexpr int block = 128;

    struct Instruction
    {
        Op op;
        int result;
        std::array<int, 3> operands;
    };

    Program() = default;
    explicit Program(const std::vector<Expression>& results);

    //- At n points. `variables[i]` points to the values of variable i, if that is used.
    //  Result k goes to `results + k*stride`.
    void run(const double* const* variables, std::size_t n, double* results,
             std::size_t stride) const;

    //- Evaluate functions of u alone at n values. Result k goes to `results + k*stride`.
    void run(const double* u, std::size_t n, double* results, std::size_t stride) const;

    //- To run without copying: fill the variables' blocks, call runBlock, and read the results'.
    //  A variable's block keeps its values. All variables that are not used share a spare one.
    double* blockOf(int variable) const;
    bool reads(int variable) const { return blockOf(variable) != spareBlock(); }
    void runBlock(int count) const;
    const double* resultBlock(std::size_t k) const
    {
        return &registers_[std::size_t{block} * outputs_[k]];
    }

    //- At one point
    void runOnce(const double* variables, double* results) const;
    void run(const std::array<double, variable::nNamed>& variables, double* results) const
    {
        runOnce(variables.data(), results);
    }

    //- At one value of u
    void run(double u, double* results) const;

private:
    struct Input
    {
        int variable;
        int location;
    };

    std::vector<Instruction> instructions_;
    std::vector<Input> inputs_;
    std::vector<int> outputs_;
    mutable Array registers_;
    mutable std::vector<double> scalars_;

    double* spareBlock() const { return &registers_[registers_.size() - block]; }
    void allocateRegisters(const std::vector<Instruction>& values,
                           const std::vector<double>& leaves);
};

//- Run instructions on the first n values of each register, with vector instructions
void execute(const std::vector<Program::Instruction>& instructions, double* registers, int n);

} // namespace sphereNumerics
