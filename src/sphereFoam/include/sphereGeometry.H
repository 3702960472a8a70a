// SPDX-License-Identifier: GPL-3.0-or-later
// Public header.
#pragma once

#include "sphereCompatibility.H"

#include <functional>
#include <map>
#include <memory>

namespace Foam::sphere
{

class Domain;
struct Shell;

//- The exact geometry of the sphere that a shell mesh stands for. Get it by Geometry::New(mesh),
//  which stops with the reason if the mesh is not all or part of a shell, one cell thick, round the
//  origin.
class Geometry : public MeshCache<Geometry>
{
    std::unique_ptr<Shell> shell_;
    mutable std::map<int, std::unique_ptr<Domain>> domains_;
    scalarField areas_;
    mutable vectorField centroids_;

public:
    TypeName("sphereGeometry");

    explicit Geometry(const fvMesh& mesh);
    ~Geometry() override;

    //- The radius of the shell's mid-surface
    scalar radius() const;

    const scalarField& areas() const { return areas_; }

    //- On the mid-surface
    const vectorField& centroids() const;

    //- The sum of area times value, over all ranks
    scalar integral(const scalarField& values) const;

    //- The cell averages of a function of the position on the unit sphere
    tmp<scalarField> averages(const std::function<scalar(const vector&)>& function) const;

    //- Not public: this rank's cells, with a halo of at least so many layers
    const Domain& domain(int haloLayers = 0) const;
    const Shell& shell() const { return *shell_; }
};

//- The sum of the fluxes out of each cell, divided by its exact area.
//  fvc::div would divide by the volume of the shell instead.
tmp<volScalarField> div(const surfaceScalarField& flux);

} // namespace Foam::sphere
