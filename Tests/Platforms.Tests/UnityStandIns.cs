#pragma warning disable CS0649, CS8981, IDE0161, IDE1006

// Unity's assemblies are not on NuGet. These have the documented member names, in Unity's column-major order.
namespace UnityEngine
{
    internal struct Vector4
    {
        public float x, y, z, w;
    }

    internal struct Matrix4x4
    {
        public float m00, m10, m20, m30, m01, m11, m21, m31, m02, m12, m22, m32, m03, m13, m23, m33;
    }
}

namespace Unity.Mathematics
{
    internal struct float3
    {
        public float x, y, z;
    }

    internal struct float3x3
    {
        public float3 c0, c1, c2;
    }
}
