// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/flux/EdgeFlux.H"

#include <map>

namespace sphereNumerics
{

//- A potential, kept ready for the states that occur and the meshes that ask for it
class PreparedFlux
{
    Potential potential_;
    const Ranks& ranks_;
    Expansion expansion_;
    Basis basis_;
    std::map<std::pair<const OrderedMesh*, int>, std::unique_ptr<EdgeFlux>> edges_;

    void adopt(const Expansion& expansion);

public:
    PreparedFlux(Potential potential, const Ranks& ranks);

    PreparedFlux(const PreparedFlux&) = delete;
    PreparedFlux& operator=(const PreparedFlux&) = delete;

    const Potential& potential() const { return potential_; }
    const Expansion& expansion() const { return expansion_; }
    const Basis& basis() const { return basis_; }

    //- Go on with the expansion that an earlier run had, if it still suits
    void restore(const Expansion& stored, double t);

    //- Prepare anew if need be. `data` is the range over all ranks.
    void cover(const Interval& data, double t);

    //- Do some work with the edges' flux; again, at a higher degree, while that proves too low
    void use(const OrderedMesh& mesh, int nGaussPoints, const std::function<void(EdgeFlux&)>& work);
};

} // namespace sphereNumerics
