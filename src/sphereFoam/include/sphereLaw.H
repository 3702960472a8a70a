// SPDX-License-Identifier: GPL-3.0-or-later
// Public header.
#pragma once

#include "autoPtr.H"
#include "dictionary.H"
#include "runTimeSelectionTables.H"
#include "typeInfo.H"
#include "vector.H"
#include "wordList.H"

#include <array>
#include <functional>
#include <utility>

namespace Foam::sphere
{

//- A system of conservation laws. Its constructor gives functions that do what the entries of
//  `flux { type system; }` do, and it is then selected by its type name.
//
//  Each function takes a scalar for each component, and returns a std::array of scalars. It may take a
//  Place first. It is compiled into loops for each instruction set, so it should have no side effects.
class Law
{
public:
    struct Place
    {
        //- On the unit sphere
        vector x;
        scalar n_east;
        scalar n_north;
        scalar t;
    };

    //- Not public: rows of `count` values, each a stride from the last
    struct Batch
    {
        int count;
        scalar t;
        const scalar* state;
        std::ptrdiff_t stateStride;
        const scalar* places;
        std::ptrdiff_t placeStride;
        scalar* results;
        std::ptrdiff_t resultStride;
    };

    //- Not public
    struct Function
    {
        std::function<void(const Batch&)> run;
        label nArguments = 0;
        label nResults = 0;
        bool readsPlace = false;
    };

    //- Not public
    struct Parts
    {
        wordList components;
        wordList positiveNames;
        Function across;
        Function waveSpeeds;
        Function contactSpeed;
        Function positive;
    } parts;

    TypeName("law");
    declareRunTimeSelectionTable(autoPtr, Law, dictionary, (const dictionary& dict), (dict));

    virtual ~Law() = default;

protected:
    //- The flux of each component. A vector field m has two in a row: m_n and m_t.
    template<class F>
    void setAcross(const wordList& components, const F& f)
    {
        parts.components = components;
        parts.across = compiled(f);
    }

    //- The least and the greatest
    template<class F>
    void setWaveSpeeds(const F& f)
    {
        parts.waveSpeeds = compiled(f);
    }

    //- Optional; an array of one
    template<class F>
    void setContactSpeed(const F& f)
    {
        parts.contactSpeed = compiled(f);
    }

    //- Optional; a value for each name
    template<class F>
    void setPositive(const wordList& names, const F& f)
    {
        parts.positiveNames = names;
        parts.positive = compiled(f);
    }

private:
    template<class F, bool readsPlace, class Indices>
    struct Loops;

    template<class F, bool readsPlace, std::size_t... i>
    struct Loops<F, readsPlace, std::index_sequence<i...>>
    {
        static auto at(const F& f, const Batch& b, int n)
        {
            if constexpr (readsPlace)
            {
                const auto row = [&](int k) { return b.places[k * b.placeStride + n]; };
                return f(Place{{row(0), row(1), row(2)}, row(3), row(4), b.t},
                         b.state[i * b.stateStride + n]...);
            }
            else
                return f(b.state[i * b.stateStride + n]...);
        }

        // Both arguments are copies, so that no store can change them.
        [[gnu::flatten]] static void plain(const F f, const Batch b)
        {
#pragma GCC ivdep
            for (int n = 0; n < (b.count & -8); ++n)
            {
                const auto values = at(f, b, n);
#pragma GCC unroll 16
                for (std::size_t k = 0; k < values.size(); ++k)
                    b.results[k * b.resultStride + n] = values[k];
            }
        }

#ifdef __x86_64__
        [[gnu::flatten, gnu::target("avx2")]] static void wide(const F f, const Batch b)
        {
            plain(f, b);
        }
        [[gnu::flatten, gnu::target("avx512f")]] static void widest(const F f, const Batch b)
        {
            plain(f, b);
        }
#endif

        static Function of(const F& f)
        {
            auto* loop = &plain;
#ifdef __x86_64__
            if (__builtin_cpu_supports("avx2"))
                loop = __builtin_cpu_supports("avx512f") ? &widest : &wide;
#endif
            return {[f, loop](const Batch& b) { loop(f, b); }, sizeof...(i),
                    std::tuple_size_v<decltype(at(f, Batch(), 0))>, readsPlace};
        }
    };

    template<class F, class Result, class First, class... Rest>
    static Function compiled(const F& f, const std::function<Result(First, Rest...)>& /*signature*/)
    {
        constexpr bool readsPlace = std::is_same_v<std::decay_t<First>, Place>;
        return Loops<F, readsPlace,
                     std::make_index_sequence<sizeof...(Rest) + (readsPlace ? 0 : 1)>>::of(f);
    }

    template<class F>
    static Function compiled(const F& f)
    {
        return compiled(f, std::function(f));
    }
};

//- A static object of this class adds a limiter that GRP can name, for every set of equations.
//  share(r) is the share of a slope that is kept, where r times the slope would just take a side to the
//  most extreme neighbour's value. It is held between 0 and min(r, 1), so the bounds are safe.
class Limiter
{
public:
    Limiter(const char* name, scalar (*share)(scalar r));
};

} // namespace Foam::sphere
