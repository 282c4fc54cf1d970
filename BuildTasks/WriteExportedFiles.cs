using System.Reflection.Metadata;
using System.Reflection.PortableExecutable;
using Microsoft.Build.Framework;

namespace FixedMatrix.BuildTasks;

/// <summary>Writes the exported formulas of an assembly into a folder, and leaves a file alone if it has its text already.</summary>
public sealed class WriteExportedFiles : Microsoft.Build.Utilities.Task
{
    [Required]
    public string Assembly { get; set; } = "";

    [Required]
    public string Folder { get; set; } = "";

    public override bool Execute()
    {
        // Some file systems ignore case.
        var files = ReadFiles().GroupBy(file => file.Name, StringComparer.OrdinalIgnoreCase).ToList();
        foreach (var namesakes in files.Where(group => group.Count() > 1))
            Fail($"{namesakes.Count()} formulas would be written to {namesakes.Key}: rename the class or the method of all but one");
        try
        {
            foreach (var (name, text) in files.Where(group => group.Count() == 1).Select(group => group.Single()))
                Write(Path.Combine(Folder, name), text);
        }
        catch (Exception refusal) when (refusal is IOException or UnauthorizedAccessException)
        {
            Fail($"{refusal.Message} Set FixedMatrixExportDirectory to a directory whose files the build may write.");
        }

        return !Log.HasLoggedErrors;
    }

    private static bool IsExportedFile(MetadataReader metadata, CustomAttribute attribute)
    {
        if (attribute.Parent.Kind != HandleKind.FieldDefinition || attribute.Constructor.Kind != HandleKind.MemberReference)
            return false;
        var owner = metadata.GetMemberReference((MemberReferenceHandle)attribute.Constructor).Parent;
        return owner.Kind == HandleKind.TypeReference
            && metadata.GetTypeReference((TypeReferenceHandle)owner) is var type
            && metadata.GetString(type.Namespace) == "FixedMatrix.CompilerServices"
            && metadata.GetString(type.Name) == "ExportedFileAttribute";
    }

    private static (string Name, string Text) FileOf(MetadataReader metadata, CustomAttribute attribute)
    {
        const int LengthOfProlog = 2;
        var arguments = metadata.GetBlobReader(attribute.Value);
        arguments.Offset = LengthOfProlog;
        var constant = metadata.GetConstant(metadata.GetFieldDefinition((FieldDefinitionHandle)attribute.Parent).GetDefaultValue());
        var text = metadata.GetBlobReader(constant.Value);
        return (arguments.ReadSerializedString()!, text.ReadUTF16(text.Length));
    }

    private void Write(string path, string text)
    {
        Directory.CreateDirectory(Folder);

        // The builds of a project's frameworks run side by side, and write the same files.
        using var turn = new Mutex(initiallyOwned: false, "FixedMatrixExport");
        turn.WaitOne();
        try
        {
            if (!File.Exists(path) || File.ReadAllText(path).Replace("\r\n", "\n") != text)
                File.WriteAllText(path, text);
        }
        finally
        {
            turn.ReleaseMutex();
        }
    }

    private List<(string Name, string Text)> ReadFiles()
    {
        using var image = new PEReader(File.OpenRead(Assembly));
        var metadata = image.GetMetadataReader();
        return
        [
            .. from attribute in metadata.CustomAttributes.Select(metadata.GetCustomAttribute)
               where IsExportedFile(metadata, attribute)
               select FileOf(metadata, attribute),
        ];
    }

    private void Fail(string message) =>
        Log.LogError(null, "FM0025", null, BuildEngine.ProjectFileOfTaskNode, 0, 0, 0, 0, "{0}", message);
}
