namespace FixedMatrix.Generator.Frontend.Model;

/// <summary>A class to be filled with kernels that serve many types of one real scalar.</summary>
/// <param name="Scalar">The scalar.</param>
/// <param name="IsInPackage">
/// Whether it is the package's own class. If not, it is the one for the 4×4 types of a user's assembly.
/// </param>
/// <param name="Host">The class.</param>
internal sealed record SharedKernelsSpec(ScalarSpec Scalar, bool IsInPackage, HostSpec Host) : IHosted
{
    public static string ClassName(ScalarSpec scalar, bool isInPackage) => $"{scalar.Kind}{(isInPackage ? "" : "4By4")}Kernels";

    /// <summary>The class of the assembly that a declaration is in.</summary>
    public static SharedKernelsSpec InAssembly(ScalarSpec scalar, HostSpec declaration)
    {
        var name = ClassName(scalar, isInPackage: false);
        var (space, type) = (FrameworkNames.Namespaces[name], new TypeSpec("class", name));

        // A global name of the user's hides a framework type here too, and every declaration has seen it.
        var host = new HostSpec(space, new([type]), new UserMembers(new([])), declaration.TakenNames, declaration.Platform);
        return new SharedKernelsSpec(scalar, IsInPackage: false, host);
    }
}
