// SPDX-License-Identifier: GPL-3.0-or-later
// Shallow water as a compiled law, and van Albada's limiter.
#include "sphereLaw.H"

#include "addToRunTimeSelectionTable.H"

namespace Foam
{

class WaterLaw : public sphere::Law
{
public:
    TypeName("water");

    explicit WaterLaw(const dictionary& dict)
    {
        const auto g = dict.get<scalar>("g");
        setAcross({"h", "m_n", "m_t"},
                  [g](scalar h, scalar m_n, scalar m_t)
                  {
                      const scalar v = m_n / h;
                      return std::array{m_n, m_n * v + g / 2 * h * h, m_t * v};
                  });
        setWaveSpeeds(
            [g](scalar h, scalar m_n, scalar /*m_t*/)
            {
                const scalar c = std::sqrt(g * h);
                return std::array{m_n / h - c, m_n / h + c};
            });
        setPositive({"h"}, [](scalar h, scalar /*m_n*/, scalar /*m_t*/) { return std::array{h}; });
    }
};

using sphere::Law;
defineTypeNameAndDebug(WaterLaw, 0);
addToRunTimeSelectionTable(Law, WaterLaw, dictionary);

const sphere::Limiter vanAlbada("vanAlbada", [](scalar r)
                                { return r < 2 ? r * (4 - r) / (r * r - 4 * r + 8) : 1; });

} // namespace Foam
