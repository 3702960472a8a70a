// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereFoam/flux/FluxField.C"
#include "sphereFoam/flux/FluxModel.C"
#include "sphereFoam/flux/expressionModels.C"
#include "sphereFoam/schemes/Scheme.C"
#include "sphereFoam/schemes/schemes.C"
#include "sphereFoam/wind/WindFlux.C"
#include "sphereFoam/wind/analyses.C"
#include "sphereFoam/wind/missingValues.C"
