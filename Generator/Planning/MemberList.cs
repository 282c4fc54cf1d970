using FixedMatrix.Generator.Symbolic;

namespace FixedMatrix.Generator.Planning;

/// <summary>Collects the public members of one family for one struct.</summary>
internal sealed class MemberList(Workshop workshop, Layout owner, string family, List<Routine> members)
{
    /// <summary>The same family, for another struct.</summary>
    public MemberList For(Layout other) => new(workshop, other, family, members);

    public void Method(string name, string summary, Tuning tuning, Action<Kernel> body, string method = "", string result = "") =>
        members.Add(new Routine(name, summary, workshop.Trace(tuning, body)) { Owner = owner, Family = family, Method = method, Result = result });

    public void Property(string name, string summary, Tuning tuning, Action<Kernel> body) => Add(RoutineForm.Property, name, "", summary, tuning, body);

    public void Operator(string symbol, string name, string summary, Tuning tuning, Action<Kernel> body) => Add(RoutineForm.Operator, name, symbol, summary, tuning, body);

    public void Conversion(string name, string summary, Tuning tuning, Action<Kernel> body) => Add(RoutineForm.Conversion, name, "", summary, tuning, body);

    private void Add(RoutineForm form, string name, string symbol, string summary, Tuning tuning, Action<Kernel> body) =>
        members.Add(new Routine(name, summary, workshop.Trace(tuning, body)) { Owner = owner, Family = family, Form = form, Symbol = symbol });
}
