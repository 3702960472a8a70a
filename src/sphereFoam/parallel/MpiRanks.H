// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/core/Ranks.H"

#include "labelList.H"

namespace Foam::sphere
{

//- The ranks of an OpenFOAM run; also right for a serial one
class MpiRanks : public sphereNumerics::Ranks
{
    struct Neighbour
    {
        label rank;
        labelList sent;
        labelList received;
        mutable std::vector<double> outgoing;
        mutable std::vector<double> incoming;
    };

    std::vector<Neighbour> neighbours_;

public:
    //- For each rank: the cells that it wants from this one, and those it supplies, in one order
    void connect(const labelListList& sent, const labelListList& received);

    void maximise(std::vector<double>& values) const override;
    void sum(std::vector<double>& values) const override;
    void join(std::vector<double>& values) const override;
    void exchange(const std::vector<double*>& fields) const override;
    std::unique_ptr<Ranks> only(const std::function<bool(int cell)>& wanted) const override;

    //- The time that this process has spent in reductions and waiting for messages
    static double secondsWaited();

    //- Messages, and values of one field, that this rank sends in an exchange
    std::pair<label, label> traffic() const;
};

} // namespace Foam::sphere
