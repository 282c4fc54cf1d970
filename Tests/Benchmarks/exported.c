// Loops over the formulas that the build exports. Their twins are in ExportRaces.cs.
#include "ExportRaces_Forces.h"
#include "ExportRaces_Invert.h"
#include "ExportRaces_Linearise.h"
#include "ExportRaces_Weld.h"
#include "Jobs_TryStep.h"

void forces(float **arrays, int count)
{
    for (int i = 0; i < count; i++)
        ExportRaces_Forces(arrays[0] + 12 * i, arrays[1] + 9 * i, arrays[2] + 12 * i);
}

void linearise(double **arrays, int count)
{
    for (int i = 0; i < count; i++)
        ExportRaces_Linearise(arrays[0] + 3 * i, arrays[0] + 3 * (i ^ 1), arrays[1] + 9 * i);
}

void weld(float **arrays, int count)
{
    for (int i = 0; i < count; i++)
        ExportRaces_Weld(arrays[0] + 6 * i, arrays[0] + 6 * (i ^ 1), arrays[1] + 3 * i, arrays[2] + 6 * i, arrays[3] + 6 * i);
}

void invert(float **arrays, int count)
{
    for (int i = 0; i < count; i++)
        ExportRaces_Invert(arrays[0] + 16 * i, arrays[1] + 16 * i);
}

void kalman(double **arrays, int count)
{
    for (int i = 0; i < count; i++)
    {
        Jobs_TryStep(
            arrays[0] + 225 * i, arrays[1] + 120 * i, arrays[1] + 120 * (i ^ 1), arrays[2] + 90 * i, arrays[3] + 36 * i,
            arrays[4] + 15 * i, arrays[5] + 6 * i, arrays[6] + 120 * i, arrays[7] + 15 * i);
    }
}
