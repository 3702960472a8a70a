// SPDX-License-Identifier: GPL-3.0-or-later
// Memory that cannot be had is a refusal that says what it was for.
#pragma once

#include "argList.H"

#include <functional>

namespace Foam::sphere
{

//- In bytes: the least of the machine's, the container's and this process's limits
double usableMemory();

//- While it lives, memory is wanted for this rather than for the mesh
class MemoryUse
{
    std::string purpose_;
    std::string remedy_;

public:
    //- Such as "to read a.nc" and "Coarsen it"
    MemoryUse(std::string purpose, std::string remedy);
    ~MemoryUse();

    MemoryUse(const MemoryUse&) = delete;
    MemoryUse& operator=(const MemoryUse&) = delete;
};

//- Do the whole work of a program, and return its exit status
int withinMemory(const argList& args, const std::function<void(const argList&)>& work);

//- From now on, keep the memory that is freed. Each record of a data file needs large arrays for a
//  moment, and the system would clear new pages for each.
void keepFreedMemory();

} // namespace Foam::sphere
