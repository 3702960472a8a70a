// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/expressions/parse.H"
#include "numerics/mesh/cellAverages.H"
#include "numerics/sweep/PackedMesh.H"
#include "sphereFoam/geometry/Rim.H"
#include "sphereCompatibility.H"
#include "sphereFoam/geometry/Shell.H"
#include "sphereFoam/parallel/MpiRanks.H"

#include "fvMesh.H"
#include "surfaceFieldsFwd.H"

#include <map>
#include <optional>

namespace Foam::sphere
{

//- A rank's subdomain with its halo: the numerics' meshes of it, and the way between their order
//  and that of OpenFOAM's fields
class Domain
{
public:
    //- What a flux is divided by: the flux field goes with areas, a plain phi with volumes
    enum class Measure
    {
        area,
        volume
    };

    //- Collective. If cells are marked as `land`, their edges with the sea are a rim too.
    Domain(const fvMesh& mesh, const Shell& shell, int haloLayers,
           const std::optional<std::vector<bool>>& land = {});

    //- The halo layers that a domain has, if so many are asked for
    static int layersFor(int haloLayers);

    const fvMesh& mesh() const { return mesh_; }
    const sphereNumerics::OrderedMesh& ordered() const { return *ordered_; }
    const MpiRanks& ranks() const { return ranks_; }
    const Rim& rim() const { return *rim_; }

    //- Collective
    const sphereNumerics::PackedMesh& packed(Measure measure = Measure::area) const;

    //- Collective: fills the halo too, and pads to the packed mesh's size
    std::vector<double> fromCells(const UList<scalar>& values) const;

    void toCells(const double* values, UList<scalar>& result) const;

    tmp<scalarField> averages(const sphereNumerics::PointFunction& function,
                              int refinements = 4) const;

    //- For the edges of this rank's own cells. A flux changes sign with the direction of its edge.
    std::vector<double> fromFaces(const surfaceScalarField& values, bool flux) const;

    //- Collective: a flux on every edge, the halo's too
    std::vector<double> fluxEverywhere(const surfaceScalarField& flux) const;

    //- The shell's inner and outer faces get zero
    tmp<surfaceScalarField> toFaces(const double* values, bool flux, const word& name,
                                    const dimensionSet& dimensions) const;

    //- From the area that crosses each edge in unit time to the volume of the shell that does
    tmp<surfaceScalarField> toVolumeFlux(std::vector<double> areas, const word& name) const;

private:
    const fvMesh& mesh_;
    const Shell& shell_;
    MpiRanks ranks_;
    std::unique_ptr<sphereNumerics::OrderedMesh> ordered_;
    std::unique_ptr<Rim> rim_;

    //- With land: for each vertex of the ordered mesh, the shell's
    std::vector<int> originals_;
    mutable std::map<Measure, sphereNumerics::PackedMesh> packed_;

    //- Calls visit(face, edge, sign) for each side of an own cell; sign is 1 if the face's owner
    //  is left of the edge, else -1
    template<class Visit>
    void forEachSide(const Visit& visit) const;
};

//- For an expression of position on a mesh's sphere, of time, and of some fields
sphereNumerics::Vocabulary placeAndTime(const fvMesh& mesh, const wordList& fields = wordList());

} // namespace Foam::sphere
