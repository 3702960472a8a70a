// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/parallel/MpiRanks.H"

#include "IPstream.H"
#include "OPstream.H"
#include "PstreamReduceOps.H"
#include "scalarList.H"

#include <chrono>

namespace Foam::sphere
{
namespace
{

//- Counts its own life
class Waiting
{
    std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();

public:
    static inline std::chrono::duration<double> total{};

    ~Waiting() { total += std::chrono::steady_clock::now() - start_; }
};

template<class Combine>
void combine(std::vector<double>& values, const Combine& op)
{
    if (!Pstream::parRun()) return;
    scalarList list(static_cast<label>(values.size()));
    std::copy(values.begin(), values.end(), list.begin());
    const Waiting waiting;
    reduce(list,
           [&](scalarList a, const scalarList& b)
           {
               forAll(a, i) a[i] = op(a[i], b[i]);
               return a;
           });
    std::copy(list.begin(), list.end(), values.begin());
}

std::streamsize bytes(const std::vector<double>& values)
{
    return static_cast<std::streamsize>(values.size() * sizeof(double));
}

} // namespace

void MpiRanks::connect(const labelListList& sent, const labelListList& received)
{
    forAll(sent, rank)
    {
        if (sent[rank].empty() && received[rank].empty()) continue;
        neighbours_.push_back({rank, sent[rank], received[rank], {}, {}});
    }
}

void MpiRanks::maximise(std::vector<double>& values) const
{
    combine(values, maxOp<scalar>());
}

void MpiRanks::sum(std::vector<double>& values) const
{
    combine(values, sumOp<scalar>());
}

void MpiRanks::join(std::vector<double>& values) const
{
    if (!Pstream::parRun()) return;
    scalarList list(static_cast<label>(values.size()));
    std::copy(values.begin(), values.end(), list.begin());
    reduce(list,
           [](scalarList a, const scalarList& b)
           {
               a.append(b);
               return a;
           });
    values.assign(list.begin(), list.end());
}

void MpiRanks::exchange(const std::vector<double*>& fields) const
{
    if (neighbours_.empty()) return;
    const label firstRequest = UPstream::nRequests();
    for (const Neighbour& other : neighbours_)
    {
        other.incoming.resize(fields.size() * other.received.size());
        UIPstream::read(UPstream::commsTypes::nonBlocking, static_cast<int>(other.rank),
                        reinterpret_cast<char*>(other.incoming.data()), bytes(other.incoming));
        other.outgoing.clear();
        for (const double* field : fields)
        {
            for (const label cell : other.sent)
                other.outgoing.push_back(field[cell]);
        }
        UOPstream::write(UPstream::commsTypes::nonBlocking, static_cast<int>(other.rank),
                         reinterpret_cast<const char*>(other.outgoing.data()),
                         bytes(other.outgoing));
    }
    {
        const Waiting waiting;
        UPstream::waitRequests(firstRequest);
    }
    for (const Neighbour& other : neighbours_)
    {
        const double* value = other.incoming.data();
        for (double* field : fields)
        {
            for (const label cell : other.received)
                field[cell] = *value++;
        }
    }
}

std::unique_ptr<sphereNumerics::Ranks>
MpiRanks::only(const std::function<bool(int cell)>& wanted) const
{
    const auto chosen = [&](labelList cells)
    {
        cells.setSize(static_cast<label>(
            std::remove_if(cells.begin(), cells.end(), std::not_fn(wanted)) - cells.begin()));
        return cells;
    };
    auto part = std::make_unique<MpiRanks>();
    for (const Neighbour& other : neighbours_)
    {
        const Neighbour kept{other.rank, chosen(other.sent), chosen(other.received), {}, {}};
        if (!kept.sent.empty() || !kept.received.empty()) part->neighbours_.push_back(kept);
    }
    return part;
}

double MpiRanks::secondsWaited()
{
    return Waiting::total.count();
}

std::pair<label, label> MpiRanks::traffic() const
{
    label nValues = 0;
    for (const Neighbour& other : neighbours_)
        nValues += other.sent.size();
    return {static_cast<label>(neighbours_.size()), nValues};
}

} // namespace Foam::sphere
