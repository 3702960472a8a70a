// SPDX-License-Identifier: GPL-3.0-or-later
#pragma once

#include "numerics/mesh/GraticuleShapes.H"

#include <functional>

namespace sphereNumerics
{

//- Polygons joined by edges, with their exact shapes: a rank's own cells and the halo round them.
//  Cells and edges are renumbered to form a front that sweeps the sphere, ring by ring on a
//  graticule, so that neighbours are close in memory however the mesh was numbered.
class OrderedMesh
{
public:
    //- An edge runs from `from` to `to` anticlockwise round `left`. `right` is negative where there
    //  is no such cell: -1 at the end of the halo, and less on the rim of the whole mesh.
    struct Edge
    {
        int from;
        int to;
        int left;
        int right;

        bool onRim() const { return right < -1; }
        int patch() const { return -2 - right; }
    };

    //- The first nOwned polygons are this rank's; the rest are halo
    OrderedMesh(Polygons polygons, const EdgeShape& shape, int nOwned);

    //- All are this rank's
    explicit OrderedMesh(const Polygons& polygons);

    OrderedMesh(const OrderedMesh&) = delete;
    OrderedMesh& operator=(const OrderedMesh&) = delete;

    int nCells() const { return polygons_.size(); }
    int nEdges() const { return static_cast<int>(edges_.size()); }
    int nSides(int cell) const { return polygons_.nSides(cell); }

    const Polygons& polygons() const { return polygons_; }
    const Shapes& shapes() const { return *shapes_; }

    //- Null if edges are great circles
    const GraticuleShapes* graticule() const { return graticule_; }

    const Edge& edge(int index) const { return edges_[index]; }
    int edgeOf(int cell, int k) const { return sideEdges_[polygons_.start[cell] + k]; }

    //- The edges on the rim, the halo's cells' too, in ascending order
    const std::vector<int>& rim() const { return rim_; }

    //- Negative if there is none
    int neighbour(int cell, int k) const
    {
        const Edge& e = edges_[edgeOf(cell, k)];
        return e.left == cell ? e.right : e.left;
    }

    //- The cell's index among the polygons given
    int source(int cell) const { return sources_[cell]; }

    //- The inverse of source
    int cellOf(int polygon) const { return cells_[polygon]; }

    int nOwned() const { return nOwned_; }
    bool owned(int cell) const { return sources_[cell] < nOwned_; }

    std::vector<int> ownedCells() const;

    double area(int cell) const { return areas_[cell]; }

    //- On the sphere
    Vec3 centroid(int cell) const { return unit(shapes_->cellMean(cell, 0)); }
    std::vector<Vec3> centroids() const;

private:
    Polygons polygons_;
    int nOwned_;
    std::unique_ptr<Shapes> shapes_;
    const GraticuleShapes* graticule_ = nullptr;
    std::vector<int> sources_;
    std::vector<int> cells_;
    std::vector<Edge> edges_;
    std::vector<int> sideEdges_;
    std::vector<int> rim_;
    std::vector<double> areas_;

    //- Cells start at a corner that geometry chooses, so that no numbering affects a sum
    void reorder(const std::function<int(int cell)>& firstCorner);
    int endOfRow(int first) const;
    void numberEdges();
};

} // namespace sphereNumerics
