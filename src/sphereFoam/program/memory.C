// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/program/memory.H"
#include "sphereFoam/messages/messages.H"

#include "OSspecific.H"

#include <fstream>
#include <malloc.h>
#include <new>
#include <optional>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/sysinfo.h>
#include <unistd.h>

namespace Foam::sphere
{
namespace
{

//- The purpose and the remedy of the innermost MemoryUse that an exception has passed
std::optional<std::pair<std::string, std::string>> interrupted;

double machineMemory()
{
    struct sysinfo machine = {};
    double bytes = sysinfo(&machine) == 0
                       ? double(machine.totalram + machine.totalswap) * machine.mem_unit
                       : 1e18;
    for (const char* file :
         {"/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"})
    {
        if (double allowed = 0; std::ifstream(file) >> allowed) bytes = std::min(bytes, allowed);
    }
    return bytes;
}

//- Linux grants more than it has, and later kills the program. Under this limit it declines.
void declineMoreThanThereIs()
{
    // Libraries have already reserved some that they may never touch.
    double pages = 0;
    std::ifstream sizes("/proc/self/statm");
    for (int column = 0; column < 6; ++column)
        sizes >> pages;
    const auto most = static_cast<rlim_t>(machineMemory() + pages * double(sysconf(_SC_PAGESIZE)));
    rlimit limit{};
    if (getrlimit(RLIMIT_DATA, &limit) != 0 || limit.rlim_cur <= most) return;
    limit.rlim_cur = most;
    setrlimit(RLIMIT_DATA, &limit);
}

//- Fresh pages are a quarter of the time that a large mesh takes to read. So the heap keeps what is
//  freed, and its first part, of about what the mesh will need, comes in large pages.
void prepareHeap([[maybe_unused]] const fileName& casePath)
{
#ifdef __GLIBC__
    const double needed = 6.0 * double(fileSize(casePath / "constant/polyMesh/faces"));
    if (needed < 3e7 || needed > usableMemory() / 4) return;
    mallopt(M_MMAP_MAX, 0);
    mallopt(M_TRIM_THRESHOLD, -1);
    constexpr std::size_t page = 1U << 21U;
    const std::size_t size = static_cast<std::size_t>(needed) / page * page;
    void* const start = std::aligned_alloc(page, size);
    if (start) madvise(start, size, MADV_HUGEPAGE);
    std::free(start);
#endif
}

} // namespace

double usableMemory()
{
    double bytes = machineMemory();
    for (const auto resource : {RLIMIT_AS, RLIMIT_DATA})
    {
        rlimit limit{};
        if (getrlimit(resource, &limit) == 0) bytes = std::min(bytes, double(limit.rlim_cur));
    }
    return bytes;
}

MemoryUse::MemoryUse(std::string purpose, std::string remedy)
    : purpose_(std::move(purpose)), remedy_(std::move(remedy))
{
}

MemoryUse::~MemoryUse()
{
    if (std::uncaught_exceptions() > 0 && !interrupted)
        interrupted.emplace(std::move(purpose_), std::move(remedy_));
}

int withinMemory(const argList& args, const std::function<void(const argList&)>& work)
{
    std::set_new_handler(nullptr); // OpenFOAM's aborts.
    declineMoreThanThereIs();

    prepareHeap(args.path());
    try
    {
        work(args);
        return 0;
    }
    catch (const std::bad_alloc&)
    {
    }
    catch (const std::length_error&)
    {
    }
    const auto [purpose, remedy] = interrupted.value_or(
        std::pair("for the mesh in " + args.path() / "constant/polyMesh", "Use a coarser mesh"));
    refuse(nm::text("There is not enough memory ", purpose, ": this run can have ",
                    usableMemory() / 1e9, " GB. ", remedy, ", or allow more."));
}

void keepFreedMemory()
{
    mallopt(M_MMAP_THRESHOLD, 32 << 20);
    mallopt(M_TRIM_THRESHOLD, 256 << 20);
}

} // namespace Foam::sphere
