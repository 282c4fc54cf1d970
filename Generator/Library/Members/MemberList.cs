using FixedMatrix.Generator.Compiler.Ir;
using FixedMatrix.Generator.Compiler.Tracing;
using FixedMatrix.Generator.Frontend.Model;
using FixedMatrix.Generator.Library.Planning;
using FixedMatrix.Generator.Library.Routines;

namespace FixedMatrix.Generator.Library.Members;

/// <summary>What a member's documentation says.</summary>
/// <param name="Summary">What it does.</param>
/// <param name="Method">How, in a sentence.</param>
/// <param name="Result">What it returns, where the summary does not say.</param>
internal sealed record Description(string Summary, string Method = "", string Result = "")
{
    public static implicit operator Description(string summary) => new(summary);
}

/// <summary>Collects the public members of one family for one struct.</summary>
internal sealed class MemberList(Tracer tracer, Layout owner, CatalogueEntry entry, List<Routine> members)
{
    private bool AreLastChoice { get; init; }

    /// <summary>The same family, for a nested struct of ours, where no user can have taken a name.</summary>
    public MemberList For(Layout other) => new(tracer, other, entry with { Yields = false }, members);

    /// <summary>The same list, for overloads that should lose to those that take a vector.</summary>
    public MemberList AsLastChoice() => new(tracer, owner, entry, members) { AreLastChoice = true };

    public void Method(string name, Description description, Tuning tuning, Action<Kernel> body) =>
        Add(RoutineForm.Method, name, "", description, tuning, body);

    /// <summary>A method that only calls kernels, and maybe copies their result.</summary>
    public void Method(string name, Description description, Action<Kernel> body) => Method(name, description, Tuning.Loops, body);

    public void Property(string name, string summary, Tuning tuning, Action<Kernel> body) =>
        Add(RoutineForm.Property, name, "", summary, tuning, body);

    public void Operator(string symbol, string name, string summary, Tuning tuning, Action<Kernel> body) =>
        Add(RoutineForm.Operator, name, symbol, summary, tuning, body);

    public void Conversion(string name, string summary, Tuning tuning, Action<Kernel> body) =>
        Add(RoutineForm.Conversion, name, "", summary, tuning, body);

    /// <summary>A conversion that must be asked for.</summary>
    public void Cast(string name, string summary, Tuning tuning, Action<Kernel> body) =>
        Add(RoutineForm.Cast, name, "", summary, tuning, body);

    private void Add(RoutineForm form, string name, string symbol, Description description, Tuning tuning, Action<Kernel> body) =>
        members.Add(new Routine(name, description.Summary, tracer.Trace(tuning, body))
        {
            Owner = owner,
            Family = entry.File,
            Yields = entry.Yields,
            IsLastChoice = AreLastChoice,
            IsHot = Twins.Groups.Contains(entry.Group) && form != RoutineForm.Property,
            Form = form,
            Symbol = symbol,
            Method = description.Method,
            Result = description.Result,
        });
}
