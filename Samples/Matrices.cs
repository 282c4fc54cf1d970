namespace FixedMatrix.Samples;

[FaddeevInverse(3)]
internal partial struct Mat3;

[FaddeevInverse(4)]
internal partial struct Mat4;

[ProjectorInverse(4, typeof(double))]
internal partial struct Mat4d;
