#if !NET
namespace System.Runtime.CompilerServices;

/// <summary>What the compiler needs for records, on the frameworks that lack it.</summary>
internal static class IsExternalInit;
#endif
