using System.Numerics;
using Fractions;

namespace FixedMatrix.Numerics.Tests;

[FaddeevInverse(2)]
internal partial struct Float2;

[FaddeevInverse(3)]
internal partial struct Float3;

[FaddeevInverse(4)]
internal partial struct Float4;

[FixedMatrix(5, 5, Operations = MatrixOperations.Inverse)]
internal partial struct Float5;

[FixedMatrix(7, 7, Operations = MatrixOperations.Inverse)]
internal partial struct Float7;

[FaddeevInverse(3, typeof(double))]
internal partial struct Double3;

[FaddeevInverse(5, typeof(double))]
internal partial struct Double5;

[FixedMatrix(11, 11, typeof(double), Operations = MatrixOperations.Inverse)]
internal partial struct Double11;

[FixedMatrix(13, 13, typeof(double), Operations = MatrixOperations.Inverse)]
internal partial struct Double13;

[FaddeevInverse(3, typeof(Fraction))]
internal partial struct Exact3;

[ProjectorInverse(4, typeof(Fraction))]
internal partial struct Exact4;

[FaddeevInverse(5, typeof(Fraction))]
internal partial struct Exact5;

[FixedMatrix(3, 5, typeof(Fraction))]
internal partial struct Exact3By5;

[FaddeevInverse(3, typeof(int))]
internal partial struct Int3;

[FaddeevInverse(6, typeof(long))]
internal partial struct Long6;

[FaddeevInverse(2, typeof(Int128))]
internal partial struct Huge2;

[FaddeevInverse(9, typeof(BigInteger))]
internal partial struct Big9;

[FixedMatrix(3, 3, typeof(decimal))]
internal partial struct Decimal3;

[FixedMatrix(3, 3, typeof(Complex))]
internal partial struct Complex3;

[FixedMatrix(5, 5, typeof(Complex))]
internal partial struct Complex5;

[FixedMatrix(4, 2, typeof(Complex))]
internal partial struct Complex4By2;
