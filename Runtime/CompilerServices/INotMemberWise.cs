using System.ComponentModel;
#if NET
using System.Text.Json.Serialization;
#endif

namespace FixedMatrix.CompilerServices;

/// <summary>
/// For generated code: a struct in which System.Text.Json finds no members. The serializer calls these methods only where it
/// has no converter, and so is about to write <c>{}</c> or to read zeros.
/// </summary>
[EditorBrowsable(EditorBrowsableState.Never)]
#if NET
public interface INotMemberWise : IJsonOnSerializing, IJsonOnDeserializing
{
    void IJsonOnSerializing.OnSerializing() => throw Refusals.Of(this);

    void IJsonOnDeserializing.OnDeserializing() => throw Refusals.Of(this);
}
#else
public interface INotMemberWise;
#endif
