// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/core/vectorTargets.H"
#include "numerics/core/Error.H"
#include "numerics/core/vectors-inl.H"

#include <dlfcn.h>
#include <fcntl.h>
#include <filesystem>
#include <unistd.h>

namespace sphereNumerics
{

std::string vectorTarget()
{
    return HWY_TARGET == HWY_AVX3   ? "AVX512"
           : HWY_TARGET == HWY_AVX2 ? "AVX2"
           : HWY_TARGET == HWY_NEON ? "NEON"
                                    : "scalar";
}

void requireVectorTarget(const std::string& name, char** argv)
{
    // A path with spaces cannot be preloaded, but its descriptor can.
    constexpr int descriptor = 251;
    const std::string preloaded = text("/proc/self/fd/", descriptor);
    const char* const given = std::getenv("LD_PRELOAD");
    const std::string others = given ? given : "";
    if (const std::size_t at = others.find(preloaded); at != std::string::npos)
    {
        setenv("LD_PRELOAD", others.substr(0, at).c_str(), 1);
        return;
    }

    Dl_info library{};
    dladdr(reinterpret_cast<void*>(&requireVectorTarget), &library);
    const std::string loaded = library.dli_fname;
    const std::string root =
        loaded.substr(0, std::min(loaded.rfind("/glibc-hwcaps/"), loaded.rfind('/')));
#if defined(__x86_64__)
    std::vector<std::pair<std::string, std::string>> builds{{"scalar", root}};
    if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma"))
        builds.insert(builds.begin(), {"AVX2", root + "/glibc-hwcaps/x86-64-v3"});
    if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512bw"))
        builds.insert(builds.begin(), {"AVX512", root + "/glibc-hwcaps/x86-64-v4"});
#else
    const std::vector<std::pair<std::string, std::string>> builds{{vectorTarget(), root}};
#endif

    std::string choices;
    for (const auto& [target, directory] : builds)
    {
        const std::string file = directory + "/libsphereNumerics.so";
        choices += ' ' + target;
        if (!name.empty() && name != target) continue;
        if (target == vectorTarget()) return;
        if (!std::filesystem::exists(file)) continue;
        dup2(open(file.c_str(), O_RDONLY | O_CLOEXEC), descriptor);
        setenv("LD_PRELOAD", (others + ' ' + preloaded).c_str(), 1);
        execv(std::filesystem::read_symlink("/proc/self/exe").c_str(), argv);
        throw Error("Cannot start again with " + file + '.');
    }
    throw Error(text("No instruction set '", name, "' here. Valid choices:", choices));
}

} // namespace sphereNumerics
