using FixedMatrix.Generator.Frontend.Model;

namespace FixedMatrix.Generator.Frontend.Formulas;

/// <summary>
/// The functions that are themselves formulas: quaternions, and the exponentials and logarithms of rotations and rigid motions.
/// They have no special case at zero, since all that would divide by the angle is in two smooth functions of its square.
/// </summary>
internal static class Prelude
{
    /// <summary>The number of each, since it is in no list of callees.</summary>
    private const int NoCallee = -1;

    private static readonly Operand Quaternion = Shaped(4, 1), Vector = Shaped(3, 1), Rotation = Shaped(3, 3);
    private static readonly Operand Twist = Shaped(6, 1), Motion = Shaped(4, 4);

    private static readonly Formula[] Formulas =
    [
        Define("qmul", [("p", Quaternion), ("q", Quaternion)], Quaternion, """
            [p.W, -p.Z, p.Y, p.X; p.Z, p.W, -p.X, p.Y; -p.Y, p.X, p.W, p.Z; -p.X, -p.Y, -p.Z, p.W] * q
            """),
        Define("qconj", [("q", Quaternion)], Quaternion, "[-q[0..3]; q.W]"),
        Define("rotate", [("q", Quaternion), ("v", Vector)], Vector, """
            twice = 2 * cross(q[0..3], v)
            return v + q.W * twice + cross(q[0..3], twice)
            """),

        // Shepperd's method: each column of this matrix is a multiple of the quaternion, and the largest has all its digits.
        Define("quaternion", [("r", Rotation)], Quaternion, """
            axis = [r[2, 1] - r[1, 2]; r[0, 2] - r[2, 0]; r[1, 0] - r[0, 1]]
            outer = [r + r' + (1 - trace(r)) * I, axis; axis', 1 + trace(r)]
            ofXY = outer[0, 0] < outer[1, 1] ? outer[.., 1] : outer[.., 0]
            ofZW = outer[3, 3] < outer[2, 2] ? outer[.., 2] : outer[.., 3]
            largest = outer[2, 2] + outer[3, 3] < outer[0, 0] + outer[1, 1] ? ofXY : ofZW
            return normalize(largest) * (largest.W < 0 ? -1 : 1)
            """),
        Define("qexp", [("w", Vector)], Quaternion, """
            half = w / 2
            square = dot(half, half)
            return [stumpff(square, 1) * half; stumpff(square, 0)]
            """),

        // The tangent of an eighth of the angle is small enough for a series, up to a half turn.
        Define("qlog", [("q", Quaternion)], Vector, """
            side = q.W < 0 ? -1 : 1
            quarter = q[0..3] / (q.W + side * sqrt(dot(q, q)))
            eighth = quarter / (1 + sqrt(1 + dot(quarter, quarter)))
            return 8 * arcratio(dot(eighth, eighth), 0) * eighth
            """),
        Define("so3exp", [("w", Vector)], Rotation, """
            square = dot(w, w)
            return I + stumpff(square, 1) * skew(w) + stumpff(square, 2) * (skew(w) * skew(w))
            """),
        Define("so3log", [("r", Rotation)], Vector, "qlog(quaternion(r))"),
        Define("se3exp", [("twist", Twist)], Motion, """
            w = twist[0..3]; u = twist[3..6]
            square = dot(w, w)
            across = cross(w, u)
            return [so3exp(w), u + stumpff(square, 2) * across + stumpff(square, 3) * cross(w, across); 0, 1]
            """),
        Define("se3log", [("t", Motion)], Twist, """
            w = so3log(t[0..3, 0..3]); shift = t[0..3, 3]
            square = dot(w, w)
            across = cross(w, shift)
            bend = (stumpff(square, 3) / 2 - stumpff(square, 4)) / stumpff(square, 2)
            return [w; shift - across / 2 + bend * cross(w, across)]
            """),
    ];

    public static IEnumerable<string> Names => Formulas.Select(formula => formula.Name);

    /// <summary>Null for another function. The algebra of quaternions suits any scalar.</summary>
    public static Formula? Find(Word function, ScalarSpec scalar)
    {
        var formula = Array.Find(Formulas, formula => formula.Name == function.Text);
        return formula is null or { Name: "qmul" or "qconj" or "rotate" } || scalar.IsReal || scalar.IsLanes
            ? formula
            : throw function.Fault($"{scalar.PlainName} has no {function.Text}( ): use float or double");
    }

    /// <summary>The functions that only these formulas can call. Each takes a square, and an order.</summary>
    public static NodeKind? SeriesOf(Formula caller, string function) => (caller.Number, function) switch
    {
        (NoCallee, "stumpff") => NodeKind.Stumpff,
        (NoCallee, "arcratio") => NodeKind.ArcRatio,
        _ => null,
    };

    private static Operand Shaped(int rows, int columns) => Operand.OfShape(rows, columns, ScalarSpec.Double);

    private static Formula Define(string name, (string Name, Operand Type)[] parameters, Operand result, string text)
    {
        var named = parameters.Select(parameter => parameter.Type with { Name = parameter.Name });
        return new Formula(FormulaParser.Parse(text), new(named), result, ScalarSpec.Double) { Name = name, Number = NoCallee };
    }
}
