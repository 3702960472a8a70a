// SPDX-License-Identifier: GPL-3.0-or-later
#include "sphereNetCDF/export/Places.C"
#include "sphereNetCDF/export/WetCells.C"
#include "sphereNetCDF/export/conventions.C"
#include "sphereNetCDF/export/exportFields.C"
#include "sphereNetCDF/export/exportGauges.C"
#include "sphereNetCDF/export/layout.C"
