# SPDX-License-Identifier: GPL-3.0-or-later
def scalar_transport(case, scheme, ddt, correctors=0):
    """Run scalarTransportFoam, without diffusion."""
    case.control(libs='("libsphereFoam.so")')
    case.write("constant/transportProperties", "DT 0;")
    solver = (
        "T { solver smoothSolver; smoother symGaussSeidel; tolerance 1e-15; relTol 0; maxIter 50; }"
    )
    case.write(
        "system/fvSolution",
        f"solvers {{ {solver} }} SIMPLE {{ nNonOrthogonalCorrectors {correctors}; }}",
    )
    case.write(
        "system/fvSchemes",
        f"ddtSchemes {{ default {ddt}; }} divSchemes {{ default Gauss {scheme}; }}"
        "gradSchemes { default Gauss linear; } laplacianSchemes { default Gauss linear uncorrected; }",
    )
    return case.solve("scalarTransportFoam")
