# SPDX-License-Identifier: GPL-3.0-or-later
"""A ParaView macro: shows the selected case as a map, with its true cells, at its last time.

Add it by Macros > Import new macro. `sphereView -paraview` opens a case and runs it.
"""

import json
import os
from typing import Any

from paraview import simple as pv

# After Shrink each face has points of its own, so one that crosses the map's edge stays whole.
FLATTEN = """
import numpy as np
from vtkmodules.util.numpy_support import numpy_to_vtk, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints

faces, flat = self.GetInputDataObject(0, 0), self.GetOutputDataObject(0)
flat.ShallowCopy(faces)
p = vtk_to_numpy(faces.GetPoints().GetData()).astype(float)
starts = vtk_to_numpy(faces.GetCells().GetOffsetsArray())
middle = np.repeat(np.add.reduceat(p, starts[:-1]), np.diff(starts), axis=0)
lon, mid = (np.degrees(np.arctan2(q[:, 1], q[:, 0])) for q in (p, middle))
lat = np.degrees(np.arctan2(p[:, 2], np.hypot(p[:, 0], p[:, 1])))

# A region starts after its widest gap in longitude, and a whole sphere at 0.
used = np.unique(mid % 360)
gaps = np.diff(used, append=used[0] + 360)
west = (used[gaps.argmax()] + gaps.max() / 2) % 360 - 360 if gaps.max() > 40 else 0
x = west + (mid - west) % 360 + np.where(abs(lat) > 89.9999, 0, (lon - mid + 180) % 360 - 180)
x += 360 * (x.min() < -181)

points = vtkPoints()
points.SetData(numpy_to_vtk(np.stack([x, lat, 0 * x], axis=1), deep=True))
flat.SetPoints(points)

# On dry ground the water's surface is the ground's, whose heights would drown any wave.
data = flat.GetCellData()
for surface, depth in (("hTotal", "h"), ("maxSurface", "maxDepth")):
    if data.HasArray(surface) and data.HasArray(depth):
        level, h = (vtk_to_numpy(data.GetArray(name)) for name in (surface, depth))
        wet = numpy_to_vtk(np.where(h > 1e-6 * h.max(), level, np.nan), deep=True)
        wet.SetName(surface)
        data.AddArray(wet)
if data.HasArray("arrivalTime"):
    when = vtk_to_numpy(data.GetArray("arrivalTime"))
    reached = numpy_to_vtk(np.where(when == -1, np.nan, when), deep=True)
    reached.SetName("arrivalTime")
    data.AddArray(reached)
"""


def open_case(stub: str, decomposed: bool) -> Any:
    reader = pv.OpenFOAMReader(FileName=stub, registrationName=os.path.basename(stub))
    reader.CaseType = "Decomposed Case" if decomposed else "Reconstructed Case"
    reader.SkipZeroTime = 0
    reader.SMProxy.InvokeCommand("Refresh")
    reader.UpdatePipelineInformation()
    return reader


def show_map(case: Any, field: str) -> None:
    for name in ("Decomposepolyhedra", "Createcelltopointfiltereddata"):
        if name in case.ListProperties():
            setattr(case, name, 0)
    skin = pv.ExtractSurface(Input=pv.MergeBlocks(Input=case))
    faces = pv.Shrink(Input=skin, ShrinkFactor=1)
    flat = pv.ProgrammableFilter(Input=faces, Script=FLATTEN, registrationName="Map")

    view = pv.GetActiveViewOrCreate("RenderView")
    scene = pv.GetAnimationScene()
    scene.UpdateAnimationUsingDataTimeSteps()
    scene.GoToLast()
    pv.Hide(case, view)
    display = pv.Show(flat, view)
    display.Ambient, display.Diffuse = 1, 0

    names = list(flat.CellData.keys())
    for name in [name for name in (field, "u", "hTotal", *names) if name in names][:1]:
        pv.ColorBy(display, ("CELLS", name))
        display.RescaleTransferFunctionToDataRange(False, True)
        pv.GetColorTransferFunction(name).NanColor = [0.8, 0.78, 0.75]
        display.SetScalarBarVisibility(view, True)
    view.InteractionMode, view.CameraParallelProjection, view.OrientationAxesVisibility = "2D", 1, 0
    view.CameraPosition, view.CameraFocalPoint, view.CameraViewUp = [0, 0, 1], [0, 0, 0], [0, 1, 0]
    view.AxesGrid.Visibility, view.AxesGrid.XTitle, view.AxesGrid.YTitle = (
        1,
        "Longitude",
        "Latitude",
    )
    pv.ResetCamera(view)
    pv.Render(view)


def main() -> None:
    request = json.loads(os.environ.pop("SPHEREMAP_REQUEST", "{}"))
    case = open_case(request["stub"], request["decomposed"]) if request else pv.GetActiveSource()
    if not case:
        raise RuntimeError("Open the case's .foam file and select it; then run this macro again.")
    show_map(case, request.get("field") or "")


main()
