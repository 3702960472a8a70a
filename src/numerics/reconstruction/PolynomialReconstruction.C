// SPDX-License-Identifier: GPL-3.0-or-later
#include "numerics/reconstruction/PolynomialReconstruction.H"
#include "numerics/reconstruction/Stencils.H"
#include "numerics/reconstruction/polynomialFit.H"

#include <map>
#include <utility>

namespace sphereNumerics
{

struct PolynomialReconstruction::Member
{
    const double* weights;
    std::vector<int> stencil;
    std::vector<int> places;

    bool follows(const Member& previous) const
    {
        return weights == previous.weights
               && std::equal(stencil.begin(), stencil.end(), previous.stencil.begin(),
                             [](int mine, int theirs) { return mine == theirs + 1; });
    }
};

namespace
{

std::vector<int> placesOf(const OrderedMesh& mesh, int cell, int nGaussPoints)
{
    const int stride = padded(mesh.nEdges());
    std::vector<int> places;
    for (int k = 0; k < mesh.nSides(cell); ++k)
    {
        const int e = mesh.edgeOf(cell, k);
        for (int q = 0; q < nGaussPoints; ++q)
        {
            // The right-hand cell runs along the edge backwards.
            places.push_back((mesh.edge(e).left == cell ? q : 2 * nGaussPoints - 1 - q) * stride
                             + e);
        }
    }
    while (places.size() % packet != 0)
        places.push_back(2 * nGaussPoints * stride);
    return places;
}

Array packed(const Matrix& weights, std::size_t nPoints)
{
    Array result(nPoints * weights.nColumns, 0);
    for (int i = 0; i < weights.nRows; ++i)
    {
        for (int j = 0; j < weights.nColumns; ++j)
        {
            result[(i / packet * weights.nColumns + j) * packet + i % packet] = weights(i, j);
        }
    }
    return result;
}

//- Equal for cells whose stencils are the same but for a turn about the poles
std::vector<double> likeness(const GraticuleShapes& graticule, int cell,
                             const std::vector<int>& stencil)
{
    std::vector<double> key{graticule.box(cell).south};
    for (const int other : stencil)
    {
        const GraticuleShapes::Box& box = graticule.box(other);
        key.insert(key.end(), {box.south, box.north, box.width,
                               graticule.offset(other, graticule.meridian(cell))});
    }
    return key;
}

} // namespace

PolynomialReconstruction::PolynomialReconstruction(const OrderedMesh& mesh, int degree,
                                                   int nGaussPoints, int reach)
{
    const GraticuleShapes* const graticule = mesh.graticule();
    const std::vector<bool> wanted = nearOwned(mesh, reach);
    Stencils stencils(mesh);
    const std::vector<int> layersToRim = stencils.layersToRim((degree + 1) / 2);

    // Only the present ring's matrices can serve again.
    std::map<std::vector<double>, const double*> known;
    std::vector<Member> inLine;
    std::map<std::pair<std::size_t, std::size_t>, std::vector<Member>> waiting;
    const auto breakLine = [&]
    {
        for (Member& member : inLine)
        {
            std::vector<Member>& alike = waiting[{member.stencil.size(), member.places.size()}];
            alike.push_back(std::move(member));
            if (alike.size() == blockSize) addBlock(std::exchange(alike, {}), false);
        }
        inLine.clear();
    };

    for (int cell = 0; cell < mesh.nCells(); ++cell)
    {
        if (!wanted[cell]) continue;
        const int own = std::min(degree, std::max(2, 2 * layersToRim[cell]));
        const PolynomialFit fit(mesh, own, nGaussPoints);
        Member member{nullptr, stencils.round(cell, (own + 1) / 2, nCoefficients(own) * 13 / 10),
                      placesOf(mesh, cell, nGaussPoints)};
        if (!graticule || (!known.empty() && known.begin()->first[0] != graticule->box(cell).south))
            known.clear();
        // On the rim, the cells round a cell do not tell where its vertices are.
        std::vector<double> key =
            graticule ? likeness(*graticule, cell, member.stencil) : std::vector<double>{0};
        key.insert(key.end(),
                   {double(own), layersToRim[cell] == 0 && mesh.nSides(cell) != 4 ? cell : -1.0});
        const double*& weights = known[key];
        if (!weights)
            weights =
                matrices_
                    .emplace_back(packed(fit.weights(cell, member.stencil), member.places.size()))
                    .data();
        member.weights = weights;

        if (!inLine.empty() && !member.follows(inLine.back())) breakLine();
        inLine.push_back(std::move(member));
        if (inLine.size() == blockSize) addBlock(std::exchange(inLine, {}), true);
    }
    breakLine();
    for (auto& [sizes, members] : waiting)
    {
        if (members.empty()) continue;
        members.resize(blockSize, Member(members.back())); // Evaluating a cell twice does no harm.
        addBlock(members, false);
    }
    indices_.shrink_to_fit();
}

std::shared_ptr<const PolynomialReconstruction>
PolynomialReconstruction::shared(const OrderedMesh& mesh, int degree, int nGaussPoints, int reach)
{
    static std::map<std::tuple<const OrderedMesh*, int, int, int>,
                    std::weak_ptr<const PolynomialReconstruction>>
        inUse;
    auto& entry = inUse[{&mesh, degree, nGaussPoints, reach}];
    auto result = entry.lock();
    if (!result)
        entry = result =
            std::make_shared<PolynomialReconstruction>(mesh, degree, nGaussPoints, reach);
    return result;
}

void PolynomialReconstruction::addBlock(const std::vector<Member>& members, bool regular)
{
    const Member& first = members.front();
    Block block{static_cast<int>(first.stencil.size()),
                static_cast<int>(first.places.size()),
                regular,
                {},
                indices_.size()};
    for (int i = 0; i < blockSize; ++i)
    {
        block.weights[i] = members[i].weights;
        indices_.insert(indices_.end(), members[i].places.begin(), members[i].places.end());
    }
    for (int j = 0; j < block.stencilSize; ++j)
    {
        for (int i = 0; i < (regular ? 1 : blockSize); ++i)
            indices_.push_back(members[i].stencil[j]);
    }
    blocks_.push_back(block);
}

} // namespace sphereNumerics
